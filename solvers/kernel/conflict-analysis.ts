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

  /** @param cheap The propagator whose explanations are worth asking for only to shorten a clause. */
  constructor(
    private readonly store: Store,
    private readonly history: History,
    private readonly literals: Literals,
    private readonly cheap: Propagator,
    private readonly pace: Pace,
  ) {
    this.causes = new Causes(store, history)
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
    const others = this.met.filter((change) => change !== point && this.marks[change] === NEEDED)
    return this.lessonOf([
      point,
      ...others.filter((change) => !this.isImplied(change, 0)).sort((a, b) => b - a),
    ])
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

  /** Whether the needed changes before it imply a change, through clauses. */
  private isImplied(change: number, depth: number): boolean {
    const { causes, history, marks } = this
    if (history.reasons[change] !== this.cheap || depth > DEEPEST_MINIMISATION) return false
    const from = causes.length
    causes.ofChange(change, 0, Infinity)
    this.pace.work += 5 + 3 * (causes.length - from)
    let isImplied = true
    for (let i = from, to = causes.length; isImplied && i < to; i++) {
      const cause = causes.changes[i]
      if (marks[cause] === UNSEEN) {
        const follows = this.counts[history.levels[cause]] > 0 && this.isImplied(cause, depth + 1)
        marks[cause] = follows ? IMPLIED : NOT_IMPLIED
        this.tried.push(cause)
      }
      isImplied =
        marks[cause] === NEEDED
          ? this.lows[cause] <= causes.lows[i] && causes.highs[i] <= this.highs[cause]
          : marks[cause] === IMPLIED
    }
    causes.length = from
    return isImplied
  }

  /** The weakest literal of a change that says its needed values are gone. */
  private literalOf(change: number): Literal {
    const { literals, history } = this
    const x = history.variables[change]
    const low = this.lows[change]
    const high = this.highs[change]
    const value = history.values[change]
    if (history.kinds[change] === DIFFERS || (low === high && this.store.isListed(x)))
      return literals.of(x, DIFFERS, low)
    if (high < value) return literals.of(x, AT_LEAST, high + 1)
    return low > value ? literals.of(x, AT_MOST, low - 1) : literals.of(x, EQUALS, value)
  }

  /** @param changes The latest first. */
  private lessonOf(changes: readonly number[]): Lesson {
    const { variables, kinds, levels } = this.history
    const clause: Literal[] = []
    const bounded = new Set<number>()
    let [level, glue, lastLevel] = [0, 0, -1]
    for (const change of changes) {
      const x = variables[change]
      // Of the bounds on one side of a range, the latest implies the others.
      if (
        !this.store.isListed(x) &&
        kinds[change] !== DIFFERS &&
        bounded.size === bounded.add(4 * x + kinds[change]).size
      )
        continue
      if (clause.push(this.literalOf(change) ^ 1) === 2) level = levels[change]
      if (levels[change] !== lastLevel) glue++
      lastLevel = levels[change]
    }
    this.pace.work += 20 * changes.length
    return { clause, level, glue }
  }
}
