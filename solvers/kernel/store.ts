import type { DomainStore, Propagator } from '../../src/propagator.js'
import { VariableQueue } from './queue.js'
import { Ranges } from './ranges.js'
import { type Reversible, Trail } from './trail.js'
import { AT_LEAST, AT_MOST, DIFFERS, EQUALS, History } from './history.js'

const UNLISTED = -1
const MOST_COUNTED = 2 ** 31 - 1
/** A range that has been narrowed so often at one node is left alone, unless that takes this share of it. */
const [MOST_NARROWINGS, NOTABLE_SHARE] = [64, 1 / 8]

/** The domains of a search, with undo. A small one lists its values, and a large one is a range with holes. */
export class Store implements DomainStore, Reversible {
  readonly trail = new Trail()
  /** For each variable, how many values it has left, up to 2^31 - 1. */
  readonly sizes: Int32Array
  /** Sparse sets: a listed variable's values from its offset on, those left first, and the place of each. */
  readonly offsets: Int32Array
  readonly values: Int32Array
  readonly places: Int32Array
  /** The variables that have lost values since the propagators last heard of them. */
  readonly changed: VariableQueue
  /** The propagator at work. */
  reason?: Propagator
  /** Kept with each change, for the propagator to know it by when it explains. */
  hint = 0
  history?: History
  /** Rises whenever the search goes to another node. */
  epoch = 0
  /** Set whenever `tighten` passes a narrowing over. */
  hasCrept = false
  /** By variable, the least and the greatest value left. */
  private readonly bounds: Float64Array
  private readonly ranges: Ranges
  /** By variable, how often `tighten` has narrowed it, and in which epoch. */
  private readonly narrowings: Int32Array
  private readonly narrowedIn: Float64Array

  /** @param mostListed The size up to which a domain is listed, or that for each variable. */
  constructor(
    readonly declared: readonly number[],
    mostListed: number | ((variable: number) => number) = Infinity,
  ) {
    let listed = 0
    const isRange = (x: number) => declared[x] > (typeof mostListed === 'number' ? mostListed : mostListed(x))
    this.sizes = this.trail.counts = Int32Array.from(declared, (size) => Math.min(size, MOST_COUNTED))
    this.offsets = this.sizes.map((size, x) => (isRange(x) ? UNLISTED : (listed += size) - size))
    this.values = new Int32Array(listed)
    this.bounds = this.trail.bounds = new Float64Array(2 * declared.length)
    this.ranges = new Ranges(this.trail, declared.length)
    declared.forEach((size, x) => {
      this.bounds[2 * x + 1] = size - 1
      if (!this.isListed(x)) this.ranges.add(x)
      else for (let a = 0; a < size; a++) this.values[this.offsets[x] + a] = a
    })
    this.places = this.values.slice()
    this.changed = new VariableQueue(declared.length)
    this.narrowings = new Int32Array(declared.length)
    this.narrowedIn = new Float64Array(declared.length)
  }

  /** Starts to record each change with its reason. It must be called before the first. */
  keepHistory(): History {
    return (this.history = new History(this.sizes.length, this.values.length))
  }

  get level(): number {
    return this.trail.level
  }

  save(): void {
    this.trail.save()
    this.epoch++
  }

  restore(level: number): void {
    if (level >= this.trail.level) return
    this.trail.restore(level)
    this.history?.restore(level)
    this.changed.clear()
    this.epoch++
  }

  onUndo(action: () => void): void {
    this.trail.onUndo(action)
  }

  isListed(variable: number): boolean {
    return this.offsets[variable] !== UNLISTED
  }

  size(variable: number): number {
    return this.sizes[variable]
  }

  allows(variable: number, value: number): boolean {
    const offset = this.offsets[variable]
    if (offset === UNLISTED) return this.ranges.allows(variable, value)
    return value >>> 0 < this.declared[variable] && this.places[offset + value] < this.sizes[variable]
  }

  low(variable: number): number {
    return this.bounds[2 * variable]
  }

  high(variable: number): number {
    return this.bounds[2 * variable + 1]
  }

  /** Whether a history is kept, and no decision has led to a change of the variable. */
  isAsAtRoot(variable: number): boolean {
    const { history } = this
    return (
      history !== undefined &&
      (history.latest[variable] < 0 || history.levels[history.latest[variable]] === 0)
    )
  }

  next(variable: number, value: number): number {
    const offset = this.offsets[variable]
    if (offset === UNLISTED) return this.ranges.next(variable, value)
    const size = this.sizes[variable]
    for (let a = value + 1; a < this.declared[variable]; a++) if (this.places[offset + a] < size) return a
    return -1
  }

  /** Those left, in order. */
  valuesOf(variable: number): number[] {
    const values: number[] = []
    for (let value = this.next(variable, -1); value >= 0; value = this.next(variable, value))
      values.push(value)
    return values
  }

  /** In a listed domain, the last value left takes the place of the one removed. */
  remove(variable: number, value: number): boolean {
    if (!this.allows(variable, value)) return this.sizes[variable] > 0
    const size = this.sizes[variable] - 1
    const offset = this.offsets[variable]
    if (offset === UNLISTED) {
      this.recordRange(variable, DIFFERS, value)
      this.ranges.remove(variable, value)
      return this.shrinkRange(variable)
    }
    this.moveTo(offset, value, size)
    return this.shrinkList(variable, size, DIFFERS, value)
  }

