import type { Archive } from '../../../src/fronts/archive.js'
import { KdTree } from '../../../src/fronts/kd-tree.js'
import type { Rows } from '../../../src/fronts/space.js'
import { laneRanges, type Problem } from '../../../src/problem/problem.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import type { Directions } from '../elimination/dense-tables.js'
import { BeatenTotals } from './beaten.js'
import { cornerAllowance, Corners, isWithin } from './corners.js'
import { project } from './directions.js'
import { rowsAbove } from './points-above.js'
import { depthUnder, type Support } from './support.js'

const REFRESH_GAP = 80
/** A box is left as it is once less than this share of its diagonal is beaten. */
const TOLERANCE = 1 / 16
/** The tag of such a box. The others have their depths. */
const SETTLED = -1
/** Carving gets this part of a second to start with, and then this part of the work that others do. */
const [FIRST_CREDIT, CREDIT_RATE] = [0.01, 0.5]

/** What bounds on weighted sums are held against. */
export interface Region<A> {
  /** Whether a search should refresh now. */
  readonly isDue: boolean
  /** Whether boxes have turned out to be empty since the last refresh, and another is cheap beside the work done. */
  readonly hasShrunk?: boolean
  /** Catches up with the archive. */
  refresh(): Steps
  /** Tells it, by direction, a sum that no solution still to be found is below. */
  support(sums: Float64Array): void
  /** The rows that follow have the first `depth` variables of the order assigned. */
  enterDepth?(depth: number): void
  /** Whether the archive could take a completion of a row, whose weighted sums are at least these. */
  reachable(sums: Float64Array, rows: Rows<A>, row: number): boolean
  /** Rows that cover every total whose weighted sums are at least these. */
  boundRows(sums: Float64Array): Rows<A> | undefined
}

/**
 * Where a new solution could still lie, as boxes given by their highest corners: the lanes that no found solution
 * covers, less what the user's order rules out besides. Lower bounds on weighted sums rule a branch out when every
 * corner falls short of one.
 */
export class SearchRegion<A> implements Region<A> {
  private readonly weights: Float64Array
  private readonly archive: Archive<A>
  private readonly pace: Pace
  private readonly width: number
  private readonly least: Float64Array
  private readonly spans: Float64Array
  private readonly corners: Corners
  private readonly seen = new WeakSet<Int32Array>()
  private readonly beaten?: BeatenTotals<A>
  private supports: readonly Support[] = []
  /** The work that carving may still do, and whether it has any left to do. */
  private credit: number
  private isCarved = true
  private tree?: KdTree
  private readonly negated: Float64Array
  /** By direction, the highest sum that a new solution could have. */
  readonly highest: Float64Array
  /** The archive's version that the corners reflect. */
  private version = -1
  private refreshedAt: number
  /** What the corners reflect of the run's findings and narrowing. */
  private knownEmpty = 0
  private floors?: readonly number[]

  /**
   * @param problem Its lanes all add.
   * @param rest If the archive's values have more than those lanes, the region is for solutions whose other parts this covers.
   */
  constructor(
    private readonly problem: Problem<A>,
    private readonly run: Run<A>,
    private readonly directions: Directions,
    private readonly rest?: Rows<A>,
    { least, most } = laneRanges(problem),
  ) {
    const { archive, pace } = run
    ;[this.archive, this.pace] = [archive, pace]
    this.width = least.length
    this.least = least
    this.spans = most.map((high, k) => Math.max(1, high - least[k]))
    const top = Array.from(most, (high, k) => Math.min(high, problem.space.limits[k]))
    const floors = least.map((low, k) => Math.max(low, problem.floors?.[k] ?? low))
    this.corners = new Corners(top, floors, pace)
    if (BeatenTotals.matterTo(archive) || (rest && archive.count < Infinity))
      this.beaten = BeatenTotals.from(run, floors, rest ?? archive.space.unit())
    this.credit = rest ? 0 : FIRST_CREDIT * pace.thresholds.second
    this.refreshedAt = pace.work
    this.weights = Float64Array.from(directions.flat())
    this.negated = new Float64Array(directions.length)
    this.highest = this.negated.map(() => Infinity)
  }

  /**
   * A stale region only cuts less, so it waits until that is cheap beside the work done; but a capped archive can
   * want more again after a displacement, and never waits.
   */
  get isDue(): boolean {
    const { hasWaited } = this
    if (this.version === this.archive.version) return !this.isCarved && hasWaited
    return hasWaited || this.archive.count < Infinity || !this.tree
  }

  support(sums: Float64Array): void {
    if (!this.beaten) return
    this.supports = this.directions.map((weights, j) => ({ weights, bound: sums[j] }))
    this.corners.tags.fill(NaN)
    this.isCarved = false
  }

  /** Whether a solution covers the totals here that have its sums. */
  private rulesOut(values: Rows<A>, row: number): boolean {
    if (!this.rest) return true
    const own = values.space.rows(1)
    own.push(values, row)
    own.lanes.fill(0, 0, this.width)
    return values.space.covers(own, 0, this.rest, 0)
  }

  private get hasWaited(): boolean {
    return (
      this.pace.work >=
      this.refreshedAt + REFRESH_GAP * this.corners.coordinates.length * this.directions.length
    )
  }

