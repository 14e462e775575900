import { auto, namesSearchPart, planFor } from '../../solvers/auto/auto.js'
import { entrantsFor } from '../../solvers/auto/entrants.js'
import type { Steps } from '../../src/run/pace.js'
import type { Run } from '../../src/run/run.js'
import type { Solver } from '../../src/solver.js'

/**
 * How a problem's work divides.
 * - `tree`: it is a search, which prefixes divide without waste.
 * - `front`: subproblems recur, but the two objectives divide it into stretches of the front.
 * - `knot`: subproblems recur, so each piece may cost as much as the whole.
 * - `slight`: it is a matter of moments.
 */
export type Shape = 'tree' | 'front' | 'knot' | 'slight'

/** A graph with an induced width above this share of its variables leaves little to reuse. */
const WIDE = 1 / 3
const SLIGHT_WORK = 1e5

export function* shapeOf<A>(run: Run<A>, engine: Solver): Steps<Shape> {
  const { sizes, resources, space } = run.problem
  const isAuto = engine === auto && !namesSearchPart(run)
  if (!isAuto && !engine.reusesSubproblems) return 'tree'
  const plan = yield* planFor(run)
  if (plan.work < SLIGHT_WORK && resources.length === 0 && space.width === 1) return 'slight'
  const reuses = !isAuto || entrantsFor(run, plan).some(({ reusesSubproblems }) => reusesSubproblems)
  if (!reuses || plan.width > WIDE * sizes.length) return 'tree'
  return space.width === 2 ? 'front' : 'knot'
}
