import type { Rows } from '../../../src/fronts/space.js'
import { immediately, type Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { type BoundsByRoom, RelaxedDiagram } from '../../relaxations/relaxed-diagram.js'
import { boundsByDepth, simpleRootBound } from '../../relaxations/simple.js'
import { mainResource } from '../../relaxations/weighted-sums/fractional-knapsack.js'
import { beyondLowest, type CompletionBound } from './completion-bound.js'
import type { Transitions } from './transitions.js'

const RIVALS = 12
/** Asking the archive takes calls of the algebra. After this many rows in vain, only one in so many is asked about. */
const [PATIENCE, ONE_IN] = [64, 16]

/** For any algebra: a row is bounded by a relaxed diagram of the main resource, or else by the best of each later term. */
export function* plainCompletion<A>(
  { problem, archive, pace }: Run<A>,
  transitions: Transitions<A>,
): Steps<CompletionBound<A>> {
  const { space, resources } = problem
  const { positions } = transitions
  const suffixes = yield* boundsByDepth(problem, positions, pace)
  const resource = mainResource(resources)
  const relaxed =
    resource < 0 ? undefined : yield* new RelaxedDiagram(problem, resources[resource], pace).build(positions)
  const trial = space.unit()
  let byRoom: BoundsByRoom<A> | undefined
  let [layer, inVain] = [0, 0]

  /** Calls `test` with each element of a row's bound in `trial`, until it says true. So does having no bound. */
  function someBound(rows: Rows<A>, row: number, test: () => boolean): boolean {
    const suffix = byRoom?.rows ?? suffixes[layer]
    if (!suffix) return true
    const set = byRoom?.within(transitions.room(resource, layer, rows.lanes, row * rows.stride)) ?? 0
    const [from, to] = byRoom ? [byRoom.starts[set] ?? 0, byRoom.starts[set + 1]] : [0, suffix.length]
    for (let i = from; i < to; i++) {
      space.concat(trial, 0, rows, row, suffix, i)
      if (test()) return true
    }
    return false
  }

  function isWanted(): boolean {
    pace.work += archive.cost
    return !archive.cuts(trial, 0)
  }

  return {
    startPass: () => immediately(undefined),
    enterLayer(next) {
      layer = next
      byRoom = relaxed?.boundsAt(layer)
    },
    enterState() {},
    admits(rows, row) {
      if (++inVain > PATIENCE && inVain % ONE_IN !== 0) return true
      if (someBound(rows, row, isWanted)) return true
      inVain = 0
      return false
    },
    *beyond({ rows }, width) {
      // With a relaxed diagram, rows are compared by what they promise, and so pay for what they use.
      const promises = space.rows(rows.length)
      for (let row = 0; row < rows.length; row++) {
        promises.push(rows, row)
        if (byRoom) someBound(rows, row, () => (promises.set(row, trial, 0), true))
        if (pace.due(10)) yield
      }
      const scores = new Float64Array(rows.length)
      const gap = Math.ceil(rows.length / RIVALS)
      for (let row = 0; row < rows.length; row++) {
        for (let rival = 0; rival < rows.length; rival += gap)
          if (space.better(promises, rival, promises, row)) scores[row]++
        if (pace.due(10 * RIVALS)) yield
      }
      return beyondLowest(scores, width)
    },
    endPass() {},
    bound: () => simpleRootBound(problem, pace),
  }
}
