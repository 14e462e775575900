import type { Rows } from '../../../src/fronts/space.js'
import { immediately, type Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { boundsByDepth, simpleRootBound } from '../../relaxations/simple.js'
import { beyondLowest, type CompletionBound } from './completion-bound.js'
import type { Transitions } from './transitions.js'

const RIVALS = 12

/** For any algebra: a row is bounded by the best that each later term can do by itself. */
export function* plainCompletion<A>(
  { problem, archive, pace }: Run<A>,
  { positions }: Transitions<A>,
): Steps<CompletionBound<A>> {
  const { space } = problem
  const suffixes = yield* boundsByDepth(problem, positions, pace)
  const trial = space.unit()
  let suffix: Rows<A> | undefined
  return {
    startPass: () => immediately(undefined),
    enterLayer: (layer) => void (suffix = suffixes[layer]),
    enterState() {},
    admits(rows, row) {
      for (let i = 0; suffix && i < suffix.length; i++) {
        space.concat(trial, 0, rows, row, suffix, i)
        pace.work += archive.cost
        if (!archive.cuts(trial, 0)) return true
      }
      return !suffix
    },
    *beyond({ rows }, width) {
      const scores = new Float64Array(rows.length)
      const gap = Math.ceil(rows.length / RIVALS)
      for (let row = 0; row < rows.length; row++) {
        for (let rival = 0; rival < rows.length; rival += gap)
          if (space.better(rows, rival, rows, row)) scores[row]++
        if (pace.due(10 * RIVALS)) yield
      }
      return beyondLowest(scores, width)
    },
    endPass() {},
    bound: () => simpleRootBound(problem, pace),
  }
}
