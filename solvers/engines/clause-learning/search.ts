import { isRamp, type Usage, usageAt } from '../../../src/model/usage.js'
import type { Removal } from '../../../src/propagator.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { ConflictAnalysis, type Lesson } from '../../kernel/conflict-analysis.js'
import { AT_MOST, DIFFERS, type History } from '../../kernel/history.js'
import type { Literal } from '../../kernel/literals.js'
import type { Store } from '../../kernel/store.js'
import { PERMANENT } from '../../constraints/clauses.js'
import type { LinearState } from '../search/linear-state.js'
import { Activities } from './activities.js'
import { LinearCuts } from './linear-cuts.js'
import { narrowingIn } from '../../../src/run/trace.js'
import type { Values } from '../search/sequencing.js'
import type { Successor } from '../../constraints/decomposition.js'

/** `core`: no solution meets the assumptions. `exhausted`: there is none at all. `paused`: the work is spent. */
export type Finding = 'solution' | 'core' | 'exhausted' | 'paused'

/** A restart comes when the glue of recent clauses is this much over the usual (Audemard and Simon). */
const RESTART_MARGIN = 1.1
const [RECENT, USUAL] = [1 / 32, 1 / 4096]
const LEAST_RUN = 30
/** What the one level of a confinement counts for in the glue of a clause. */
const CONFINED_GLUE = 6
/** Up to so many dead ends, a first tour is built stop by stop, and a first schedule by starting each task as early as it can. */
const EAGER_CONFLICTS = 50

function cheapestAmong(values: readonly number[], costs: readonly Usage[]): number {
  const totals = values.map((value) => costs.reduce((sum: number, usage) => sum + usageAt(usage, value), 0))
  return values[totals.reduce((best, total, at) => (total < totals[best] ? at : best), 0)]
}

const cheapestOf = (costs: readonly Usage[], size: number): number =>
  cheapestAmong(
    costs.every(isRamp) ? [0, size - 1] : Array.from({ length: size }, (_, value) => value),
    costs,
  )

/** Conflict-driven search: it learns a clause from each dead end, and jumps back to where that first applies. */
export class LearningSearch<A> {
  /** After `core`, the positions of assumptions that cannot all hold. */
  core: number[] = []
  /** Values that it prefers at each restart, such as those of the best solution. */
  guide?: Values
  /** The work that it has done. */
  spent = 0
  /** By lane, a sum that no solution which is left is below. */
  readonly least: number[]
  /** And one that none is above. */
  readonly most: number[]
  private readonly store: Store
  private readonly history: History
  private readonly analysis: ConflictAnalysis
  private readonly activities: Activities
  /** By variable, the value that it last had, and the value that costs least. */
  private readonly phases: Float64Array
  private readonly cheapest: Float64Array
  /** By variable, what it adds to the lanes. */
  private readonly costs: Usage[][] = []
  /** Whether a wide range has failed at its end. Trying the next value, and the next, could then take for ever. */
  private readonly isHalved: Uint8Array
  private lastDecided = -1
  /** For a wide start that no Booleans order, the time on one side of which it last led to a dead end. */
  private readonly pivots: Float64Array
  /** Pairs of an idle Boolean that has left the activities, and the level at which it did. */
  private readonly parked: number[] = []
  private readonly cuts?: LinearCuts<A>
  /** By level, the numbers of the nodes in the trace. */
  private readonly traced: number[] = []
  /** 1 while it is confined. That level has many decisions, so nothing on it can be resolved. */
  private floor = 0
  private isExhausted = false
  private isAlive = true
  private pausedAt = 0
  private conflicts = 0
  private restartedAt = 0
  private reduceAt: number
  private reductions = 0
  private recentGlue = 0
  private usualGlue = 0

