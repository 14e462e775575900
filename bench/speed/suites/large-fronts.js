import { fileURLToPath } from 'node:url'
import { areaUnder } from '../../lib/area.js'
import { table } from '../../lib/table.js'
import { hasPeer } from '../beside-cp-sat.js'
import { seededCases } from '../cases.js'
import { INSTANCES, LARGE_FRONTS, withModelFile } from '../expressed/index.js'
import { failure, timeProcess, withFile } from '../processes.js'

const PEER = fileURLToPath(new URL('../runners/cp-sat-front.py', import.meta.url))

function peerFront({ family, seed }, seconds) {
  const ended = withFile(JSON.stringify(INSTANCES.get(family)(seed)), (file) =>
    timeProcess([process.env.PYTHON ?? 'python3', PEER, file, String(seconds)], seconds),
  )
  if (!ended.stdout) throw failure('CP-SAT', ended)
  return JSON.parse(ended.stdout)
}

/** Up to a tenth past the worst costs on the front that the two make together. */
function hypervolumes(...fronts) {
  const all = fronts.flat()
  const joint = all.filter(([x, y]) => !all.some(([u, v]) => u <= x && v <= y && u + v < x + y))
  const box = [0, 1].map((k) => 1.1 * Math.max(...joint.map((point) => point[k])))
  return fronts.map((points) => box[0] * box[1] - areaUnder(points, box))
}

export const suite = {
  title: 'Fronts that are cut short',
  tier: 'full',
  hasPeer,
  peerSeconds: 10,
  cases: () => seededCases('expressed', LARGE_FRONTS),
  measure: (problem, { run, peerSeconds }) =>
    withModelFile(LARGE_FRONTS, problem, async (own) => ({
      early: await run('bin', { seconds: 1 }, own),
      ours: await run('bin', {}, own),
      peer: hasPeer ? peerFront(problem, peerSeconds) : undefined,
    })),
  report: (rows) =>
    table(
      ['Case', 'Points after 1 s', 'At the limit', 'MB', "CP-SAT's points", 'Ratio of hypervolumes'],
      rows.map(({ name, early, ours, peer }) => {
        const [own, other] = peer ? hypervolumes(ours.points, peer) : []
        return [
          name,
          early.points.length,
          ours.points.length,
          ours.megabytes,
          peer?.length,
          peer && own / other,
        ]
      }),
    ),
}
