/** The least whole number from `low` to `high` that passes a test which all above it pass too; `high + 1` if none does. */
export function leastPassing(low: number, high: number, passes: (n: number) => boolean): number {
  for (high++; low < high;) {
    const middle = low + Math.floor((high - low) / 2)
    if (passes(middle)) high = middle
    else low = middle + 1
  }
  return low
}
