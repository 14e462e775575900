import { Findings } from '../../src/run/findings.js'
import { MemoryExceeded } from '../../src/run/memory.js'
import type { Steps } from '../../src/run/pace.js'
import { type Outcome, type Run, type Solver, untilSettled } from '../../src/run/run.js'
import type { Job } from './job.js'

/** The engine at work on the problem as it is, before the jobs and perhaps in a race with them. */
export class Unsplit<A> {
  private steps?: Steps<Outcome>

  constructor(
    readonly run: Run<A>,
    engine: Solver,
  ) {
    if (run.archive.wantsFront) run.findings = new Findings()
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

  /** Has it leave the totals below a job's floors to others. Its proof and its bound are then the job's. */
  narrowTo({ floors }: Job): void {
    const findings = this.run.findings!
    const endless = new Array<number>(this.run.problem.space.width).fill(Infinity)
    findings.emptyBoxes.push(...floors.map(([lane, least]) => endless.with(lane, least - 1)))
    findings.isNarrowed = true
  }

  get isNarrowed(): boolean {
    return this.run.findings?.isNarrowed ?? false
  }

  /** A step beside the jobs, who carry on if this fails. True once it has a proof. */
  race(): boolean {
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
