import type { Propagator, Removal } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import { Causes } from './causes.js'
import { grown } from '../../src/growth.js'
import { AT_LEAST, AT_MOST, DIFFERS, EQUALS, type History } from './history.js'
import type { Literal, Literals } from './literals.js'
import type { Store } from './store.js'

export interface Lesson {
  /** All false at the dead end. The first is open again at `level`, where the others are still false. */
  readonly clause: readonly Literal[]
  readonly level: number
  /** The number of levels among the literals. */
  readonly glue: number
}

const [UNSEEN, NEEDED, IMPLIED, NOT_IMPLIED] = [0, 1, 2, 3]
const DEEPEST_MINIMISATION = 30

/** Turns a dead end into a clause, by resolution up to the first unique implication point. */
export class ConflictAnalysis {
  /** The changes that the last analysis met. */
  readonly met: number[] = []
  private readonly causes: Causes
  /** By change: its mark, and the span of its values that the dead end depends on. */
  private marks = new Uint8Array(0)
  private lows = new Float64Array(0)
  private highs = new Float64Array(0)
  /** By level, the needed changes that have not been resolved. */
  private counts = new Int32Array(0)
  private readonly tried: number[] = []
  /** By variable, the bounds that the clause so far says it had, if its stamp is that of this lesson. */
  private readonly stamps: Int32Array
  private readonly floors: Float64Array
  private readonly ceilings: Float64Array
  private stamp = 0

  constructor(
    private readonly store: Store,
    private readonly history: History,
    private readonly literals: Literals,
    private readonly pace: Pace,
  ) {
    this.causes = new Causes(store, history)
    this.stamps = new Int32Array(store.sizes.length)
    this.floors = new Float64Array(store.sizes.length)
    this.ceilings = new Float64Array(store.sizes.length)
  }

  /** Undefined when the dead end depends on no decision above the level `floor`. */
  analyse(failed: Propagator | undefined, floor = 0): Lesson | undefined {
    const { history, store } = this
    this.begin()
    this.causes.ofFailure(failed)
    this.takeCauses()
    const last = history.length - 1
    // What emptied a domain was never true, so it cannot stand in the clause.
    if (this.marks[last] === NEEDED && store.size(history.variables[last]) === 0) this.resolve(last)
    let point = last
    for (; point >= 0 && history.levels[point] > floor; point--) {
      if (this.marks[point] !== NEEDED) continue
      if (this.counts[history.levels[point]] === 1) break
      this.resolve(point)
    }
    if (point < 0 || history.levels[point] <= floor) return undefined
    const { met, marks, lows, highs } = this
    const changes = new Int32Array(met.length)
    let count = 0
    for (const change of met)
      if (
        marks[change] === NEEDED &&
        (change === point || !this.isImplied(change, lows[change], highs[change], 0))
      )
        changes[count++] = change
    return this.lessonOf(changes.subarray(0, count).sort())
  }

  /** The levels of the decisions that between them have left a variable only these values. */
  levelsBehind({ variable, low, high }: Removal): number[] {
    const { history } = this
    const levels: number[] = []
    this.begin()
    this.causes.ofAbsence(variable, 0, low - 1)
    this.causes.ofAbsence(variable, high + 1, Infinity)
    this.takeCauses()
    for (let change = history.length - 1; change >= 0; change--) {
      if (this.marks[change] !== NEEDED) continue
      if (history.reasons[change]) this.resolve(change)
      else levels.push(history.levels[change])
    }
    return levels
  }

  /** The clause that rules out the present decisions taken together. */
  againstDecisions(): Lesson {
    const { variables, kinds, values, levels, reasons, length } = this.history
    const clause: Literal[] = []
    for (let change = length - 1; change >= 0 && levels[change] > 0; change--)
      if (!reasons[change])
        clause.push(this.literals.of(variables[change], kinds[change], values[change]) ^ 1)
    return { clause, level: clause.length > 1 ? this.levelOfDecision(2) : 0, glue: clause.length }
  }

  private levelOfDecision(fromLast: number): number {
    const { levels, reasons } = this.history
    let change = this.history.length
    for (let left = fromLast; left > 0;) if (!reasons[--change]) left--
    return levels[change]
  }