  restrict(variable: number, from: number, to: number): boolean {
    const low = Math.ceil(from)
    const high = Math.floor(to)
    const offset = this.offsets[variable]
    if (offset === UNLISTED) return this.restrictRange(variable, low, high)
    if (low <= this.low(variable) && this.high(variable) <= high) return this.sizes[variable] > 0
    // The history holds one side at a time.
    if (this.history && low !== high && low > 0 && high < this.declared[variable] - 1)
      return this.restrict(variable, low, Infinity) && this.restrict(variable, 0, high)
    const before = this.sizes[variable]
    let size = 0
    if (low === high) {
      if (this.allows(variable, low)) this.moveTo(offset, low, size++)
    } else {
      const { places } = this
      const last = this.high(variable)
      size = before
      for (let value = this.low(variable); value < low && value <= last; value++)
        if (places[offset + value] < size) this.moveTo(offset, value, --size)
      for (let value = last; value > high && value >= 0; value--)
        if (places[offset + value] < size) this.moveTo(offset, value, --size)
    }
    if (size === before) return size > 0
    return this.shrinkList(
      variable,
      size,
      low === high ? EQUALS : low > 0 ? AT_LEAST : AT_MOST,
      low > 0 ? low : high,
    )
  }

  narrowingsOf(variable: number): number {
    return this.narrowedIn[variable] === this.epoch ? this.narrowings[variable] : 0
  }

  /** `restrict` for a propagator, which may be passed over: rules can push each other across a range a step at a time. */
  tighten(variable: number, low: number, high: number): boolean {
    if (this.offsets[variable] !== UNLISTED) return this.restrict(variable, low, high)
    const from = this.low(variable)
    const to = this.high(variable)
    const lost = Math.max(0, low - from) + Math.max(0, to - high)
    const count = this.narrowingsOf(variable)
    if (lost === 0) return this.sizes[variable] > 0
    if (count >= MOST_NARROWINGS && lost < NOTABLE_SHARE * (to - from)) return (this.hasCrept = true)
    this.narrowedIn[variable] = this.epoch
    this.narrowings[variable] = count + 1
    return this.restrictRange(variable, low, high)
  }

  /** Removes one value, or all those from a bound to an end of the domain; false when that leaves none. */
  exclude(variable: number, low: number, high: number): boolean {
    if (low === high) return this.remove(variable, low)
    return low > 0 ? this.restrict(variable, 0, low - 1) : this.restrict(variable, high + 1, Infinity)
  }

  private restrictRange(variable: number, low: number, high: number): boolean {
    const { ranges, sizes } = this
    if (sizes[variable] > 0 && low > this.low(variable)) {
      this.recordRange(variable, AT_LEAST, low)
      ranges.restrict(variable, low, Infinity)
      this.shrinkRange(variable)
    }
    if (sizes[variable] > 0 && high < this.high(variable)) {
      this.recordRange(variable, AT_MOST, high)
      ranges.restrict(variable, 0, high)
      this.shrinkRange(variable)
    }
    return sizes[variable] > 0
  }

  private shrinkRange(variable: number): boolean {
    return this.shrink(variable, Math.min(this.ranges.size(variable), MOST_COUNTED))
  }

  private moveTo(offset: number, value: number, place: number): void {
    const { values, places } = this
    const displaced = values[offset + place]
    values[offset + (places[offset + displaced] = places[offset + value])] = displaced
    values[offset + (places[offset + value] = place)] = value
  }

  private shrink(variable: number, size: number): boolean {
    this.trail.setCount(variable, size)
    this.changed.push(variable)
    return size > 0
  }

  /** @param size The values that the change leaves, which have been moved to the front. */
  private shrinkList(variable: number, size: number, kind: number, value: number): boolean {
    const { history, trail, places, values } = this
    const offset = this.offsets[variable]
    if (history) {
      const change = history.add(variable, kind, value, trail.level, this.reason, this.hint)
      for (let i = size; i < this.sizes[variable]; i++) history.removers[offset + values[offset + i]] = change
    }
    if (!this.shrink(variable, size)) return false
    const from = this.bounds[2 * variable] | 0
    const to = this.bounds[2 * variable + 1] | 0
    let low = size === 1 ? values[offset] : from
    let high = size === 1 ? low : to
    while (places[offset + low] >= size) low++
    while (places[offset + high] >= size) high--
    if (low !== from) trail.setBound(2 * variable, low)
    if (high !== to) trail.setBound(2 * variable + 1, high)
    if (history && (low !== from || high !== to))
      history.moveBounds(offset, from, low, high, to, this.declared[variable] === 2)
    return true
  }

  private recordRange(variable: number, kind: number, value: number): void {
    const { history } = this
    if (!history) return
    const change = history.add(variable, kind, value, this.trail.level, this.reason, this.hint)
    history.lows[change] = this.low(variable)
    history.highs[change] = this.high(variable)
  }
}