  constructor(
    private readonly run: Run<A>,
    private readonly state: LinearState<A>,
  ) {
    const { store, clauses, form } = state
    this.store = store
    this.least = form.lanes.map(() => 0)
    this.most = form.lanes.map(({ limit }) => limit)
    this.history = store.keepHistory()
    this.analysis = new ConflictAnalysis(store, this.history, clauses.literals, clauses, run.pace)
    this.reduceAt = run.pace.thresholds.learntClauses
    if (form.lanes.length > 0 || form.sums.length > 0) this.cuts = new LinearCuts(run, state)
    const { costs } = this
    for (const { scope, usage } of form.lanes) scope.forEach((x, i) => (costs[x] ??= []).push(usage[i]))
    this.cheapest = Float64Array.from(form.sizes, (size, x) => (costs[x] ? cheapestOf(costs[x], size) : -1))
    for (const [{ whole }, operands] of form.operands)
      operands.forEach(
        ({ variable: x }, i) => whole!.goals[i] === 'max' && x >= 0 && (this.cheapest[x] = form.sizes[x] - 1),
      )
    this.pivots = new Float64Array(form.sizes.length)
    this.isHalved = new Uint8Array(form.sizes.length)
    this.phases = this.cheapest.map((value) => Math.max(0, value))
    const { length } = form.sizes
    const { isOrder, isStart } = state.sequencing
    const rank = (x: number) =>
      (isOrder[x] ? 2 : this.isWide(x) || (isStart[x] && !(x in costs)) ? 0 : 3) + Number(x in costs)
    this.activities = new Activities(
      Float64Array.from(form.sizes, (_, x) => (rank(x) + 1 - x / length) * 1e-9),
    )
  }

  /** Such a variable follows from the others' decisions, and is fixed last. */
  private isWide(x: number): boolean {
    return this.store.declared[x] > this.run.pace.thresholds.listedValues
  }

  /** Goes back to the root, and makes a change there; false, and remembered, if no solution is left. */
  atRoot(change: () => boolean): boolean {
    if (this.store.level === 0 && !this.isAlive) this.isExhausted = true
    this.backjump((this.floor = 0))
    this.isExhausted ||= !change()
    return !this.isExhausted
  }

  impose(clause: readonly Literal[]): void {
    this.atRoot(() => this.state.clauses.impose(clause))
    // Staying near the last solution would improve on it by the least step.
    this.cheapest.forEach((value, x) => value >= 0 && (this.phases[x] = value))
    this.run.pace.work += this.cheapest.length
  }

  /** Leaves out many values in one step, until it is next at the root. A search then ends in `core` if no solution is within. */
  *confine(removals: readonly Removal[]): Steps {
    const { store, state } = this
    this.atRoot(() => true)
    this.isExhausted ||= !(yield* state.propagate())
    if (this.isExhausted) return
    store.save()
    this.floor = 1
    this.isAlive = removals.every(({ variable, low, high }) => store.exclude(variable, low, high))
    this.spent += 10 * removals.length
  }

  /** The solution at which it stands, with the form's own variables. */
  snapshot(): Values {
    const values = this.phases.map((_, x) => this.store.low(x))
    this.state.sequencing.complete(values)
    this.run.pace.work += 3 * values.length
    return values
  }

  /** Prefers these values from now on. */
  follow(values: Values): void {
    this.phases.set((this.guide = values))
  }

  /** Rules out the solution that it has just found, and no other. */
  passOver(): void {
    const { state } = this
    const lesson = this.analysis.againstDecisions()
    if (lesson.clause.length === 0) this.isExhausted = true
    // Other decisions on the selectors would lead to the same solution.
    else if (state.form.hasSelectors || this.floor > 0)
      this.impose(Array.from(state.solution(), (value, x) => state.clauses.literals.of(x, DIFFERS, value)))
    else this.learn(lesson, PERMANENT)
    this.run.memory.require(this.state.clauses.bytes, 'the learnt clauses')
  }

