import { declaredGap, gapBetween, isOneAmount } from '../algebra/gap.js'
import { isLawful } from '../algebra/trust.js'
import { messageOf, PrefsolveError } from '../errors.js'
import { namedAssignment } from '../model/indexed.js'
import type { ModelDefinition, Variables } from '../model/model.js'
import { always, type CallClock, type IfTime, never, OutOfTime } from './call-clock.js'
import { solverFor } from './check-options.js'
import { compareValues } from './compare.js'
import { needsNoEnds } from './confinement.js'
import { epsilonFor, solveWithin, thinned } from './epsilon.js'
import { OPEN } from '../model/tuples.js'
import { GuessCheck, notInferred } from './guessing.js'
import { withHiddenValues } from './probe.js'
import { Ledger } from './ledger.js'
import { MemoryExceeded } from './memory.js'
import type { RunOptions } from './options.js'
import { drain, Pace, type Steps } from './pace.js'
import type { Progress, Reason, Result, Solution } from './result.js'
import { Verification } from './rounding/verification.js'
import { INTERNALS, type Outcome, type Registry, type Run, type Solver, untilSettled } from './run.js'
import { refuted, Scrutiny } from './scrutiny.js'
import { checkedSolutions, listed } from './solutions.js'
import { type Started, startRun } from './start.js'
import { chosenIn, enginesOf, ignoredOptions, lacksOutcome, withSolutions } from './stats.js'
import { Tally } from './tally.js'
import { type Listener, Tracer } from './trace.js'
import { startFrom } from './warm-start.js'

/** A run this long says what its algebra looks like. */
const SLOW_SECONDS = 1
/** Pricing an entry exactly takes as long as checking this many. */
const WORK_OF_REPRICING = 4
/** Proving a slow algebra's lanes may take this part of the time limit. */
const PROVING_SHARE = 1 / 4

/** One solve, from the model to the result, with no notion of time: a driver steps it and says when to stop. */
export class Session<A, Vs extends Variables, E> {
  readonly tally = new Tally()
  private readonly solver: Solver
  private readonly ledger: Ledger
  private started?: Started<A>
  private guessCheck?: GuessCheck<A>
  private scrutiny?: Scrutiny<A>
  private verification?: Verification<A>
  /** Whether the engine has proved the model that it was given. */
  private isOver = false
  /** Why rounding leaves the engine's proof in doubt, if it does. */
  private doubt?: string
  /** The version that an abandoned run had reached. */
  private earlierVersion = 0
  /** The gap that will do. */
  private epsilon = 0
  /** The few solutions that stand for the others. */
  private few?: Solution<A, Vs>[]

  constructor(
    private readonly definition: ModelDefinition<A, Vs, E>,
    private readonly options: RunOptions<A>,
    private readonly registry: Registry,
    private readonly pace = new Pace(),
    private readonly clock?: CallClock,
  ) {
    this.solver = solverFor(options, registry)
    const { tally } = this
    tally.ledger = this.ledger = new Ledger(tally, pace, registry[INTERNALS]?.pluggedIn)
    tally.nodeLimit = options.nodeLimit ?? Infinity
    tally.onNodeLimit = () => pace.hurry()
    if (!options.onTrace) return
    const engine = () => this.ledger.engine ?? this.solver.name
    tally.trace = new Tracer(options.onTrace as Listener, engine, pace, () => (tally.trace = undefined))
  }

  private *start(options: RunOptions<A>, ifTimeToProve: IfTime): Steps<Started<A>> {
    const { registry, pace, tally } = this
    const started = yield* startRun(
      this.definition,
      options,
      { registry, pace, tally },
      this.clock,
      ifTimeToProve,
    )
    this.started = started
    this.verification = undefined
    if (!isLawful(started.model.algebra)) this.scrutiny = new Scrutiny(started, options.guard !== false)
    const { archive, problem } = started.run
    if (!tally.trace) return started
    tally.trace.packing = problem.space.packing
    archive.onAccept = (rows, row, indices) =>
      tally.trace?.solution(rows, row, namedAssignment(started.model.domains, indices))
    return started
  }

  private *solving({ run }: Started<A>, epsilon = this.epsilon): Steps<Outcome> {
    const { solver } = this
    const solve = (own: Run<A>) => untilSettled(own, () => solver.solve(own))
    const outcome = yield* run.metered(
      solver.name,
      epsilon > 0 ? solveWithin(run, epsilon, solve) : solve(run),
    )
    this.isOver = outcome === 'proved'
    if (outcome === 'proved' || outcome === 'approximate') return outcome
    this.tally.warnings.add(lacksOutcome(this.solver.name))
    return 'approximate'
  }

