import { join, type PartRun } from '../../solvers/engines/decomposition/join.js'
import { through } from '../../solvers/engines/decomposition/through.js'
import { simpleRootBound } from '../../solvers/relaxations/simple.js'
import type { Codec } from '../../src/algebra/codec.js'
import { tightest } from '../../src/fronts/tightest.js'
import type { Steps } from '../../src/run/pace.js'
import { type Outcome, Run, type Solver } from '../../src/run/run.js'
import type { Workshop } from './attempt.js'
import type { WorkerPool } from './pool.js'
import { Scheduler } from './scheduler.js'
import { TIES } from './job.js'
import { partsOf } from './parts.js'
import { planFor } from './shape.js'
import { Stage } from './stage.js'
import { Unsplit } from './unsplit.js'

export interface Staffing<A> {
  readonly codec: Codec<A>
  /** Asked between the steps of the unsplit run. */
  readonly isTimeToSplit: () => boolean
  /** The same, once there are jobs. Cutting repeats work, so the unsplit run gives way to them only in a long run. */
  readonly isLong: () => boolean
  /** Called at most once, when the problem is split. */
  readonly hire: (workshop: Workshop<A>) => WorkerPool
  /** How many jobs to start with. */
  readonly jobs?: number
}

/** Runs an engine as usual for a while, and then on jobs, whose fronts it merges. */
export class Coordinator<A> {
  private readonly unsplit: Unsplit<A>
  /** The run through which the jobs' front reaches the user's archive. */
  private readonly merged: Run<A>
  private scheduler?: Scheduler<A>

  constructor(
    private readonly run: Run<A>,
    private readonly engine: Solver,
    private readonly staffing: Staffing<A>,
  ) {
    this.unsplit = new Unsplit(run.with({}), engine)
    this.merged = run.with({})
    run.bound = () => tightest([this.unsplit.bound(), this.merged.bound?.()])
    run.flush = () => [this.unsplit.run, this.merged].forEach((own) => own.flush?.())
  }

  get isWaiting(): boolean {
    return this.scheduler?.isWaiting ?? false
  }

  *solve(): Steps<Outcome> {
    // Jobs keep only their optima.
    if (this.run.archive.task === 'ranked') {
      this.run.tally.warnings.add('the task "ranked" runs on one thread')
      return yield* this.engine.solve(this.run)
    }
    const { unsplit, staffing } = this
    for (; !staffing.isTimeToSplit(); yield) {
      const outcome = unsplit.step()
      if (outcome) return outcome
    }
    for (const inJobs = this.solveInJobs(); ; yield) {
      const step = inJobs.next()
      if (step.done) return step.value
      const isLong = staffing.jobs !== undefined || (this.scheduler?.isUnderWay === true && staffing.isLong())
      if (unsplit.stepBesideJobs(isLong)) return 'proved'
    }
  }

  private *solveInJobs(): Steps<Outcome> {
    const { run, engine, unsplit, staffing } = this
    const { codec } = staffing
    unsplit.run.flush?.()
    const front = new Run(run.problem, run)
    for (const assignment of run.archive.found().assignments) front.offer(assignment)
    const parts = yield* partsOf(front, engine)
    const runs = parts.map((part) => part.run)
    const pool = staffing.hire({ whole: run, parts: runs, engine, codec })
    const { shapes, duty } = planFor(run, runs, engine)
    const main = shapes.findIndex((shape) => shape !== 'minor')
    const stages = shapes.map(
      (shape, at) => new Stage(at, runs[at], shape, pool, codec, at === main ? duty : undefined),
    )
    unsplit.stage = stages[main]
    const scheduler = (this.scheduler = new Scheduler<A>(pool, () => unsplit.isRunning, staffing.jobs))
    // One other thread would do the jobs in turn, which gains nothing.
    if (duty === 'races' && pool.isLocal && pool.size <= 2 && staffing.jobs === undefined) {
      run.tally.warnings.add(
        'this problem or task does not divide well between two threads, so it stayed on one',
      )
      yield* unsplit.waitedOut()
    }
    const outcome = yield* through(this.merged, front, () => this.findFront(front, parts, stages, scheduler))

    const { archive } = run
    const isFull = () => archive.size >= archive.count
    if (outcome !== 'proved' || archive.task !== 'all' || archive.size === 0 || isFull()) return outcome
    return yield* scheduler.settle([new Stage(TIES, run, 'tree', pool, codec)], isFull)
  }

  private *findFront(
    front: Run<A>,
    parts: readonly PartRun<A>[],
    stages: readonly Stage<A>[],
    scheduler: Scheduler<A>,
  ): Steps<Outcome> {
    for (const { run, tree } of stages)
      run.bound = () => tree.bound() ?? simpleRootBound(run.problem, run.pace)
    const isInfeasible = () =>
      stages.some(({ run, tree }) => run.archive.size === 0 && tree.open().length === 0)
    const settling = scheduler.settle(stages, () => {
      this.exchange(stages)
      return isInfeasible()
    })
    const outcome = yield* this.unsplit.backingUp(settling)
    // Handing the front over clears the archive's call to search again, which that run relies on.
    this.unsplit.giveUp()
    if (outcome === 'proved' && parts.length > 1 && !isInfeasible()) yield* join(front, parts)
    return outcome
  }

  /** With one part, its solutions are the problem's, and go both ways. An unsplit run that has left its helpers to a job needs them too. */
  private exchange([stage, another]: readonly Stage<A>[]): void {
    if (!another || this.unsplit.stage?.duty === 'leads') this.merged.flush?.()
    if (!another && this.unsplit.isRunning) stage.adopt(this.run.archive.found())
  }
}
