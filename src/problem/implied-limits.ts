import { leastPassing } from '../numbers/bisection.js'
import { laneRanges, type Problem } from './problem.js'

/** The problem with the limits that `acceptable` sets on each lane, even when the others are at their best. */
export function withImpliedLimits<A>(problem: Problem<A>): Problem<A> {
  const { space } = problem
  if (!space.packed || space.limitedByLanes) return problem
  const { least, most } = laneRanges(problem)
  const probe = space.unit()
  const limits = space.limits.map((declared, k) => {
    probe.lanes.set(least)
    const isRefused = (lane: number) => {
      probe.lanes[k] = lane
      return !space.acceptable(probe, 0)
    }
    return isRefused(most[k]) ? leastPassing(least[k], most[k], isRefused) - 1 : declared
  })
  return { ...problem, space: space.withLimits(limits) }
}
