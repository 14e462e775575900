import { Space } from '../fronts/space.js'
import type { Pace } from '../run/pace.js'
import { withImpliedLimits } from './implied-limits.js'
import { listedPartIn } from './listed-part.js'
import type { Problem } from './problem.js'
import { hasFunction } from './terms.js'

/** An opaque problem on the lanes that its values seem to have. What it says is only ever a proposal. */
export function guessedProblem<A>(problem: Problem<A>, pace: Pace): Problem<A> | undefined {
  const { space } = problem
  const packing = space.width === 0 && !hasFunction(problem) && space.guess()
  if (!packing) return undefined
  try {
    return withImpliedLimits(listedPartIn(problem, Space.of(space.algebra, packing), pace))
  } catch {
    // The guess may make values that the algebra cannot take.
    return undefined
  }
}
