// A space makes rows, and rows know their space, so the two share a file.
import type { ValueAlgebra } from '../algebra/algebra.js'
import { isAdditive, type Packing, sumWidthOf } from '../algebra/packing.js'
import { Pace } from '../run/pace.js'

/** @internal */
interface Meter {
  work: number
  readonly workPerCall: number
  dominanceTests: number
  widestFront: number
}

/**
 * An algebra at work on rows: the product of the user's algebra with integer vectors. This is the one place
 * where the packed and generic paths part, so an engine written against it serves both. Operations read the
 * first `width` lanes of their rows, which may have more.
 */
export class Space<A> {
  /** Whether a value lies in lanes alone, which all add. */
  readonly packed: boolean
  /** @internal Whether rows have items: whole values, or the rest that the lanes leave out. */
  readonly opaque: boolean
  /** @internal The leading lanes of a value, which add. */
  readonly sumWidth: number
  /** @internal Where the lanes that take a maximum end, and those that take a minimum begin. */
  readonly maximaEnd: number
  /** The lanes that hold the value itself; the others hold resources. */
  readonly valueWidth: number
  readonly width: number
  /** Whether `better` can be read off the lanes. */
  readonly orderedByLanes: boolean
  /** @internal Whether `limits` is all of `acceptable`. */
  readonly limitedByLanes: boolean
  /** Whether any two values have an upper bound. */
  readonly hasUb: boolean
  /** @internal Lanes that whole opaque values seem to have. They may propose, and never cut. */
  guess: () => Packing<A> | undefined = () => undefined
  /** Where calls of the algebra's own functions are counted. */
  private meter: Meter = new Pace()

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
    this.packed = packing !== undefined && isAdditive(packing)
    this.opaque = packing === undefined || packing.rest !== undefined
    this.valueWidth = packing?.width ?? 0
    this.sumWidth = packing ? sumWidthOf(packing) : 0
    this.maximaEnd = this.sumWidth + (packing?.maxima ?? 0)
    this.width = limits.length
    this.orderedByLanes = !this.opaque && (partial || packing?.betterIsDominance === true)
    this.limitedByLanes = partial || !algebra.acceptable || (!this.opaque && packing?.limits !== undefined)
    this.hasUb = !this.opaque || algebra.ub !== undefined
  }

  static of<A>(algebra: ValueAlgebra<A>, packing?: Packing<A>): Space<A> {
    const limits = Float64Array.from(
      { length: packing?.width ?? 0 },
      (_, k) => packing?.limits?.[k] ?? Infinity,
    )
    return new Space(algebra, packing, limits, false)
  }

  /** @internal */
  get workPerCall(): number {
    return this.meter.workPerCall
  }

  /** @internal Whether a value is one integer. */
  get isScalar(): boolean {
    return this.packed && this.width === 1
  }

  /** @internal Counts the calls that this space makes, and those made from it. */
  countingOn(meter: Meter): this {
    this.meter = meter
    return this
  }

  /** @internal Counts tests of values against a front, which now has this many. */
  noteFront(tests: number, size = 0): void {
    const { meter } = this
    meter.dominanceTests += tests
    if (size > meter.widestFront) meter.widestFront = size
  }

  private changed(algebra: ValueAlgebra<A>, limits: Float64Array, partial: boolean): Space<A> {
    const space = new Space(algebra, this.packing, limits, partial).countingOn(this.meter)
    space.guess = this.guess
    return space
  }

  /** The space of a part of a problem. Limits past the present lanes add lanes. */
  forPart(limits: ArrayLike<number>): Space<A> {
    return this.changed(this.algebra, Float64Array.from(limits), true)
  }

  /** The same space with other limits on its lanes. */
  withLimits(limits: Float64Array): Space<A> {
    return this.changed(this.algebra, limits, this.partial)
  }

  /** The same lanes over another algebra on the same values. */
  withAlgebra(algebra: ValueAlgebra<A>): Space<A> {
    return this.changed(algebra, this.limits, this.partial)
  }

  private called(): ValueAlgebra<A> {
    this.meter.work += this.meter.workPerCall
    return this.algebra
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
    const { packing } = this
    const at = row * rows.stride
    packing?.encode(value, rows.lanes, at)
    if (this.opaque) rows.items[row] = packing?.rest ? packing.rest(value) : value
    for (let k = this.valueWidth; k < this.width; k++) rows.lanes[at + k] = 0
  }

  read(rows: Rows<A>, row: number): A {
    if (!this.packing) return rows.items[row]
    this.meter.work += this.meter.workPerCall
    const value = this.packing.decode(rows.lanes, row * rows.stride)
    return this.opaque ? this.called().concat(value, rows.items[row]) : value
  }

  /** `out[at] = a[i] ⊗ b[j]`. Tags are left alone. */
  concat(out: Rows<A>, at: number, a: Rows<A>, i: number, b: Rows<A>, j: number): void {
    const to = at * out.stride
    const x = i * a.stride
    const y = j * b.stride
    if (this.sumWidth < this.valueWidth) this.combine(out.lanes, to, a.lanes, x, b.lanes, y)
    else for (let k = 0; k < this.width; k++) out.lanes[to + k] = a.lanes[x + k] + b.lanes[y + k]
    if (this.opaque) out.items[at] = this.called().concat(a.items[i], b.items[j])
  }

  /** @internal The lanes of a product, of whatever kinds. */
  combine(out: Float64Array, to: number, a: Float64Array, x: number, b: Float64Array, y: number): void {
    let k = 0
    for (; k < this.sumWidth; k++) out[to + k] = a[x + k] + b[y + k]
    for (; k < this.maximaEnd; k++) out[to + k] = a[x + k] > b[y + k] ? a[x + k] : b[y + k]
    for (; k < this.valueWidth; k++) out[to + k] = a[x + k] < b[y + k] ? a[x + k] : b[y + k]
    for (; k < this.width; k++) out[to + k] = a[x + k] + b[y + k]
  }

  /** Raises `out[at]` until it also covers `b[j]`. Only for a space that `hasUb`. */
  raise(out: Rows<A>, at: number, b: Rows<A>, j: number): void {
    this.merge(out, at, b, j)
  }

  /** @internal `raise` for any space. Without `ub`, one item must cover the other; if neither does, it returns false. */
  merge(out: Rows<A>, at: number, b: Rows<A>, j: number): boolean {
    if (this.opaque) {
      const algebra = this.called()
      const [own, other] = [out.items[at], b.items[j]]
      if (algebra.ub) out.items[at] = algebra.ub(own, other)
      else if (algebra.covers(other, own)) out.items[at] = other
      else if (!algebra.covers(own, other)) return false
    }
    const to = at * out.stride
    const y = j * b.stride
    for (let k = 0; k < this.width; k++) out.lanes[to + k] = Math.min(out.lanes[to + k], b.lanes[y + k])
    return true
  }

  covers(a: Rows<A>, i: number, b: Rows<A>, j: number): boolean {
    const x = i * a.stride
    const y = j * b.stride
    for (let k = 0; k < this.width; k++) if (a.lanes[x + k] > b.lanes[y + k]) return false
    return !this.opaque || this.called().covers(a.items[i], b.items[j])
  }

  equals(a: Rows<A>, i: number, b: Rows<A>, j: number): boolean {
    if (this.packing || this.partial) return this.covers(a, i, b, j) && this.covers(b, j, a, i)
    return this.called().equals(a.items[i], b.items[j])
  }

  better(a: Rows<A>, i: number, b: Rows<A>, j: number): boolean {
    if (this.orderedByLanes || this.partial) return this.covers(a, i, b, j) && !this.covers(b, j, a, i)
    return this.called().better(this.read(a, i), this.read(b, j))
  }

  /** For complete values and optimistic bounds, never for a partial product. */
  acceptable(rows: Rows<A>, row: number): boolean {
    const at = row * rows.stride
    for (let k = 0; k < this.width; k++) if (rows.lanes[at + k] > this.limits[k]) return false
    return this.limitedByLanes || (this.called().acceptable?.(this.read(rows, row)) ?? true)
  }
}

