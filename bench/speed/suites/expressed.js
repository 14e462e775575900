import { hasPeer, measureBoth, report } from '../beside-cp-sat.js'
import { seededCases } from '../cases.js'
import { EXPRESSED, withModelFile } from '../expressed/index.js'
import { proveDifferentFronts } from '../figures.js'

export const suite = {
  title: 'Generated schedules, tours and shares',
  tier: 'full',
  hasPeer,
  peerSeconds: 10,
  cases: () => seededCases('expressed', EXPRESSED),
  async measure(problem, tools) {
    const row = await withModelFile(EXPRESSED, problem, (own) => measureBoth(own, tools))
    if (row.peer && proveDifferentFronts(row.ours, row.peer))
      tools.fail(`${problem.name}: the two prove different fronts`)
    return row
  },
  report,
}