  *steps(): Steps<Outcome> {
    const { options, clock } = this
    const span = 1000 * PROVING_SHARE * (options.timeLimit ?? Infinity)
    const ifTime: IfTime =
      clock && span < Infinity ? (work) => clock.until(performance.now() + span, work) : always
    const first = yield* this.start(options, ifTime)
    const { model, run, inferred } = first
    this.epsilon = epsilonFor(model.algebra, options, (warning) => void this.tally.warnings.add(warning))
    this.guessCheck = inferred && new GuessCheck(inferred, model, run)
    if (this.scrutiny) yield* this.scrutiny.beforehand()
    if (first.first && !first.first.includes(OPEN)) run.offer(first.first)
    if (options.warmStart)
      yield* startFrom(
        run,
        model.domains,
        yield* withHiddenValues(options.warmStart, first.stated, options, run),
      )
    const outcome = (inferred && (yield* this.whileGuessHolds(first))) ?? (yield* this.solving(this.started!))
    const ending = outcome === 'proved' ? yield* this.confirmed() : outcome
    return this.epsilon > 0 ? yield* this.withinEpsilon(ending) : ending
  }

  /** Keeps few solutions that are within `epsilon` of the bound; false if even all are not. */
  private *thin(): Steps<boolean> {
    this.gather()
    const [solutions, bound] = [this.solutions(), this.bound()]
    const gap = declaredGap(this.started!.model.algebra)!
    const values = solutions.map(({ value }) => value)
    const kept = bound && (yield* thinned(gap, values, bound, this.epsilon, this.pace))
    if (kept && kept.size < solutions.length) this.few = solutions.filter((_, at) => kept.has(at))
    return kept !== undefined
  }

  /** Where rounding leaves what was given up in doubt, it solves exactly after all. */
  private *withinEpsilon(outcome: Outcome): Steps<Outcome> {
    if (this.scrutiny) yield* this.scrutiny.afterApproximation()
    if ((yield* this.thin()) || this.isOver) return this.few ? 'approximate' : outcome
    const exact = yield* this.solving(this.started!, 0)
    const ending = exact === 'proved' ? yield* this.confirmed() : exact
    yield* this.thin()
    return this.few ? 'approximate' : ending
  }

  /** Holds an engine's proof to the user's own algebra and numbers. */
  private *confirmed(): Steps<Outcome> {
    const started = this.started!
    started.run.flush = undefined
    if (this.confinement) return 'approximate'
    const fault = this.scrutiny && (yield* this.scrutiny.afterProof())
    if (fault && !started.inferred) throw refuted(started.model.algebra.name, fault)
    if (fault) {
      this.dropGuess(fault)
      const outcome = yield* this.solving(this.started!)
      return outcome === 'proved' ? yield* this.confirmed() : outcome
    }
    if (started.model.isRelaxed || !started.approximation.isExact) {
      // An engine's own fault must not pass for one of rounding.
      checkedSolutions(started, this.solver.name)
      this.doubt = yield* this.ledger.meter(this.solver.name, this.verificationOf(started).doubt())
    }
    if (this.rounding) this.ledger.retract()
    return 'proved'
  }

  /** Why made-up ends stand in the way of a proof, if they do. */
  private get confinement(): string | undefined {
    const { started } = this
    return started?.written.confinement && !needsNoEnds(started.stated, started.run)
      ? started.written.confinement
      : undefined
  }

  /** Why rounding stands in the way of a proof, if it does. */
  private get rounding(): string | undefined {
    return this.scrutiny?.rounding ?? this.doubt
  }

  private verificationOf(started: Started<A>): Verification<A> {
    const { options, registry, pace, tally } = this
    return (this.verification ??= new Verification(started, options, { registry, pace, tally }))
  }

  /** The verification, if the engine's solutions are not the user's as they stand. */
  private get repricing(): Verification<A> | undefined {
    const { started, verification } = this
    if (!started || (started.approximation.isExact && !verification?.candidates.areRenewed)) return undefined
    return this.verificationOf(started)
  }

  /** Undefined once the guess has failed. Checks come at growing intervals, and whenever solutions are read. */
  private *whileGuessHolds(started: Started<A>): Steps<Outcome | undefined> {
    const { pace } = this
    try {
      for (let due = 0, steps = this.solving(started); this.started === started; yield) {
        const step = steps.next()
        if (!step.done && pace.work < due) continue
        due = 4 * pace.work
        this.checkGuess()
        if (step.done && this.started === started) return step.value
      }
    } catch (thrown) {
      if ([MemoryExceeded, PrefsolveError, OutOfTime].some((kind) => thrown instanceof kind)) throw thrown
      this.dropGuess(`a bound made from it failed: ${messageOf(thrown)}`)
    }
    return undefined
  }

  private checkGuess(): void {
    const fault = this.guessCheck?.fault()
    if (fault) this.dropGuess(fault)
  }

  /** Starts again without inference, from the solutions so far. */
  private dropGuess(reason: string): void {
    if (!this.started) return
    const { model, run } = this.started
    if (this.options.packed === 'infer') this.tally.warnings.add(notInferred(model.algebra, reason))
    this.earlierVersion = run.archive.version + 1
    this.guessCheck = undefined
    this.isOver = false
    this.ledger.retract()
    const again = drain(this.start({ ...this.options, packed: true }, never))
    for (const assignment of run.archive.found().assignments) again.run.offer(assignment)
  }