/** A guess at the heap that one opaque value takes, with its array slot. */
const BYTES_PER_ITEM = 64

export const bytesPerRow = <A>(space: Space<A>): number =>
  8 * space.width + 8 + (space.opaque ? BYTES_PER_ITEM : 0)

/**
 * A growable list of values of one space. A packed value lies in `lanes`, any other in `items`; resources
 * take further lanes. Each row also has two integer tags, which engines use for witnesses.
 */
export class Rows<A> {
  length = 0
  readonly stride: number
  lanes: Float64Array
  items: A[] = []
  tags: Int32Array

  constructor(
    readonly space: Space<A>,
    capacity = 4,
  ) {
    this.stride = space.width
    this.lanes = new Float64Array(capacity * this.stride)
    this.tags = new Int32Array(2 * capacity)
  }

  get bytes(): number {
    return (this.tags.length / 2) * bytesPerRow(this.space)
  }

  /** Makes room for `count` rows in all. It may replace `lanes` and `tags`. */
  reserve(count: number): void {
    if (2 * count <= this.tags.length) return
    const capacity = Math.max(count, Math.ceil(0.75 * this.tags.length) + 4)
    const { lanes, tags } = this
    this.lanes = new Float64Array(capacity * this.stride)
    this.lanes.set(lanes)
    this.tags = new Int32Array(2 * capacity)
    this.tags.set(tags)
  }

  /** Adds a row whose contents the caller will write, and returns its index. */
  grow(): number {
    if (2 * this.length >= this.tags.length) this.reserve(this.length + 1)
    return this.length++
  }

  /** Copies a row with its tags. Lanes that the source lacks become zero, and its further lanes are left. */
  set(at: number, source: Rows<A>, row: number): void {
    const { stride, lanes } = this
    const from = row * source.stride
    for (let k = 0; k < stride; k++) lanes[at * stride + k] = k < source.stride ? source.lanes[from + k] : 0
    if (this.space.opaque) this.items[at] = source.items[row]
    this.tags[2 * at] = source.tags[2 * row]
    this.tags[2 * at + 1] = source.tags[2 * row + 1]
  }

  push(source: Rows<A>, row: number): number {
    const at = this.grow()
    this.set(at, source, row)
    return at
  }

  append(source: Rows<A>, from = 0, to = source.length): void {
    this.reserve(this.length + to - from)
    for (let row = from; row < to; row++) this.set(this.length++, source, row)
  }

  /** Makes this the one-row list that holds a copy of the given row. */
  reset(source: Rows<A>, row: number): void {
    this.length = 0
    this.push(source, row)
  }

  pushValue(value: A): number {
    const at = this.grow()
    this.space.write(this, at, value)
    this.tags[2 * at] = this.tags[2 * at + 1] = 0
    return at
  }

  values(): A[] {
    return Array.from({ length: this.length }, (_, row) => this.space.read(this, row))
  }

  /** Exchanges contents with another list of the same space. */
  swap(other: Rows<A>): void {
    const { length, lanes, items, tags } = this
    this.length = other.length
    this.lanes = other.lanes
    this.items = other.items
    this.tags = other.tags
    other.length = length
    other.lanes = lanes
    other.items = items
    other.tags = tags
  }
}