  /**
   * Goes on from where it is, which must be the root if the assumptions have changed.
   * It pauses only once it has learnt something, so that short turns get on too.
   * @param assumptions Values to leave out: one, or all beyond a bound.
   * @param lessons The least that it learns before a pause.
   */
  *search(assumptions: readonly Removal[], work = Infinity, lessons = 1): Steps<Finding> {
    const { store, state, conflicts } = this
    const { queue } = state
    const { pace, tally } = this.run
    this.spent += 100
    let finding: Finding | undefined
    for (const end = this.spent + work; !finding && !this.isExhausted;) {
      let before = pace.work
      this.isAlive &&= queue.run(pace.work + pace.quantum)
      const isOpen =
        this.isAlive && queue.isAtRest && (store.level === 0 || store.level >= assumptions.length)
      if (isOpen && this.cuts?.isDue(this.spent)) {
        this.spent += pace.work - before
        this.isAlive = yield* this.cuts.cut()
        before = pace.work
      }
      if (this.isAlive && store.level === 0)
        state.totals.forEach(
          (total, k) => ([this.least[k], this.most[k]] = [store.low(total), store.high(total)]),
        )
      if (!this.isAlive) finding = this.resolveConflict()
      else if (!queue.isAtRest) pace.work += 10
      else if (this.spent > end && this.conflicts >= conflicts + lessons) finding = 'paused'
      else if (store.level === 0 && this.conflicts >= this.reduceAt) this.reduce()
      else if (this.floor === 0 && this.isRestartDue) this.restart(assumptions.length)
      else if (store.level < assumptions.length) {
        if (!this.assume(assumptions[store.level])) finding = 'core'
      } else if (this.decide()) tally.nodes++
      else {
        finding = 'solution'
        tally.trace?.leaf(this.tracedAt(store.level))
      }
      this.spent += pace.work - before + 10
      // Not by `pace.due`, whose turn a bound that cannot pause may have taken.
      if (this.spent < this.pausedAt + pace.quantum && tally.nodes < tally.nodeLimit) continue
      this.pausedAt = this.spent
      yield
    }
    return finding ?? 'exhausted'
  }

  private assume({ variable, low, high }: Removal): boolean {
    const { store } = this
    if (low <= store.low(variable) && store.high(variable) <= high) {
      const levels = this.analysis.levelsBehind({ variable, low, high })
      this.core = [...levels.map((level) => level - 1), store.level]
      return false
    }
    store.save()
    return store.exclude(variable, low, high) && this.traceDecision(variable)
  }

  private tracedAt(level: number): number {
    return this.traced[level] ?? (this.traced[0] ??= this.run.tally.trace?.root() ?? 0)
  }

  private traceDecision(x: number): true {
    const { store, traced } = this
    const { problem, tally } = this.run
    if (tally.trace)
      traced[store.level] = tally.trace.branch(problem, this.tracedAt(store.level - 1), narrowingIn(store, x))
    return true
  }

  /** False when every variable is fixed. */
  private decide(): boolean {
    const { store, activities } = this
    const { sequencing } = this.state
    for (let top; (top = activities.top) >= 0; activities.pop(), this.run.pace.work += 8) {
      if (store.sizes[top] === 1) continue
      if (!sequencing.isIdle(top)) break
      this.parked.push(top, store.level)
    }
    const { top } = activities
    if (top < 0) return false
    const isEager = this.run.archive.size === 0 && this.conflicts < EAGER_CONFLICTS
    const road = isEager ? sequencing.endOfPath() : undefined
    if (road) this.phases[road.variable] = this.firstChoice(road)
    const earliest =
      !road && ((this.isWide(top) && this.pivots[top] === 0) || (isEager && sequencing.isOrder[top])) ? sequencing.earliest() : -1
    const x = road?.variable ?? (earliest < 0 ? top : earliest)
    store.save()
    this.lastDecided = x
    return this.narrow(x) && this.traceDecision(x)
  }

  /** The most pressing of the stops that are left, and among those the cheapest. */
  private firstChoice({ variable, ranks = [] }: Successor): number {
    const values = this.store.valuesOf(variable)
    const least = Math.min(...values.map((value) => ranks[value] ?? 0))
    return cheapestAmong(
      values.filter((value) => (ranks[value] ?? 0) === least),
      this.costs[variable] ?? [],
    )
  }

