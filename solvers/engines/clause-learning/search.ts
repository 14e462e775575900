import type { Removal } from '../../../src/propagator.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { ConflictAnalysis, type Lesson } from '../../kernel/conflict-analysis.js'
import { DIFFERS } from '../../kernel/history.js'
import { type Literal, NEVER } from '../../kernel/literals.js'
import type { Store } from '../../kernel/store.js'
import { PERMANENT } from '../../constraints/clauses.js'
import type { LinearState } from '../search/linear-state.js'
import { LinearCuts } from './linear-cuts.js'
import { narrowingIn } from '../../../src/run/trace.js'
import { Probing } from './probing.js'
import { Decisions } from './decisions.js'

/** `core`: no solution meets the assumptions. `exhausted`: there is none at all. `paused`: the work is spent. */
export type Finding = 'solution' | 'core' | 'exhausted' | 'paused'

/** A restart comes when the glue of recent clauses is this much over the usual (Audemard and Simon). */
const RESTART_MARGIN = 1.1
const [RECENT, USUAL] = [1 / 32, 1 / 4096]
const LEAST_RUN = 30
/** What the one level of a confinement counts for in the glue of a clause. */
const CONFINED_GLUE = 6

/** Conflict-driven search: it learns a clause from each dead end, and jumps back to where that first applies. */
export class LearningSearch<A> {
  /** After `core`, the positions of assumptions that cannot all hold. */
  core: number[] = []
  readonly decisions: Decisions<A>
  /** The work that it has done. */
  spent = 0
  /** By lane, a sum that no solution which is left is below. */
  readonly least: number[]
  /** And one that none is above. */
  readonly most: number[]
  private readonly store: Store
  private readonly analysis: ConflictAnalysis
  private readonly probing: Probing<A>
  private readonly cuts?: LinearCuts<A>
  /** By level, the numbers of the nodes in the trace. */
  private readonly traced: number[] = []
  /** 1 while it is confined. That level has many decisions, so nothing on it can be resolved. */
  private floor = 0
  private isExhausted = false
  private isAlive = true
  /** The work of probing, which is not among what it has `spent`. */
  private probed = 0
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
    const history = store.keepHistory()
    this.analysis = new ConflictAnalysis(store, history, clauses.literals, run.pace)
    this.reduceAt = run.pace.thresholds.learntClauses
    if (form.lanes.length > 0 || form.sums.length > 0) this.cuts = new LinearCuts(run, state)
    this.probing = new Probing(state)
    this.decisions = new Decisions(run, state, history)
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
    this.decisions.preferCheapest()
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

  /** Rules out the solution that it has just found, and no other but those that differ in hidden variables alone. */
  passOver(): void {
    const { state } = this
    const { literals } = state.clauses
    const hidden = this.run.model?.domains.hidden
    const lesson = this.analysis.againstDecisions()
    const isTelling = (x: number) => !hidden || (x < this.run.problem.sizes.length && !hidden.has(x))
    if (lesson.clause.length === 0) this.isExhausted = true
    // Other decisions on selectors or hidden variables would lead to the same solution.
    else if (
      state.form.hasSelectors ||
      this.floor > 0 ||
      !lesson.clause.every((own) => isTelling(literals.variables[own >> 1]))
    )
      this.impose(
        Array.from(state.solution(), (value, x) => (isTelling(x) ? literals.of(x, DIFFERS, value) : NEVER)),
      )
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
      else if (store.level === 0 && state.exchange?.hasNews) this.isAlive = state.exchange.adopt()
      else if (store.level === 0 && this.conflicts >= this.reduceAt) this.reduce()
      else if (store.level === 0 && this.probe()) before = pace.work - 10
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
      if (this.spent + this.probed < this.pausedAt + pace.quantum && tally.nodes < tally.nodeLimit) continue
      this.pausedAt = this.spent + this.probed
      yield
    }
    return finding ?? 'exhausted'
  }

  /** At the root and at rest; false if no probe is due. A short search is over before any is. */
  private probe(): boolean {
    const { store, probing } = this
    const { queue, clauses } = this.state
    const { pace } = this.run
    const literal = 4 * this.conflicts >= pace.thresholds.learntClauses ? probing.next(this.spent) : undefined
    if (literal === undefined) return false
    const before = pace.work
    store.save()
    const hasFailed = !clauses.literals.enforce(literal) || !queue.run(before + pace.quantum)
    const lesson = hasFailed ? this.analysis.analyse(queue.failed) : undefined
    store.restore(0)
    queue.clear()
    if (hasFailed) this.isAlive = lesson !== undefined && clauses.learn(lesson.clause, lesson.glue)
    probing.note(pace.work - before + 20, hasFailed)
    this.probed += pace.work - before
    return true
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

  /** False at a solution. */
  private decide(): boolean {
    const x = this.decisions.next(this.floor === 0)
    if (x < 0) return false
    this.store.save()
    this.decisions.narrow(x)
    return this.traceDecision(x)
  }

  private resolveConflict(): 'core' | undefined {
    const { analysis } = this
    this.run.tally.cuts++
    this.run.tally.trace?.cut(this.tracedAt(this.store.level), 'conflict')
    const lesson =
      this.store.level > this.floor ? analysis.analyse(this.state.queue.failed, this.floor) : undefined
    this.isExhausted = !lesson && this.floor === 0
    if (!lesson) return this.isExhausted ? undefined : 'core'
    this.decisions.blame(analysis, lesson.clause)
    this.run.tally.add('conflicts')
    this.conflicts++
    this.recentGlue += RECENT * (lesson.glue - this.recentGlue)
    this.usualGlue += Math.max(USUAL, 1 / this.conflicts) * (lesson.glue - this.usualGlue)
    this.state.exchange?.tellClause(lesson.clause)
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
    this.decisions.preferGuide()
  }

  private reduce(): void {
    const { pace, memory } = this.run
    this.state.reduce()
    this.reduceAt = this.conflicts + pace.thresholds.learntClauses * Math.sqrt(++this.reductions + 1)
    memory.require(this.state.clauses.bytes, 'the learnt clauses')
  }

  private backjump(level: number): void {
    if (level >= this.store.level) return
    this.decisions.reopen(level)
    this.state.queue.clear()
    this.isAlive = true
  }
}
