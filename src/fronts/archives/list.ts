import { Archive } from '../archive.js'
import { coverIndex } from '../cover-index.js'
import type { Rows } from '../space.js'
import type { Indices } from '../../model/tuples.js'

/** The weight of the latest call in a running mean. */
const RECENCY = 1 / 16

/** Any order and any task, by the table of cuts in docs/engines.md. */
export class ListArchive<A> extends Archive<A> {
  /** One row for each distinct value, since under `all` a value may have very many assignments. */
  private readonly distinct = this.space.rows()
  /** The same as values, where only the algebra can tell their order. */
  private decoded?: A[] = this.space.orderedByLanes || this.space.partial ? undefined : []
  /** What any solution has ever covered is no use, and an index finds that without a call of the algebra. */
  private readonly index =
    this.space.opaque || this.task === 'all' || this.count < Infinity
      ? undefined
      : coverIndex(this.space.width)
  private readonly listed = new Set<string>()
  private displacedSeveral = false
  /** Bounds come in runs of similar ones, so the solution that cut the last is tried first. */
  private lastCut = 0
  /** A running mean of the solutions that a call of `cuts` looks at. */
  private scanned = 0

  get cost(): number {
    return (
      Math.ceil(this.scanned + 2) *
      (this.decoded ? this.space.workPerCall : 2 * Math.max(1, this.space.width))
    )
  }

  protected excludes(rows: Rows<A>, row: number): boolean {
    const { space, distinct, decoded } = this
    const { algebra } = space
    space.noteFront(1, distinct.length)
    this.scanned *= 1 - RECENCY
    if (this.index?.covers(rows.lanes, row * rows.stride) || !space.acceptable(rows, row)) return true
    if (distinct.length === 0) return false
    const value = decoded ? space.read(rows, row) : algebra.empty
    if (this.values.length >= this.count) {
      this.scanned += RECENCY * distinct.length
      if (decoded) return !decoded.some((held) => algebra.better(value, held))
      for (let i = 0; i < distinct.length; i++) if (space.better(rows, row, distinct, i)) return false
      return true
    }
    const cutsTies = this.task !== 'all'
    for (
      let left = distinct.length, i = this.lastCut % left;
      left > 0;
      left--, i = (i || distinct.length) - 1
    ) {
      this.scanned += RECENCY
      const isCut = decoded
        ? algebra.better(decoded[i], value) || (cutsTies && algebra.equals(decoded[i], value))
        : cutsTies
          ? space.covers(distinct, i, rows, row)
          : space.better(distinct, i, rows, row)
      if (!isCut) continue
      this.lastCut = i
      return true
    }
    return false
  }

  protected admit(rows: Rows<A>, row: number, assignment: Indices): boolean {
    const { space, distinct, decoded } = this
    const { algebra } = space
    if (this.task === 'all' && this.listed.size === this.listed.add(this.identify(assignment)).size)
      return false
    const value = decoded ? space.read(rows, row) : algebra.empty
    const stays: number[] = []
    for (let i = 0; i < distinct.length; i++) {
      if (decoded ? algebra.equals(decoded[i], value) : space.equals(distinct, i, rows, row)) return true
      if (!(decoded ? algebra.better(value, decoded[i]) : space.better(rows, row, distinct, i))) stays.push(i)
    }
    if (stays.length < distinct.length) {
      this.displace(rows, row, stays)
      stays.forEach((i, at) => distinct.set(at, distinct, i))
      distinct.length = stays.length
      this.decoded = decoded && stays.map((i) => decoded[i])
    }
    distinct.push(rows, row)
    this.decoded?.push(value)
    this.index?.add(rows.lanes, row * rows.stride)
    return true
  }

  /** Drops the solutions that a newcomer beats. Unless ties are listed, those are the distinct values that do not stay. */
  private displace(rows: Rows<A>, row: number, stays: readonly number[]): void {
    const { space, values } = this
    const wasFull = values.length >= this.count
    let left = 0
    for (let i = 0; i < values.length; i++) {
      if (this.task === 'all' ? !space.better(rows, row, values, i) : stays[left] === i) {
        values.set(left, values, i)
        this.assignments[left++] = this.assignments[i]
      } else if (this.task === 'all') this.listed.delete(this.identify(this.assignments[i]))
    }
    values.length = this.assignments.length = left
    this.displacedSeveral ||= wasFull && left + 1 < this.count
  }

  override reopen(): boolean {
    const again = this.displacedSeveral
    this.displacedSeveral = false
    return again
  }
}