  private cheapestLeft(x: number): number {
    const { store, costs } = this
    return costs[x] ? cheapestAmong(store.valuesOf(x), costs[x]) : store.low(x)
  }

  private narrow(x: number): boolean {
    const { store, cheapest } = this
    const wish = this.isWide(x) ? cheapest[x] : this.phases[x]
    if (store.isListed(x)) {
      const value = store.allows(x, wish)
        ? wish
        : store.allows(x, cheapest[x])
          ? cheapest[x]
          : this.cheapestLeft(x)
      return store.restrict(x, value, value)
    }
    const [low, high] = [store.low(x), store.high(x)]
    const pivot = this.pivots[x]
    if (low < pivot && pivot <= high) return store.restrict(x, 0, pivot - 1)
    const margin = this.isHalved[x] && pivot === 0 ? Math.floor((high - low) / 2) : 0
    return wish <= low
      ? store.restrict(x, 0, low + margin)
      : store.restrict(x, Math.min(wish, high - margin), Infinity)
  }

  private resolveConflict(): 'core' | undefined {
    const { analysis, activities, phases } = this
    this.run.tally.cuts++
    if (this.lastDecided >= 0 && this.isWide(this.lastDecided)) this.isHalved[this.lastDecided] = 1
    this.run.tally.trace?.cut(this.tracedAt(this.store.level), 'conflict')
    const lesson = this.store.level > this.floor ? analysis.analyse(this.state.queue.failed, this.floor) : undefined
    this.isExhausted = !lesson && this.floor === 0
    if (!lesson) return this.isExhausted ? undefined : 'core'
    for (const change of analysis.met) {
      const x = this.history.variables[change]
      if (x >= phases.length) continue
      const isTime = this.isWide(x) && this.state.sequencing.isUnordered[x]
      if (isTime) this.pivots[x] = this.history.values[change] + Number(this.history.kinds[change] === AT_MOST)
      if (isTime || !this.isWide(x)) activities.bump(x)
    }
    activities.decay()
    this.run.pace.work += 4 * analysis.met.length
    this.run.tally.add('conflicts')
    this.conflicts++
    this.recentGlue += RECENT * (lesson.glue - this.recentGlue)
    this.usualGlue += Math.max(USUAL, 1 / this.conflicts) * (lesson.glue - this.usualGlue)
    this.learn(lesson, lesson.glue + this.floor * CONFINED_GLUE)
    return undefined
  }

  private learn({ clause, level }: Lesson, glue: number): void {
    // What holds at the root is worth leaving a confinement for.
    if (level === 0) this.floor = 0
    this.backjump(level)
    this.isAlive = this.state.clauses.learn(clause, glue)
  }

  private get isRestartDue(): boolean {
    if (this.conflicts >= this.reduceAt) return true
    return this.conflicts >= this.restartedAt + LEAST_RUN && this.recentGlue > RESTART_MARGIN * this.usualGlue
  }

  private restart(assumed: number): void {
    this.backjump(this.conflicts >= this.reduceAt ? 0 : assumed)
    this.restartedAt = this.conflicts
    if (this.guide) this.phases.set(this.guide)
  }

  private reduce(): void {
    const { pace, memory } = this.run
    this.state.clauses.reduce()
    this.reduceAt = this.conflicts + pace.thresholds.learntClauses * Math.sqrt(++this.reductions + 1)
    memory.require(this.state.clauses.bytes, 'the learnt clauses')
  }

  private backjump(level: number): void {
    const { store, history, phases, activities } = this
    if (level >= store.level) return
    let change = history.length - 1
    for (; change >= 0 && history.levels[change] > level; change--) {
      const x = history.variables[change]
      if (x >= phases.length) continue
      if (store.sizes[x] === 1) phases[x] = store.low(x)
      activities.insert(x)
    }
    for (const { parked } = this; parked.at(-1)! > level; parked.length -= 2)
      activities.insert(parked[parked.length - 2])
    this.run.pace.work += 6 * (history.length - change)
    store.restore(level)
    this.state.queue.clear()
    this.isAlive = true
  }
}