  /** Has the engine offer the solutions that it holds back. */
  gather(): void {
    this.started?.run.gather()
  }

  /** Rises whenever a better solution is found. */
  get version(): number {
    const { earlierVersion, started, verification, few } = this
    return earlierVersion + (started?.run.archive.version ?? 0) + (verification?.version ?? 0) + Number(!!few)
  }

  /** The values, factors and constraints that `solutions` would go through, and the calls of functions among those. */
  get resultWork(): { items: number; calls: number } {
    if (!this.started) return { items: 0, calls: 0 }
    const { model, run, approximation } = this.started
    const calls = run.archive.size * model.factors.length
    const others = run.archive.size * (run.problem.sizes.length + model.constraints.length)
    return { items: others + calls * (approximation.scaling ? WORK_OF_REPRICING : 1), calls }
  }

  /** The best solutions that have been gathered, by the user's own numbers. */
  solutions(): Solution<A, Vs>[] {
    this.checkGuess()
    if (!this.started || this.few) return this.few ?? []
    const checked = checkedSolutions(this.started, this.solver.name)
    return listed(this.started, this.repricing?.candidates.best() ?? checked)
  }

  /** @param proved The solutions, if they are proved. */
  private bound(proved?: readonly Solution<A, Vs>[]): A[] | undefined {
    // An algebra that rounds by itself may do so either way.
    if (
      !this.started ||
      this.confinement ||
      this.scrutiny?.rounding ||
      this.started.approximation.ownRounding
    )
      return undefined
    const { run } = this.started
    const isWhole = this.isOver && run.archive.found().values.length < run.archive.count
    // The bound of a rounded model is a little too good, and proved solutions are their own.
    if (isWhole && proved && this.repricing && proved.length < run.archive.count) {
      const values = proved.map(({ value }) => value).sort(compareValues)
      return values.filter(
        (value, at) => at === 0 || !this.started?.model.algebra.equals(values[at - 1], value),
      )
    }
    const open = isWhole ? run.problem.space.rows() : run.bound?.()
    return open && withSolutions(run, open)
  }

  private gapTo(values: readonly A[], bound: readonly A[] | undefined): number | undefined {
    const gap = this.started && declaredGap(this.started.model.algebra)
    return gap && bound && gapBetween(gap, values, bound)
  }

  progress(seconds: number, ifTime = always): Progress<A> {
    const { started, repricing } = this
    const isAsFound = !repricing && !started?.model.isRelaxed
    const values = isAsFound
      ? (started?.run.archive.found().values.values().sort(compareValues) ?? [])
      : this.solutions().map(({ value }) => value)
    const bound = ifTime(() => this.bound())
    const gap = ifTime(() => this.gapTo(values, bound))
    return {
      seconds,
      nodes: this.tally.nodes,
      values,
      ...(bound && { bound }),
      ...(gap !== undefined && { gap }),
    }
  }

  /** @param stopped Why the run did not end in a proof, if it did not. */
  result(seconds: number, stopped?: Reason, ifTime = always): Result<A, Vs> {
    const { nodes, counters, jobSeconds, warnings } = this.tally
    ifTime(() => this.gather())
    const solutions = this.solutions()
    const { rounding, confinement } = this
    if (confinement) this.ledger.retract()
    const reason = stopped ?? (rounding === undefined ? undefined : 'rounding')
    const bound = ifTime(() => this.bound(reason ? undefined : solutions))
    const engines = this.started ? enginesOf(this.started.run, this.solver.name, bound, ifTime) : []
    const chosen = chosenIn(engines, this.solver.name, this.registry)
    const ignored = ignoredOptions(this.options, engines, this.registry)
    const packed = this.started?.run.problem.space.opaque === false
    const { size = 0, count = Infinity } = this.started?.run.archive ?? {}
    const partial = !reason && Math.max(size, solutions.length) >= count
    const isComplete = !reason && (!partial || isOneAmount(this.definition.algebra))
    const values = solutions.map(({ value }) => value)
    const gap = isComplete && values.length > 0 ? 0 : ifTime(() => this.gapTo(values, bound))
    const wantsAdvice =
      this.options.packed !== 'infer' &&
      !this.started?.inferred &&
      (seconds >= SLOW_SECONDS || reason === 'time' || reason === 'memory')
    const advice = wantsAdvice ? ifTime(() => this.started?.guesser.guess?.advice) : undefined
    return {
      status: reason ? 'unproved' : solutions.length > 0 ? 'optimal' : 'infeasible',
      ...(reason && { reason }),
      ...(this.options.task === 'ranked' && { ranked: true }),
      ...(partial && { partial }),
      solutions,
      ...(bound && { bound }),
      ...(gap !== undefined && { gap }),
      solver: this.solver.name,
      stats: {
        seconds,
        packed,
        nodes,
        ...(Object.keys(chosen).length > 0 && { chosen }),
        engines,
        counters,
        ...(jobSeconds.length > 0 && { jobSeconds }),
      },
      warnings: [...ignored, ...warnings, ...[confinement, rounding, advice].flatMap((own) => own || [])],
    }
  }
}
