import type { ValueAlgebra } from '../algebra/algebra.js'
import type { Packing } from '../algebra/packing.js'
import { Rows } from './rows.js'

/**
 * An algebra at work on rows: the product of the user's algebra with integer vectors. This is the one place
 * where the packed and generic paths part, so an engine written against it serves both. Operations read the
 * first `width` lanes of their rows, which may have more.
 */
export class Space<A> {
  readonly packed: boolean
  /** The lanes that hold the value itself; the others hold resources. */
  readonly valueWidth: number
  readonly width: number
  /** Whether `better` can be read off the lanes. */
  readonly orderedByLanes: boolean
  /** Whether any two values have an upper bound. */
  readonly hasUb: boolean
  private readonly acceptsValue?: (value: A) => boolean

  /**
   * @param limits The most that each lane may hold.
   * @param partial Values are those of a part of a problem, so only `covers` and `limits` may judge them.
   */
  private constructor(
    readonly algebra: ValueAlgebra<A>,
    readonly packing: Packing<A> | undefined,
    readonly limits: Float64Array,
    readonly partial: boolean,
  ) {
    this.packed = packing !== undefined
    this.valueWidth = packing?.width ?? 0
    this.width = limits.length
    this.orderedByLanes = this.packed && (partial || packing?.betterIsDominance === true)
    this.hasUb = this.packed || algebra.ub !== undefined
    this.acceptsValue = partial || packing?.limits ? undefined : algebra.acceptable
  }

  static of<A>(algebra: ValueAlgebra<A>, packing?: Packing<A>): Space<A> {
    const limits = Float64Array.from(
      { length: packing?.width ?? 0 },
      (_, k) => packing?.limits?.[k] ?? Infinity,
    )
    return new Space(algebra, packing, limits, false)
  }

  /** The space of a part of a problem. Limits past the present lanes add lanes. */
  forPart(limits: ArrayLike<number>): Space<A> {
    return new Space(this.algebra, this.packing, Float64Array.from(limits), true)
  }

  /** The same space with other limits on its lanes. */
  withLimits(limits: Float64Array): Space<A> {
    return new Space(this.algebra, this.packing, limits, this.partial)
  }

  /** The same lanes over another algebra on the same values. */
  withAlgebra(algebra: ValueAlgebra<A>): Space<A> {
    return new Space(algebra, this.packing, this.limits, this.partial)
  }

  rows(capacity?: number): Rows<A> {
    return new Rows(this, capacity)
  }

  /** A list that holds the neutral value alone. */
  unit(): Rows<A> {
    const rows = this.rows()
    rows.pushValue(this.algebra.empty)
    return rows
  }

  write(rows: Rows<A>, row: number, value: A): void {
    const at = row * rows.stride
    if (this.packing) this.packing.encode(value, rows.lanes, at)
    else rows.items[row] = value
    for (let k = this.valueWidth; k < this.width; k++) rows.lanes[at + k] = 0
  }

  read(rows: Rows<A>, row: number): A {
    return this.packing ? this.packing.decode(rows.lanes, row * rows.stride) : rows.items[row]
  }

  /** `out[at] = a[i] ⊗ b[j]`. Tags are left alone. */
  concat(out: Rows<A>, at: number, a: Rows<A>, i: number, b: Rows<A>, j: number): void {
    const to = at * out.stride
    const x = i * a.stride
    const y = j * b.stride
    for (let k = 0; k < this.width; k++) out.lanes[to + k] = a.lanes[x + k] + b.lanes[y + k]
    if (!this.packed) out.items[at] = this.algebra.concat(a.items[i], b.items[j])
  }

  /** Raises `out[at]` until it also covers `b[j]`. Only for a space that `hasUb`. */
  raise(out: Rows<A>, at: number, b: Rows<A>, j: number): void {
    const to = at * out.stride
    const y = j * b.stride
    for (let k = 0; k < this.width; k++) out.lanes[to + k] = Math.min(out.lanes[to + k], b.lanes[y + k])
    if (!this.packed && this.algebra.ub) out.items[at] = this.algebra.ub(out.items[at], b.items[j])
  }

  covers(a: Rows<A>, i: number, b: Rows<A>, j: number): boolean {
    const x = i * a.stride
    const y = j * b.stride
    for (let k = 0; k < this.width; k++) if (a.lanes[x + k] > b.lanes[y + k]) return false
    return this.packed || this.algebra.covers(a.items[i], b.items[j])
  }

  equals(a: Rows<A>, i: number, b: Rows<A>, j: number): boolean {
    if (this.packed || this.partial) return this.covers(a, i, b, j) && this.covers(b, j, a, i)
    return this.algebra.equals(a.items[i], b.items[j])
  }

  better(a: Rows<A>, i: number, b: Rows<A>, j: number): boolean {
    if (this.orderedByLanes || this.partial) return this.covers(a, i, b, j) && !this.covers(b, j, a, i)
    return this.algebra.better(this.read(a, i), this.read(b, j))
  }

  /** For complete values and optimistic bounds, never for a partial product. */
  acceptable(rows: Rows<A>, row: number): boolean {
    const at = row * rows.stride
    for (let k = 0; k < this.width; k++) if (rows.lanes[at + k] > this.limits[k]) return false
    return !this.acceptsValue || this.acceptsValue(this.read(rows, row))
  }
}
