import { table } from '../../lib/table.js'
import { allowedRatio, cellsOf, headingsOf, isProved, outcome, showRatio, summary } from '../figures.js'
import { isInstalled } from '../processes.js'

const [hasCpSat, hasGecode] = [Boolean(process.env.CP_SAT_FLATZINC), isInstalled('fzn-gecode')]

const familyOf = (name) => name.split('/').at(-1).split('--')[0]
const timeOf = (run) => (!run ? undefined : isProved(run) ? run.seconds : outcome(run))

function report(rows) {
  const families = [...new Set(rows.map(({ name }) => familyOf(name)))].sort()
  const full = rows.filter(({ isHard }) => !isHard)
  const against = (peer, own) =>
    own.map(({ ours, [peer]: other }) => other && allowedRatio({ ours, peer: other }))
  const half = (parity) => full.filter(({ name }) => families.indexOf(familyOf(name)) % 2 === parity)
  const cells = rows.map((row) => [
    row.name.replace(/^.*\/|\.fzn.*$/g, '').slice(0, 32) + (row.isHard ? ' (hard)' : ''),
    ...cellsOf(row.ours),
    timeOf(row.cpSat),
    showRatio(against('cpSat', [row])[0]),
    timeOf(row.gecode),
  ])
  return [
    table(['Case', ...headingsOf('prefsolve'), 'CP-SAT, s', 'Ratio', 'Gecode, s'], cells),
    `Without the hard cases:`,
    [
      `- CP-SAT. ${summary(against('cpSat', full), 'prefsolve', 'CP-SAT')}`,
      `- The first family by name, the third and so on. ${summary(against('cpSat', half(0)), 'prefsolve', 'CP-SAT')}`,
      `- The other families. ${summary(against('cpSat', half(1)), 'prefsolve', 'CP-SAT')}`,
      `- Gecode. ${summary(against('gecode', full), 'prefsolve', 'Gecode')}`,
    ].join('\n'),
  ].join('\n\n')
}

export const suite = {
  title: 'FlatZinc, beside CP-SAT and Gecode',
  tier: 'full',
  hasPeer: hasCpSat || hasGecode,
  peerSeconds: 10,
  cases: (all) =>
    all
      .filter(({ file }) => file.startsWith('flatzinc/'))
      .map((own) => ({ ...own, tier: 'full', isHard: own.tier === 'hard' })),
  measure: async ({ isHard }, { run, peerSeconds: seconds }) => ({
    isHard,
    ours: await run('bin'),
    cpSat: hasCpSat ? await run('cp-sat-flatzinc', { seconds }) : undefined,
    gecode: hasGecode ? await run('gecode', { seconds }) : undefined,
  }),
  report,
}
