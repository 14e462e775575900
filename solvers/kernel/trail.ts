import { grown } from '../../src/growth.js'

/** State that a search can go back to. */
export interface Reversible {
  /** How many saves are in force. */
  readonly level: number
  save(): void
  /** Takes back everything since the `save` that left this level. */
  restore(level: number): void
}

/** Numbers and actions that can be taken back to an earlier level. */
export class Trail implements Reversible {
  /** `allocate` may replace the array. */
  cells: Float64Array = new Float64Array(256)
  /** Arrays of a store's, which it reads directly. In the log, their places are negative, and alternate. */
  counts: Int32Array = new Int32Array(0)
  bounds: Float64Array = new Float64Array(0)
  private allocated = 0
  private places: Int32Array = new Int32Array(256)
  private contents: Float64Array = new Float64Array(256)
  private length = 0
  private readonly undos: (() => void)[] = []
  /** For each level, the lengths of the two logs when it began. */
  private readonly marks: number[] = []

  get level(): number {
    return this.marks.length >> 1
  }

  /** Returns the first of `count` new cells, which hold zero and outlast the current node. */
  allocate(count: number): number {
    this.cells = grown(this.cells, this.allocated + count).fill(0, this.allocated, this.allocated + count)
    return (this.allocated += count) - count
  }

  /** The same for cells that are given back with the current node, unless lasting ones have come after them. */
  borrow(count: number): number {
    const first = this.allocate(count)
    this.onUndo(() => this.allocated === first + count && (this.allocated = first))
    return first
  }

  private log(place: number, content: number): void {
    if (this.length === this.places.length) this.double()
    this.places[this.length] = place
    this.contents[this.length++] = content
  }

  set(cell: number, content: number): void {
    if (this.marks.length > 0) this.log(cell, this.cells[cell])
    this.cells[cell] = content
  }

  /** The same, if the content is new to the cell; false if not. */
  renew(cell: number, content: number): boolean {
    if (this.cells[cell] === content) return false
    this.set(cell, content)
    return true
  }

  setCount(at: number, count: number): void {
    if (this.marks.length > 0) this.log(~(2 * at), this.counts[at])
    this.counts[at] = count
  }

  setBound(at: number, bound: number): void {
    if (this.marks.length > 0) this.log(~(2 * at + 1), this.bounds[at])
    this.bounds[at] = bound
  }

  add(cell: number, amount: number): void {
    this.set(cell, this.cells[cell] + amount)
  }

  onUndo(action: () => void): void {
    if (this.marks.length > 0) this.undos.push(action)
  }

  save(): void {
    this.marks.push(this.length, this.undos.length)
  }

  restore(level: number): void {
    if (level >= this.level) return
    const { undos, marks } = this
    this.rewind(marks[2 * level])
    while (undos.length > marks[2 * level + 1]) undos.pop()?.()
    marks.length = 2 * level
  }

  /** Apart from the lists, whose changing kinds would have this loop compiled again and again. */
  private rewind(length: number): void {
    const { cells, counts, bounds, places, contents } = this
    for (let i = this.length - 1; i >= length; i--) {
      const place = places[i]
      if (place >= 0) cells[place] = contents[i]
      else if (place & 1) counts[~place >> 1] = contents[i]
      else bounds[~place >> 1] = contents[i]
    }
    this.length = length
  }

  private double(): void {
    this.places = grown(this.places, this.length + 1)
    this.contents = grown(this.contents, this.length + 1)
  }
}
