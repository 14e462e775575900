import type { Found } from '../../../src/fronts/archive.js'
import type { Rows } from '../../../src/fronts/space.js'
import { completeGreedily } from '../../primal/greedy.js'
import type { Nest } from './nest.js'

const MOST_SOLUTIONS = 16
/** This runs without a pause, so a large problem gets fewer solutions. */
const MOST_TERMS = 100_000
const MOST_LANES = 6

/** Extends a solution outwards, each variable taking the value that is best for `lane`, and then overall. */
function complete<A>(nest: Nest<A>, start: number, assignment: Int32Array, value: Rows<A>, lane: number) {
  const { space, sizes } = nest.problem
  const outwards = Array.from({ length: start }, (_, i) => start - 1 - i)
  return completeGreedily(space, outwards, assignment, {
    valuesOf: (x) => Array(sizes[x]).keys(),
    estimate(x, out) {
      out.reset(value, 0)
      return nest.extend(x, assignment, out) && nest.spaces[x].acceptable(out, 0)
    },
    prefers(trial, best) {
      const gain = lane < space.width ? best.lanes[lane] - trial.lanes[lane] : 0
      return gain === 0 ? space.better(trial, 0, best, 0) : gain > 0
    },
    commit: (_, best) => value.reset(best, 0),
  })
}

/**
 * Greedy assignments of the whole, from a spread of the solutions of the doll at `start`. Each lane is spared
 * in turn, since other components may need a shared capacity.
 */
export function* completions<A>(nest: Nest<A>, start: number, found: Found<A>): Generator<Int32Array> {
  const { space, terms } = nest.problem
  const { values, assignments } = found
  const count = Math.min(values.length, MOST_SOLUTIONS, Math.ceil(MOST_TERMS / (terms.length + 1)))
  const lanes = Math.min(space.width + Number(space.opaque), MOST_LANES)
  const value = space.rows()
  for (let i = 0; i < count; i++) {
    const row = Math.round((i * (values.length - 1)) / Math.max(count - 1, 1))
    for (let lane = 0; lane < lanes; lane++) {
      const assignment = assignments[row].slice()
      value.reset(values, row)
      if (complete(nest, start, assignment, value, lane)) yield assignment
    }
  }
}