  private begin(): void {
    const { length } = this.history
    for (const change of this.met) this.marks[change] = UNSEEN
    for (const change of this.tried) this.marks[change] = UNSEEN
    this.met.length = this.tried.length = this.causes.length = 0
    this.marks = grown(this.marks, length)
    this.lows = grown(this.lows, length)
    this.highs = grown(this.highs, length)
    this.counts = grown(this.counts, this.store.level + 1).fill(0, 0, this.store.level + 1)
    this.pace.work += 100 + (length >> 2)
  }

  private takeCauses(): void {
    const { causes, marks, lows, highs } = this
    for (let i = 0; i < causes.length; i++) {
      const change = causes.changes[i]
      if (marks[change] === NEEDED) {
        lows[change] = Math.min(lows[change], causes.lows[i])
        highs[change] = Math.max(highs[change], causes.highs[i])
        continue
      }
      marks[change] = NEEDED
      lows[change] = causes.lows[i]
      highs[change] = causes.highs[i]
      this.counts[this.history.levels[change]]++
      this.met.push(change)
    }
    this.pace.work += 10 + 5 * causes.length
    causes.length = 0
  }

  private resolve(change: number): void {
    this.marks[change] = UNSEEN
    this.counts[this.history.levels[change]]--
    this.causes.ofChange(change, this.lows[change], this.highs[change])
    this.takeCauses()
  }

  /** Whether the needed changes before it imply that a change removed these values, by brief explanations. */
  private isImplied(change: number, low: number, high: number, depth: number): boolean {
    const { causes, history, marks, lows, highs } = this
    if (depth > DEEPEST_MINIMISATION || !history.reasons[change]?.isBrief?.(history.hints[change]))
      return false
    const from = causes.length
    causes.ofChange(change, low, high)
    this.pace.work += 5 + 3 * (causes.length - from)
    let isImplied = true
    for (let i = from, to = causes.length; isImplied && i < to; i++) {
      const cause = causes.changes[i]
      if (marks[cause] === UNSEEN) {
        lows[cause] = causes.lows[i]
        highs[cause] = causes.highs[i]
        const follows =
          this.counts[history.levels[cause]] > 0 &&
          this.isImplied(cause, lows[cause], highs[cause], depth + 1)
        marks[cause] = follows ? IMPLIED : NOT_IMPLIED
        this.tried.push(cause)
      }
      isImplied =
        marks[cause] !== NOT_IMPLIED && lows[cause] <= causes.lows[i] && causes.highs[i] <= highs[cause]
    }
    causes.length = from
    return isImplied
  }

  /** The weakest literal of a change that it has met which says that its needed values are gone. */
  literalOf(change: number): Literal {
    const { literals, history, store } = this
    const x = history.variables[change]
    const low = this.lows[change]
    const high = this.highs[change]
    const value = history.values[change]
    if (history.kinds[change] === DIFFERS || (low === high && store.isListed(x)))
      return literals.of(x, DIFFERS, low)
    if (high < value) return literals.of(x, AT_LEAST, high + 1)
    return low > value ? literals.of(x, AT_MOST, low - 1) : literals.of(x, EQUALS, value)
  }

  /** Whether the literals of later changes say as much as that of this one. If not, it notes the bounds that it adds. */
  private isSubsumed(change: number): boolean {
    const { history, floors, ceilings, stamps } = this
    const x = history.variables[change]
    const low = this.lows[change]
    const high = this.highs[change]
    const value = history.values[change]
    if (stamps[x] !== this.stamp) {
      stamps[x] = this.stamp
      floors[x] = 0
      ceilings[x] = Infinity
    }
    if (high < floors[x] || low > ceilings[x]) return true
    if (history.kinds[change] === DIFFERS || (low === high && this.store.isListed(x))) return false
    if (low <= value) floors[x] = Math.min(high + 1, value)
    if (high >= value) ceilings[x] = Math.max(low - 1, value)
    return false
  }

  /** @param changes The oldest first. */
  private lessonOf(changes: Int32Array): Lesson {
    const { levels } = this.history
    const clause: Literal[] = []
    let [level, glue, lastLevel] = [0, 0, -1]
    this.stamp++
    for (let at = changes.length - 1; at >= 0; at--) {
      const change = changes[at]
      if (this.isSubsumed(change)) continue
      if (clause.push(this.literalOf(change) ^ 1) === 2) level = levels[change]
      if (levels[change] !== lastLevel) glue++
      lastLevel = levels[change]
    }
    this.pace.work += 20 * changes.length
    return { clause, level, glue }
  }
}
