import { hasPeer, measureBoth, report } from '../beside-cp-sat.js'

export const suite = {
  title: 'Schedules, tours and shares, beside CP-SAT',
  tier: 'full',
  hasPeer,
  peerSeconds: 15,
  // The hard ones are all proved within the limit, so they stand in the same table.
  cases: (all) =>
    all.filter(({ file }) => /^structured\/.*\.json/.test(file)).map((own) => ({ ...own, tier: 'full' })),
  measure: measureBoth,
  report,
}
