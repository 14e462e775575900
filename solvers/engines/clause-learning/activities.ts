import { grown } from '../../../src/growth.js'

const DECAY = 0.95
const LARGEST = 1e100

/** Variables and atoms in a heap, by how often they were in recent conflicts (VSIDS). */
export class Activities {
  private scores: Float64Array
  private heap: Int32Array
  /** -1 for a variable that is not in the heap. */
  private places: Int32Array
  private size = 0
  private increment = 1

  /** @param initial Scores below 1, which order the variables until conflicts do. */
  constructor(initial: Float64Array) {
    this.scores = initial
    this.heap = new Int32Array(initial.length)
    this.places = new Int32Array(initial.length).fill(-1)
    for (let x = 0; x < initial.length; x++) this.insert(x)
  }

  /** Makes room for more of them. Each joins when it is first bumped. */
  reserve(count: number): void {
    const { length } = this.places
    if (count <= length) return
    this.scores = grown(this.scores, count)
    this.heap = grown(this.heap, count)
    this.places = grown(this.places, count).fill(-1, length)
  }

  /** Whether it has ever been in the heap. */
  isActive(x: number): boolean {
    return x < this.scores.length && this.scores[x] > 0
  }

  /** -1 when the heap is empty. */
  get top(): number {
    return this.size > 0 ? this.heap[0] : -1
  }

  insert(x: number): void {
    if (this.places[x] < 0) this.raise(x, this.size++)
  }

  pop(): void {
    const { heap, places, scores } = this
    places[heap[0]] = -1
    const size = --this.size
    if (size === 0) return
    const x = heap[size]
    let at = 0
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && scores[heap[child + 1]] > scores[heap[child]]) child++
      if (scores[heap[child]] <= scores[x]) break
      places[(heap[at] = heap[child])] = at
    }
    places[(heap[at] = x)] = at
  }

  bump(x: number): void {
    this.scores[x] += this.increment
    if (this.places[x] >= 0) this.raise(x, this.places[x])
  }

  /** Makes later bumps count for more. */
  decay(): void {
    if ((this.increment /= DECAY) < LARGEST) return
    for (let x = 0; x < this.scores.length; x++) this.scores[x] /= LARGEST
    this.increment /= LARGEST
  }

  private raise(x: number, from: number): void {
    const { heap, places, scores } = this
    let at = from
    for (
      let parent = (at - 1) >> 1;
      at > 0 && scores[heap[parent]] < scores[x];
      at = parent, parent = (at - 1) >> 1
    )
      places[(heap[at] = heap[parent])] = at
    places[(heap[at] = x)] = at
  }
}
