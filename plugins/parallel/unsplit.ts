import type { Rows } from '../../src/fronts/space.js'
import { tightest } from '../../src/fronts/tightest.js'
import { MemoryExceeded } from '../../src/run/memory.js'
import type { Steps } from '../../src/run/pace.js'
import { type Outcome, type Run, type Solver, untilSettled } from '../../src/run/run.js'
import { floorsOf, type Job } from './job.js'
import type { Stage } from './stage.js'

/** The engine at work on the problem as it is, before the jobs and perhaps in a race with them. */
export class Unsplit<A> {
  /** Once there are jobs, the stage that says what its duty is. */
  stage?: Stage<A>
  private steps?: Steps<Outcome>
  private floors?: readonly number[]

  constructor(
    readonly run: Run<A>,
    engine: Solver,
  ) {
    run.role = () => (this.stage?.isSupported ? 'lead' : undefined)
    run.narrowing = () => this.floors
    this.steps = untilSettled(run, () => engine.solve(run))
  }

  get isRunning(): boolean {
    return this.steps !== undefined
  }

  /** Gives the outcome after the last step. */
  step(): Outcome | undefined {
    const step = this.steps?.next()
    return step?.done ? step.value : undefined
  }

  /** Its bound on the whole. Once it is narrowed it has none, and bounds the job that it keeps. */
  bound(): Rows<A> | undefined {
    const kept = this.floors && this.stage?.kept
    if (!kept) return this.run.bound?.()
    kept.bound = tightest([kept.bound, this.run.wholeBound()])
    return undefined
  }

  /**
   * True once it has proved the whole.
   * @param isLong Whether the jobs are worth giving way to.
   */
  stepBesideJobs(isLong: boolean): boolean {
    const { run, stage } = this
    if (!stage || !this.isRunning) return false
    const { kept, duty } = stage
    if (isLong && (duty === 'yields' || (duty === 'narrows' && !kept))) this.giveUp()
    if (kept && !this.floors && stage.isRestTaken(isLong)) this.narrowTo(kept.job, stage)
    if (!this.race()) return false
    if (!kept || !this.floors) return true
    this.giveUp()
    stage.adopt(run.archive.found())
    kept.ending = 'proved'
    return false
  }

  /** Leaves the totals below a job's floors to others, and its last bound on the whole to the stage. */
  private narrowTo(job: Job, { tree }: Stage<A>): void {
    tree.root.bound = this.run.wholeBound()
    this.floors = floorsOf(job, this.run.problem.space.width)
  }

  /** True once it has a proof. If it fails, the jobs carry on. */
  private race(): boolean {
    try {
      const outcome = this.step()
      if (outcome === 'proved') return true
      if (!outcome) return false
    } catch (thrown) {
      if (!(thrown instanceof MemoryExceeded)) throw thrown
    }
    this.giveUp()
    return false
  }

  /** Pauses until it is given up. It is stepped from outside, and whoever does that stops at its proof. */
  *waitedOut(): Steps {
    while (this.isRunning) yield
  }

  /** The jobs' steps. If they end without a proof, this run still gets its chance. */
  *backingUp(jobs: Steps<Outcome>): Steps<Outcome> {
    try {
      const outcome = yield* jobs
      if (outcome !== 'proved') yield* this.waitedOut()
      return outcome
    } catch (thrown) {
      if (thrown instanceof MemoryExceeded) yield* this.waitedOut()
      throw thrown
    }
  }

  /** Keeps its solutions and its bound, and lets go of its tables. */
  giveUp(): void {
    const { run } = this
    if (!this.steps) return
    run.flush?.()
    const kept = run.wholeBound()
    run.bound = kept && (() => kept)
    run.flush = this.steps = undefined
  }
}
