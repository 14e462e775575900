import type { Propagator } from '../../src/propagator.js'
import { grown } from '../../src/growth.js'

/** What a change left true of its variable and its value: x ≠ v, x = v, x ≥ v or x ≤ v. */
export const [DIFFERS, EQUALS, AT_LEAST, AT_MOST] = [0, 1, 2, 3]

export const NO_CHANGE = -1

/** The reason for a change that only sums up earlier ones of its variable: a bound that has passed holes, or the last value left. */
const SUMMARY: Propagator = {
  scope: [],
  propagate: () => true,
  isBrief: () => true,
  explain: (past, removal) => past.blame(removal!.variable, removal!.low, removal!.high),
}

/** The changes of domains that lead to the current node, numbered from the oldest: the implication graph's nodes. */
export class History {
  length = 0
  variables = new Int32Array(256)
  kinds = new Int8Array(256)
  values = new Float64Array(256)
  levels = new Int32Array(256)
  /** Undefined for a decision. */
  readonly reasons: (Propagator | undefined)[] = []
  hints = new Int32Array(256)
  /** The change of the same variable before each, and for a range, the bounds that it found. */
  previous = new Int32Array(256)
  lows = new Float64Array(256)
  highs = new Float64Array(256)
  /** By variable. */
  readonly latest: Int32Array
  /** By the slot of a listed value that is gone, the change that removed it. */
  readonly removers: Int32Array
  /** And if it lies beyond a bound, the change that took the bound past it. */
  readonly passers: Int32Array

  constructor(variables: number, slots: number) {
    this.latest = new Int32Array(variables).fill(NO_CHANGE)
    this.removers = new Int32Array(slots)
    this.passers = new Int32Array(slots)
  }

  add(
    variable: number,
    kind: number,
    value: number,
    level: number,
    reason: Propagator | undefined,
    hint: number,
  ) {
    const change = this.length++
    if (change === this.variables.length) this.grow()
    this.variables[change] = variable
    this.kinds[change] = kind
    this.values[change] = value
    this.levels[change] = level
    this.reasons[change] = reason
    this.hints[change] = hint
    this.previous[change] = this.latest[variable]
    return (this.latest[variable] = change)
  }

  /**
   * The latest change has taken the bounds of a listed variable from `from` and `to` to `low` and `high`. What it does not
   * say of that, a further change does, so that one cause can stand for all the values beyond a bound.
   */
  moveBounds(offset: number, from: number, low: number, high: number, to: number, isBoolean: boolean): void {
    const { passers } = this
    const last = this.length - 1
    const kind = this.kinds[last]
    const value = this.values[last]
    const isSaid = isBoolean || kind === EQUALS
    if (kind === AT_LEAST) while (from < value) passers[offset + from++] = last
    if (kind === AT_MOST) while (to > value) passers[offset + to--] = last
    let change = last
    if (low === high && !isSaid) change = this.summarise(last, EQUALS, low)
    if (from < low && low < high) change = this.summarise(last, AT_LEAST, low)
    while (from < low) passers[offset + from++] = change
    if (to > high && low < high) change = this.summarise(last, AT_MOST, high)
    while (to > high) passers[offset + to--] = change
  }

  private summarise(change: number, kind: number, value: number): number {
    return this.add(this.variables[change], kind, value, this.levels[change], SUMMARY, 0)
  }

  /** Forgets the changes above a level. */
  restore(level: number): void {
    const { levels, latest, variables, previous } = this
    let { length } = this
    while (length > 0 && levels[length - 1] > level) latest[variables[--length]] = previous[length]
    this.length = length
  }

  private grow(): void {
    const { length } = this
    for (const key of ['variables', 'levels', 'hints', 'previous'] as const)
      this[key] = grown(this[key], length)
    for (const key of ['values', 'lows', 'highs'] as const) this[key] = grown(this[key], length)
    this.kinds = grown(this.kinds, length)
  }
}
