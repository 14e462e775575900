import type { Rows } from '../../../src/fronts/space.js'
import { laneRanges, type Problem } from '../../../src/problem/problem.js'
import { drain, immediately, type Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import type { BoundSet } from '../../../src/search.js'
import type { Directions } from '../elimination/dense-tables.js'
import { simpleRootBound } from '../simple.js'
import { type Region, SearchRegion } from './search-region.js'
import { rowsAbove } from './points-above.js'

/**
 * For values with other parts beside their sums. Each of the first few values that those parts are bounded by gets a
 * region of its own, from the solutions that are as good in them. Any other is judged by its least sums alone.
 */
export class MixedRegion<A> implements Region<A> {
  readonly isDue = false
  /** Covers every completion of the last row that was asked about; undefined if nothing is known to. */
  completions: BoundSet<A>
  /** The number of that row's region, or -1. */
  group = -1
  private readonly bounds: Rows<A>
  private readonly rests: Rows<A>
  private readonly regions: SearchRegion<A>[] = []
  private readonly ranges: ReturnType<typeof laneRanges>
  private supports?: Float64Array
  private suffix: BoundSet<A>

  /**
   * @param sums The problem on its lanes that add.
   * @param suffixes By depth, a bound on the terms that are still open.
   */
  constructor(
    private readonly problem: Problem<A>,
    private readonly sums: Problem<A>,
    private readonly run: Run<A>,
    private readonly directions: Directions,
    private readonly suffixes: readonly BoundSet<A>[],
  ) {
    this.bounds = problem.space.rows()
    this.rests = problem.space.rows()
    this.ranges = laneRanges(sums)
  }

  /** Each region catches up when it is next used. */
  refresh(): Steps {
    return immediately(undefined)
  }

  support(sums: Float64Array): void {
    this.supports = sums.slice()
    for (const region of this.regions) region.support(sums)
  }

  enterDepth(depth: number): void {
    this.suffix = this.suffixes[depth]
  }

  /** For a row whose sums are zero. */
  private regionOf(row: number): SearchRegion<A> | undefined {
    const { bounds, rests, regions, run } = this
    const { space } = this.problem
    const isAt = (at: number) => space.covers(rests, at, bounds, row) && space.covers(bounds, row, rests, at)
    if (this.group >= 0 && isAt(this.group)) return regions[this.group]
    run.pace.work += 2 * regions.length
    this.group = regions.findIndex((_, at) => isAt(at))
    if (this.group >= 0 || regions.length >= run.pace.thresholds.regions) return regions[this.group]
    const rest = space.rows(1)
    rest.push(bounds, row)
    const region = new SearchRegion(this.sums, run, this.directions, rest, this.ranges)
    if (this.supports) region.support(this.supports)
    regions.push(region)
    this.group = rests.push(bounds, row)
    return region
  }

  reachable(sums: Float64Array, rows: Rows<A>, row: number): boolean {
    const { bounds, suffix } = this
    const { space } = this.problem
    const { archive, pace } = this.run
    this.completions = suffix && bounds
    if (!suffix) return true
    bounds.length = 0
    for (let i = 0; i < suffix.length; i++) {
      const at = bounds.grow()
      const first = at * bounds.stride
      space.concat(bounds, at, rows, row, suffix, i)
      for (let k = 0; k < space.sumWidth; k++) bounds.lanes[first + k] = 0
      const region = this.regionOf(at)
      if (region?.isDue) drain(region.refresh())
      for (let k = 0; k < space.sumWidth; k++)
        bounds.lanes[first + k] = Math.max(sums[k], this.ranges.least[k])
      pace.work += region ? 10 : archive.cost
      if (region ? !region.reachable(sums) : archive.cuts(bounds, at)) bounds.length--
    }
    return bounds.length > 0
  }

  boundRows(sums: Float64Array): Rows<A> | undefined {
    const rests = simpleRootBound(this.problem, this.run.pace)
    if (!rests) return undefined
    const { lanes, stride, length } = rowsAbove(this.sums.space, this.ranges.least, this.directions, sums)
    const rows = this.problem.space.rows()
    for (let rest = 0; rest < rests.length; rest++) {
      for (let row = 0; row < length; row++) {
        const at = rows.push(rests, rest)
        rows.lanes.set(lanes.subarray(row * stride, (row + 1) * stride), at * rows.stride)
      }
    }
    return rows
  }
}
