/** A two-lane front: `x` rises as `y` falls. */
export class Staircase {
  length = 0
  /** The steps that have had to make way for others. */
  moved = 0
  xs: Float64Array = new Float64Array(16)
  ys: Float64Array = new Float64Array(16)

  /** The number of steps whose `x` is at most this one. */
  private rank(x: number): number {
    let low = 0
    let high = this.length
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.xs[middle] <= x) low = middle + 1
      else high = middle
    }
    return low
  }

  covers(x: number, y: number): boolean {
    const rank = this.rank(x)
    return rank > 0 && this.ys[rank - 1] <= y
  }

  /** Adds the point and drops the steps that it covers; false when a step covers it. */
  add(x: number, y: number): boolean {
    let at = this.rank(x)
    if (at > 0 && this.ys[at - 1] <= y) return false
    if (at > 0 && this.xs[at - 1] === x) at--
    let end = at
    while (end < this.length && this.ys[end] >= y) end++
    if (end !== at + 1) {
      if (this.length === this.xs.length) this.double()
      this.xs.copyWithin(at + 1, end, this.length)
      this.ys.copyWithin(at + 1, end, this.length)
      this.moved += this.length - end
      this.length += at + 1 - end
    }
    this.xs[at] = x
    this.ys[at] = y
    return true
  }

  private double(): void {
    const { xs, ys } = this
    this.xs = new Float64Array(2 * xs.length)
    this.xs.set(xs)
    this.ys = new Float64Array(2 * ys.length)
    this.ys.set(ys)
  }
}
