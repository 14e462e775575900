import type { Store } from '../kernel/store.js'
import type { Successor } from './decomposition.js'
import type { Reasons } from './reasons.js'
import type { CutTerm, FractionalPoint } from './separator.js'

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

  /** A multiple of whether each road from some stops to others is taken. No stop's road to itself is among them. */
  termsOf(coefficient: number, froms: readonly number[], tos: readonly number[]): CutTerm[] {
    const terms: CutTerm[] = []
    for (const from of froms)
      for (const to of tos)
        if (from !== to && this.positionOf(from, to) >= 0)
          terms.push([coefficient, this.tour[from], this.positionOf(from, to)])
    return terms
  }

  /** By stop and next stop, how much of the road a solution of the relaxation takes. */
  flowsAt(point: FractionalPoint): Float64Array[] {
    return this.tour.map(({ variable, stops }) => {
      const row = new Float64Array(this.count)
      for (let position = 0; position < stops.length; position++)
        row[stops[position]] = point.shareOf(variable, position)
      return row
    })
  }

  /** Notes that it is closed. */
  blame(reasons: Reasons, from: number, to: number): void {
    const position = this.positionOf(from, to)
    if (position >= 0) reasons.blame(this.tour[from].variable, position, position)
  }
}
