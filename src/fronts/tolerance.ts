import type { Gap } from '../algebra/gap.js'
import { leastPassing } from '../numbers/bisection.js'
import type { Pace } from '../run/pace.js'
import { type CoverIndex, coverIndex } from './cover-index.js'
import { NonDominatedFilter } from './non-dominated-filter.js'
import type { Rows, Space } from './space.js'

/** About the work of decoding a row and measuring its gap, for each lane. */
const WORK_PER_PROBE = 10

/**
 * A new solution is refused only within this part of another's reach. A box that a relaxation barely enters is hard to
 * refute, and a solution just outside it takes it away whole.
 */
const SPACING = 2 / 3

/** The values that an archive does without, because a solution is within `epsilon` of them. */
export class Tolerance<A> {
  /** Whether a value has been given up that no solution covers. */
  private isUsed = false
  /** Covers what is given up: with lanes by the reach of each solution, and without by the bounds that were cut. */
  private readonly given: Rows<A>
  private filtered = 0
  private readonly index?: CoverIndex
  /** The same for a part of each reach. */
  private readonly nearby?: CoverIndex
  /** Without lanes, the solutions' values, the one that last cut at the end. */
  private readonly held: A[] = []
  private readonly reach: Rows<A>

  /** @param least No total lies below this. */
  constructor(
    private readonly space: Space<A>,
    private readonly gap: Gap<A>,
    readonly epsilon: number,
    private readonly least: ArrayLike<number>,
    private readonly pace: Pace,
  ) {
    this.given = space.rows()
    this.reach = space.rows()
    if (space.width > 0 && !space.opaque)
      [this.index, this.nearby] = [coverIndex(space.width), coverIndex(space.width)]
  }

  /** Covers all that has been given up. */
  get conceded(): Rows<A> {
    if (!this.isUsed) return this.space.rows()
    this.filter()
    return this.given
  }

  private filter(): void {
    if (this.given.length > this.filtered) new NonDominatedFilter(this.space, this.pace).filter(this.given)
    this.filtered = this.given.length
  }

  private give(rows: Rows<A>, row: number): void {
    if (this.given.length > 2 * this.filtered + 16) this.filter()
    this.given.push(rows, row)
  }

  /** Lowers one lane after another for as long as the solution stays within `epsilon`. False if that changes nothing. */
  private stretch(rows: Rows<A>, row: number): boolean {
    const { space, reach, least } = this
    const value = space.read(rows, row)
    reach.reset(rows, row)
    for (let k = 0; k < space.width; k++) {
      reach.lanes[k] = leastPassing(least[k], reach.lanes[k] - 1, (lane) => {
        reach.lanes[k] = lane
        this.pace.work += WORK_PER_PROBE * space.width
        return this.gap(value, space.read(reach, 0)) <= this.epsilon
      })
    }
    if (!space.algebra.equals(value, space.read(reach, 0))) return true
    reach.reset(rows, row)
    return false
  }

  /** Takes in a new solution. */
  add(rows: Rows<A>, row: number): void {
    if (this.space.width === 0) this.held.push(this.space.read(rows, row))
    else if (this.stretch(rows, row)) {
      this.give(this.reach, 0)
      const { lanes } = this.reach
      this.index?.add(lanes, 0)
      this.nearby?.add(
        lanes.map((lane, k) => SPACING * lane + (1 - SPACING) * rows.lanes[row * rows.stride + k]),
        0,
      )
    }
  }

  /** For a solution that it has taken in, a row that covers only what may be given up. It is valid until the next call. */
  reachOf(rows: Rows<A>, row: number): Rows<A> {
    if (this.stretch(rows, row)) this.isUsed = true
    return this.reach
  }

  private isWithinReach(rows: Rows<A>, row: number): boolean {
    const { space, given, held, index, pace } = this
    if (index) return index.covers(rows.lanes, row * rows.stride)
    if (space.width > 0) {
      for (let at = 0; at < given.length; at++) if (space.covers(given, at, rows, row)) return true
      return false
    }
    const value = space.read(rows, row)
    const at = held.findLastIndex((own) => this.gap(own, value) <= this.epsilon)
    pace.work += pace.workPerCall * (held.length - at)
    if (at < 0) return false
    held.push(...held.splice(at, 1))
    this.give(rows, row)
    return true
  }

  /** Whether a solution is too near to another to be worth keeping. */
  refuses(rows: Rows<A>, row: number): boolean {
    return (this.nearby?.covers(rows.lanes, row * rows.stride) ?? true) && this.concedes(rows, row)
  }

  /** Gives up all that a bound covers, if a solution is near enough to that. */
  concedes(rows: Rows<A>, row: number): boolean {
    if (!this.isWithinReach(rows, row)) return false
    this.isUsed = true
    return true
  }
}
