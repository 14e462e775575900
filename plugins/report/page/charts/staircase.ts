import type { Axis } from '../places.js'

export type Pair = readonly number[]

/**
 * The corners of the edge of what the pairs dominate, within the plot and out to its worse sides. There are none
 * if one pair dominates another.
 */
export function staircase(
  objectives: readonly Axis[],
  pairs: readonly Pair[],
  domains: readonly Pair[],
): Pair[] {
  const [across, up] = objectives.map(({ goal }) => (goal === 'min' ? 1 : -1))
  const [worstX, worstY] = objectives.map(({ goal }, at) => domains[at][goal === 'min' ? 1 : 0])
  const steps = pairs.toSorted((a, b) => across * (a[0] - b[0]))
  if (steps.length === 0 || steps.some((step, at) => at > 0 && up * (step[1] - steps[at - 1][1]) > 0))
    return []
  const corners = [
    [steps[0][0], worstY],
    ...steps.flatMap((step, at) => [step, [steps[at + 1]?.[0] ?? worstX, step[1]]]),
  ]
  return corners.map((corner) =>
    corner.map((amount, at) => Math.min(Math.max(amount, domains[at][0]), domains[at][1])),
  )
}
