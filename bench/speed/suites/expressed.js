import { hasPeer, measureBoth, report } from '../beside-cp-sat.js'
import { casesOf, EXPRESSED, withModelFile } from '../expressed/index.js'
import { isProved } from '../figures.js'

const frontOf = ({ points }) => points.map(String).sort().join(';')

export const suite = {
  title: 'Generated schedules, tours and shares',
  tier: 'full',
  hasPeer,
  peerSeconds: 10,
  cases: () => casesOf(EXPRESSED),
  async measure(problem, tools) {
    const row = await withModelFile(EXPRESSED, problem, (own) => measureBoth(own, tools))
    if (row.peer && isProved(row.ours) && isProved(row.peer) && frontOf(row.ours) !== frontOf(row.peer))
      tools.fail(`${problem.name}: the two prove different fronts`)
    return row
  },
  report,
}
