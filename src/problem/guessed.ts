import { Space } from '../fronts/space.js'
import type { Pace } from '../run/pace.js'
import { withImpliedLimits } from './implied-limits.js'
import { listedPartIn } from './listed-part.js'
import type { Problem } from './problem.js'
import { FunctionTerm } from './terms.js'

/** An opaque problem on the lanes that its values seem to have. What it says is only ever a proposal. */
export function guessedProblem<A>(problem: Problem<A>, pace: Pace): Problem<A> | undefined {
  const { space, terms } = problem
  const packing = space.width === 0 && !terms.some((term) => term instanceof FunctionTerm) && space.guess()
  if (!packing) return undefined
  try {
    const guessed = listedPartIn(problem, Space.of(space.algebra, packing), pace)
    // A part of the model may hold products that the guess knows nothing of.
    const isWhole = guessed.values.lanes.every(Number.isSafeInteger)
    return isWhole ? withImpliedLimits(guessed) : undefined
  } catch {
    return undefined
  }
}
