import type { Steps } from '../../../src/run/pace.js'
import { Attempt, type Workshop } from '../../parallel/attempt.js'
import { attend } from '../../parallel/attend.js'
import { Board, type WorkerPool } from '../../parallel/pool.js'
import { type Job, keyOf } from '../../parallel/job.js'
import type { Report, Witness } from '../../parallel/messages.js'
import type { JobThreads, RunningJob } from './job-threads.js'
import type { SharedOrder } from './protocol.js'

interface PoolJob {
  readonly running: RunningJob
  readonly unread: () => Witness[]
}

/** The calling thread and the job threads. That thread is warm and has the model, so it takes jobs too. */
export class ThreadPool<A> implements WorkerPool {
  readonly isLocal = true
  private readonly board = new Board()
  private readonly inPool = new Map<string, PoolJob>()
  private here?: { readonly key: string; readonly steps: Steps<Report> }
  private waiting: Job[] = []
  /** A job stays wanted until the coordinator has heard of its end, and must not start again meanwhile. */
  private readonly started = new Set<string>()
  private reports: Report[] = []
  private failure?: { readonly thrown: unknown }

  constructor(
    readonly size: number,
    private readonly jobThreads: JobThreads,
    private readonly order: SharedOrder,
    private readonly workshop: Workshop<A>,
  ) {}

  want(jobs: readonly Job[]): void {
    const wanted = new Set(jobs.map(keyOf))
    if (this.here && !wanted.has(this.here.key)) this.here = undefined
    for (const [key, { running }] of this.inPool) if (!wanted.has(key)) running.tell('stop')
    for (const key of this.started) if (!wanted.has(key)) this.started.delete(key)
    this.waiting = [...jobs]
    this.fillPool()
  }

  private take(): Job | undefined {
    const at = this.waiting.findIndex((job) => !this.started.has(keyOf(job)) && !this.inPool.has(keyOf(job)))
    if (at >= 0) this.started.add(keyOf(this.waiting[at]))
    return at < 0 ? undefined : this.waiting.splice(at, 1)[0]
  }

  private fillPool(): void {
    while (this.inPool.size < this.size - 1 && !this.failure) {
      const job = this.take()
      if (!job) return
      const running = this.jobThreads.run(this.order, job, (report) => this.hear(report))
      this.inPool.set(keyOf(job), { running, unread: this.board.reader(job.stage) })
      this.passOn()
      void running.ended
        .then((report) => report && this.hear(report))
        .catch((thrown: unknown) => (this.failure ??= { thrown }))
        .then(() => {
          this.inPool.delete(keyOf(job))
          this.fillPool()
        })
    }
  }

  private hear(report: Report): void {
    this.reports.push(report)
    this.board.relay(report)
    this.passOn()
  }

  private passOn(): void {
    for (const { running, unread } of this.inPool.values()) {
      const solutions = unread()
      if (solutions.length > 0) running.tell(solutions)
    }
  }

  share(stage: number, solutions: readonly Witness[]): void {
    this.board.post(stage, solutions)
    this.passOn()
  }

  /** A run on threads is not resumed. */
  record(): void {}

  news(): readonly Report[] {
    const { reports, failure } = this
    if (reports.length === 0 && failure) throw failure.thrown
    this.reports = []
    return reports
  }

  work(): boolean {
    const job = this.here ? undefined : this.take()
    if (job) {
      const line = { receive: this.board.reader(job.stage), send: (report: Report) => this.hear(report) }
      this.here = { key: keyOf(job), steps: attend(new Attempt(job, this.workshop), line) }
    }
    const step = this.workshop.whole.tally.apart(() => this.here?.steps.next())
    if (step?.done) {
      this.here = undefined
      this.hear(step.value)
    }
    return step !== undefined
  }
}
