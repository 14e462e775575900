import type { Space } from './space.js'

/** A guess at the heap that one opaque value takes, with its array slot. */
const BYTES_PER_ITEM = 64

export const bytesPerRow = <A>(space: Space<A>): number =>
  8 * space.width + 8 + (space.packed ? 0 : BYTES_PER_ITEM)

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
    if (!this.space.packed) this.items[at] = source.items[row]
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
