import type { PastDomains, Propagator, Removal } from '../../src/propagator.js'
import { grown } from '../../src/growth.js'
import { AT_LEAST, AT_MOST, DIFFERS, EQUALS, type History, NO_CHANGE } from './history.js'
import type { Store } from './store.js'

/** Asks propagators why they did what they did, and lists the earlier changes that they blame. */
export class Causes implements PastDomains {
  /** A stack of changes, each with the span of its values that was blamed. Those of the root are left out. */
  length = 0
  changes = new Int32Array(256)
  lows = new Float64Array(256)
  highs = new Float64Array(256)
  hint = 0
  /** The first change that had not yet happened. */
  private now = 0
  private readonly removal = { variable: 0, low: 0, high: 0 }

  constructor(
    private readonly store: Store,
    private readonly history: History,
  ) {}

  /** Adds what made a change remove these of its values. It must not be a decision. */
  ofChange(change: number, low: number, high: number): void {
    const { history, removal } = this
    removal.variable = history.variables[change]
    removal.low = low
    removal.high = high
    this.ask(history.reasons[change], change, history.hints[change], removal)
  }

  /** Adds what led to the present dead end. A change that emptied a domain is among it. */
  ofFailure(failed: Propagator | undefined): void {
    const { history, store } = this
    const last = history.length - 1
    const x = history.variables[last]
    if (last < 0 || store.size(x) > 0) return this.ask(failed, history.length, store.hint)
    const kind = history.kinds[last]
    const value = history.values[last]
    const isListed = store.isListed(x)
    const top = store.declared[x] - 1
    this.now = last
    if (kind === EQUALS) {
      this.pushAllBut(last, value)
      return this.blame(x, value, value)
    }
    const low = kind === AT_LEAST ? 0 : isListed ? store.low(x) : history.lows[last]
    const high = kind === AT_MOST ? top : isListed ? store.high(x) : history.highs[last]
    this.push(last, low, high)
    this.blame(x, 0, low - 1)
    this.blame(x, high + 1, Infinity)
  }

  /** Adds what has removed these values. */
  ofAbsence(variable: number, low: number, high: number): void {
    this.now = this.history.length
    this.blame(variable, low, high)
  }

  private ask(reason: Propagator | undefined, now: number, hint: number, removal?: Removal): void {
    this.now = now
    this.hint = hint
    if (reason?.explain) reason.explain(this, removal)
    else for (const x of reason?.scope ?? []) this.blame(x, 0, Infinity)
  }

  private push(change: number, low: number, high: number): void {
    if (this.history.levels[change] === 0) return
    const at = this.length++
    if (at === this.changes.length) {
      this.changes = grown(this.changes, at + 1)
      this.lows = grown(this.lows, at + 1)
      this.highs = grown(this.highs, at + 1)
    }
    this.changes[at] = change
    this.lows[at] = low
    this.highs[at] = high
  }

  /** For a change that left one value. */
  private pushAllBut(change: number, value: number): void {
    const top = this.store.declared[this.history.variables[change]] - 1
    this.push(change, value === 0 ? 1 : 0, value === top ? top - 1 : top)
  }

  /** The oldest of a variable's changes that had not yet happened. */
  private nextChange(variable: number): number {
    const { previous, latest } = this.history
    let next = NO_CHANGE
    for (let change = latest[variable]; change >= this.now; change = previous[change]) next = change
    return next
  }

  allows(variable: number, value: number): boolean {
    const { store, history } = this
    if (store.allows(variable, value)) return true
    if (value < 0 || value >= store.declared[variable]) return false
    if (store.isListed(variable)) return history.removers[store.offsets[variable] + value] >= this.now
    for (let change = history.latest[variable]; change >= 0; change = history.previous[change])
      if (change < this.now && history.kinds[change] === DIFFERS && history.values[change] === value)
        return false
    return this.low(variable) <= value && value <= this.high(variable)
  }

  low(variable: number): number {
    if (!this.store.isListed(variable)) {
      const next = this.nextChange(variable)
      return next === NO_CHANGE ? this.store.low(variable) : this.history.lows[next]
    }
    const { passers } = this.history
    const offset = this.store.offsets[variable]
    let value = this.store.low(variable) | 0
    while (value > 0 && passers[offset + value - 1] >= this.now) value--
    return value
  }

  high(variable: number): number {
    if (!this.store.isListed(variable)) {
      const next = this.nextChange(variable)
      return next === NO_CHANGE ? this.store.high(variable) : this.history.highs[next]
    }
    const { passers } = this.history
    const offset = this.store.offsets[variable]
    const top = this.store.declared[variable] - 1
    let value = this.store.high(variable) | 0
    while (value < top && passers[offset + value + 1] >= this.now) value++
    return value
  }

  blame(variable: number, from: number, to: number): void {
    const { store } = this
    const top = store.declared[variable] - 1
    const low = from > 0 ? Math.ceil(from) : 0
    const high = to < top ? Math.floor(to) : top
    if (low > high) return
    if (!store.isListed(variable)) this.blameInRange(variable, low, high)
    else if (low === high) this.blameValue(variable, low | 0)
    else this.blameInList(variable, low | 0, high | 0, top | 0)
  }

  private blameValue(variable: number, value: number): void {
    const { store } = this
    const slot = store.offsets[variable] + value
    const change = this.history.removers[slot]
    if (store.places[slot] >= store.sizes[variable] && change < this.now) this.push(change, value, value)
  }

  private blameInList(variable: number, from: number, to: number, top: number): void {
    const { store, history } = this
    const { passers } = history
    const offset = store.offsets[variable]
    if (from === 0 && to === top && store.sizes[variable] === 1 && history.latest[variable] < this.now)
      return this.pushAllBut(history.latest[variable], store.low(variable))
    let low = from
    let high = to
    if (from === 0)
      low = to < store.low(variable) && passers[offset + to] < this.now ? to + 1 : this.low(variable)
    if (low > from) this.push(passers[offset + low - 1], 0, low - 1)
    if (to === top && low <= to)
      high = low > store.high(variable) && passers[offset + low] < this.now ? low - 1 : this.high(variable)
    if (high < to) this.push(passers[offset + high + 1], high + 1, top)
    for (let value = low; value <= high; value++) this.blameValue(variable, value)
  }

  /** A bound stands for all the values beyond it, so on each side the oldest that goes far enough will do. */
  private blameInRange(variable: number, low: number, high: number): void {
    const { kinds, values, previous, latest } = this.history
    let below = NO_CHANGE
    let above = NO_CHANGE
    let hasHoles = false
    for (let change = latest[variable]; change >= 0; change = previous[change]) {
      if (change >= this.now) continue
      if (kinds[change] === AT_LEAST) {
        if (below === NO_CHANGE || values[change] > high) below = change
      } else if (kinds[change] === AT_MOST) {
        if (above === NO_CHANGE || values[change] < low) above = change
      } else hasHoles = true
    }
    const least = below === NO_CHANGE ? low : Math.max(low, values[below])
    const most = above === NO_CHANGE ? high : Math.min(high, values[above])
    if (least > low) this.push(below, low, Math.min(high, least - 1))
    if (most < high) this.push(above, Math.max(low, most + 1), high)
    for (let change = latest[variable]; hasHoles && change >= 0; change = previous[change]) {
      const value = values[change]
      if (change < this.now && kinds[change] === DIFFERS && least <= value && value <= most)
        this.push(change, value, value)
    }
  }
}
