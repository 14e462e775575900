import type { Trail } from './trail.js'

/** Domains as bounds and holes, at a cost that does not depend on their width. */
export class Ranges {
  /** Values that were removed from between the bounds. */
  private readonly holes: (Set<number> | undefined)[]
  /** The cell that counts those which still do. */
  private readonly inside: Int32Array

  constructor(
    private readonly trail: Trail,
    count: number,
  ) {
    this.inside = new Int32Array(count)
    this.holes = new Array<undefined>(count).fill(undefined)
  }

  add(variable: number): void {
    this.inside[variable] = this.trail.allocate(1)
  }

  size(variable: number): number {
    const { cells, bounds } = this.trail
    return Math.max(0, bounds[2 * variable + 1] - bounds[2 * variable] + 1 - cells[this.inside[variable]])
  }

  allows(variable: number, value: number): boolean {
    const { bounds } = this.trail
    return (
      bounds[2 * variable] <= value && value <= bounds[2 * variable + 1] && !this.holes[variable]?.has(value)
    )
  }

  next(variable: number, value: number): number {
    const { bounds } = this.trail
    let next = Math.max(value + 1, bounds[2 * variable])
    while (this.holes[variable]?.has(next)) next++
    return next <= bounds[2 * variable + 1] ? next : -1
  }

  /** The value must be left. */
  remove(variable: number, value: number): void {
    const { trail } = this
    if (value === trail.bounds[2 * variable]) this.restrict(variable, value + 1, Infinity)
    else if (value === trail.bounds[2 * variable + 1]) this.restrict(variable, 0, value - 1)
    else {
      const holes = (this.holes[variable] ??= new Set()).add(value)
      trail.onUndo(() => holes.delete(value))
      trail.add(this.inside[variable], 1)
    }
  }

  restrict(variable: number, atLeast: number, atMost: number): void {
    const { trail } = this
    const from = trail.bounds[2 * variable]
    const to = trail.bounds[2 * variable + 1]
    let low = atLeast > from ? atLeast : from
    let high = atMost < to ? atMost : to
    if (trail.cells[this.inside[variable]] > 0 && low <= high) {
      const holes = this.holes[variable]!
      while (low <= high && holes.has(low)) low++
      while (low <= high && holes.has(high)) high--
      trail.add(this.inside[variable], -countIn(from, low - 1, holes) - countIn(high + 1, to, holes))
    }
    if (low !== from) trail.setBound(2 * variable, low)
    if (high !== to) trail.setBound(2 * variable + 1, high)
  }
}

/** The holes from one value to another, by going through whichever are fewer. */
function countIn(from: number, to: number, holes: ReadonlySet<number>): number {
  let count = 0
  if (to - from < holes.size) for (let value = from; value <= to; value++) count += Number(holes.has(value))
  else for (const hole of holes) count += Number(from <= hole && hole <= to)
  return count
}
