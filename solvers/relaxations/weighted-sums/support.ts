/** No solution has a weighted sum of its lanes below the bound. */
export interface Support {
  readonly weights: readonly number[]
  readonly bound: number
}

/** How far these sums, weighted, lie above the bound. Below zero, no solution is within them. */
export function gapAt(
  { weights, bound }: { readonly weights: ArrayLike<number>; readonly bound: number },
  sums: ArrayLike<number>,
): number {
  let gap = -bound
  for (let k = 0; k < weights.length; k++) gap += weights[k] * sums[k]
  return gap
}

/**
 * How deep the supports let solutions reach into the box below a corner; negative if not at all.
 * @param units By lane, amounts that count alike.
 */
export function depthUnder(
  supports: readonly Support[],
  corner: ArrayLike<number>,
  units: ArrayLike<number>,
): number {
  let depth = Number.MAX_VALUE
  for (const support of supports) {
    const gap = gapAt(support, corner)
    if (gap < 0) return -1
    depth = Math.min(depth, gap / gapAt({ weights: support.weights, bound: 0 }, units))
  }
  return depth
}
