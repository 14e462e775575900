import { grown } from '../../src/growth.js'
import type { PastDomains } from '../../src/propagator.js'
import type { Store } from '../kernel/store.js'
import { blameOutside } from './decomposition.js'
import type { Named } from './named.js'

const END = -1

/** Explanations that are noted as the inference is made, for propagators that could not find it again cheaply. */
export class Reasons {
  /** Each reason is triples of a variable and the values that it had lost, and then `END`. */
  private notes = new Float64Array(64)
  private end = 0
  /** The cell of where the reasons in force end. */
  private readonly height: number

  constructor(private readonly store: Store) {
    this.height = store.trail.allocate(1)
  }

  begin(): this {
    this.store.hint = this.end = this.store.trail.cells[this.height]
    return this
  }

  blame(variable: number, low: number, high: number): void {
    if (variable < 0) return
    const notes = (this.notes = grown(this.notes, this.end + 4))
    notes[this.end++] = variable
    notes[this.end++] = low
    notes[this.end++] = high
  }

  within(quantity: Named, low: number, high: number): this {
    blameOutside(this, quantity, low, high)
    return this
  }

  /** Makes it the reason for the changes and the failure that follow. */
  close(): void {
    const { store } = this
    this.notes = grown(this.notes, this.end + 1)
    this.notes[this.end++] = END
    if (store.history && store.level > 0) store.trail.set(this.height, this.end)
  }

  explain(past: PastDomains): void {
    const { notes } = this
    for (let at = past.hint; notes[at] !== END; at += 3) past.blame(notes[at], notes[at + 1], notes[at + 2])
  }
}
