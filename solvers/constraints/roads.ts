import type { Store } from '../kernel/store.js'
import type { Successor } from './decomposition.js'
import type { Reasons } from './reasons.js'

/** The successors of a circuit, read as a graph. The methods that change it return false at a dead end. */
export class Roads {
  readonly count: number
  private readonly positions: Int32Array

  constructor(readonly tour: readonly Successor[]) {
    const count = (this.count = tour.length)
    this.positions = new Int32Array(count * count).fill(-1)
    tour.forEach(({ stops }, from) =>
      stops.forEach(
        (to, position) => to >= 0 && to < count && (this.positions[from * count + to] = position),
      ),
    )
  }

  /** That of the value which leads from one stop to another; -1 if there is none. */
  positionOf(from: number, to: number): number {
    return this.positions[from * this.count + to]
  }

  isOpen(store: Store, from: number, to: number): boolean {
    const position = this.positionOf(from, to)
    const { variable } = this.tour[from]
    return position >= 0 && (variable < 0 || store.allows(variable, position))
  }

  close(store: Store, from: number, to: number): boolean {
    const position = this.positionOf(from, to)
    const { variable } = this.tour[from]
    return position < 0 || (variable >= 0 && store.remove(variable, position))
  }

  take(store: Store, from: number, to: number): boolean {
    const position = this.positionOf(from, to)
    const { variable } = this.tour[from]
    return position >= 0 && (variable < 0 || store.restrict(variable, position, position))
  }

  /** Notes that it is closed. */
  blame(reasons: Reasons, from: number, to: number): void {
    const position = this.positionOf(from, to)
    if (position >= 0) reasons.blame(this.tour[from].variable, position, position)
  }
}