  get hasShrunk(): boolean {
    const { findings, narrowing } = this.run
    const hasNews = (findings?.emptyBoxes.length ?? 0) > this.knownEmpty || narrowing?.() !== this.floors
    return !this.rest && hasNews && this.hasWaited
  }

  /** Takes out what other threads have taken over, and the boxes that other provers have searched. */
  private shrink(): void {
    const { corners, run } = this
    this.floors = run.narrowing?.()
    if (this.floors) corners.raise(this.floors)
    const boxes = run.findings?.emptyBoxes.slice(this.knownEmpty) ?? []
    this.knownEmpty += boxes.length
    if (boxes.length === 0) return
    this.pace.work += boxes.length * corners.coordinates.length
    for (let corner = corners.count - 1; corner >= 0; corner--) {
      const own = corners.at(corner)
      if (boxes.some((box) => isWithin(own, box))) corners.remove(corner)
    }
  }

  /** It may be left at any yield: the corners change only between yields, and the version last of all. */
  *refresh(): Steps {
    const { archive, width, directions } = this
    const { version } = archive
    if (version === this.version && this.isCarved && !this.hasShrunk) return
    this.credit += CREDIT_RATE * (this.pace.work - this.refreshedAt)
    const { values: current, assignments } = archive.found()
    // The archive may change at any yield.
    const values = current.space.rows()
    values.append(current)
    const mostCorners = cornerAllowance(this.run, values.length, width + directions.length)
    const found: number[] = []
    for (const [row, assignment] of [...assignments.entries()]) {
      if (!this.rulesOut(values, row)) continue
      const point = values.lanes.subarray(row * values.stride, row * values.stride + width)
      for (const coordinate of point) found.push(coordinate)
      if (this.seen.has(assignment) || !archive.rulesOutBelow(values, row)) continue
      const [reach, at] = this.rest ? [values, row] : archive.reachOf(values, row)
      yield* this.corners.exclude(
        reach.lanes.slice(at * reach.stride, at * reach.stride + width),
        mostCorners,
      )
      this.seen.add(assignment)
    }
    if (this.beaten && this.supports.length > 0) {
      if (version !== this.version) this.corners.tags.fill(NaN)
      yield* this.carve(this.beaten, mostCorners + this.pace.thresholds.carvedCorners)
    }
    if (!this.rest) this.shrink()
    // With all the solutions wanted in hand, only what beats one matters; under `all`, so do ties with them.
    const isFull = values.length >= archive.count && archive.space.orderedByLanes && !this.rest
    yield* this.index(
      isFull ? found : [...this.corners.coordinates, ...(archive.task === 'all' ? found : [])],
    )
    this.version = version
    this.refreshedAt = this.pace.work
  }

  /** Takes beaten totals out of the deepest box, again and again, and drops the boxes that the supports exclude. */
  private *carve(beaten: BeatenTotals<A>, mostCorners: number): Steps {
    const { corners, supports, pace } = this
    const { tags } = corners
    for (this.isCarved = false; this.credit > 0 && !this.isCarved;) {
      const before = pace.work
      for (let corner = tags.length - 1; corner >= 0; corner--) {
        if (!Number.isNaN(tags[corner])) continue
        tags[corner] = depthUnder(supports, corners.at(corner), this.spans)
        if (tags[corner] < 0) corners.remove(corner)
        pace.work += 2 * this.weights.length
      }
      let deepest = 0
      for (let corner = 1; corner < tags.length; corner++) if (tags[corner] > tags[deepest]) deepest = corner
      const point = tags[deepest] >= 0 && beaten.within(corners.at(deepest), supports, TOLERANCE)
      this.credit -= pace.work - before + tags.length * (point ? 2 * this.width : 1)
      if (point === undefined) tags[deepest] = SETTLED
      else this.isCarved = !point || !(yield* corners.exclude(point, mostCorners))
      if (pace.due(tags.length)) yield
    }
  }

  private *index(coordinates: readonly number[]): Steps {
    const { width, directions } = this
    const corners = Float64Array.from(coordinates)
    const count = corners.length / width
    const sums = new Float64Array(count * directions.length)
    const highest = this.highest.map(() => -Infinity)
    for (let i = 0; i < count; i++) {
      project(this.weights, width, corners, i * width, this.negated)
      for (let j = 0; j < directions.length; j++) {
        sums[i * directions.length + j] = -this.negated[j]
        highest[j] = Math.max(highest[j], this.negated[j])
      }
      if (this.pace.due(this.weights.length)) yield
    }
    const tree = new KdTree(sums, directions.length, count, width)
    yield* tree.build(this.pace)
    for (let i = 0; i < count; i++) tree.activate(i)
    this.tree = tree
    this.highest.set(highest)
  }

  reachable(sums: Float64Array): boolean {
    const { negated } = this
    for (let j = 0; j < negated.length; j++) negated[j] = -sums[j]
    return this.tree?.covers(negated, 0) ?? true
  }

  boundRows(sums: Float64Array): Rows<A> {
    return rowsAbove(this.problem.space, this.least, this.directions, sums)
  }
}
