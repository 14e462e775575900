import { MemoryExceeded } from '../../src/run/memory.js'
import type { Steps } from '../../src/run/pace.js'
import type { Outcome } from '../../src/run/run.js'
import type { WorkerPool } from './pool.js'
import type { Entry } from './job-tree.js'
import type { Notice } from './messages.js'
import type { Stage } from './stage.js'

/** The parts of a search are very uneven, so each worker gets several. */
const JOBS_PER_WORKER = 4
/** A job that has run this long is cut again when workers are idle. */
const STRAGGLER_SECONDS = 1
/** One worker would only do the halves in turn, which is no quicker than the job itself. */
const LEAST_IDLE = 2

/** Stretches of a front overlap in their work, so there are few, but more where they are harder to balance. */
function piecesFor<A>({ shape, run }: Stage<A>, workers: number): number {
  if (shape === 'tree') return JOBS_PER_WORKER * workers
  return shape === 'front' && run.problem.space.width === 2 ? workers : 2 * workers
}

/** A run may be resumed with workers that have more memory. */
const withAnotherChance = (message: Notice): Notice =>
  'end' in message && message.end?.ending === 'memory' ? { ...message, end: undefined } : message

/** Keeps a pool busy with the jobs of some stages until all are accounted for. */
export class Scheduler<A> {
  /** Whether this thread had nothing to do in its last step. */
  isWaiting = false
  /** Messages for a stage that has not begun, which a resumed run hears early. */
  private early: readonly Notice[] = []
  /** Who was there to work when the pool was last told what to do. */
  private directed?: string

  /**
   * @param isThreadTaken Whether the coordinator's thread is busy with the problem unsplit.
   * @param jobs How many to start with; by default the pool's size decides.
   */
  constructor(
    private readonly pool: WorkerPool,
    private readonly isThreadTaken: () => boolean,
    private readonly jobs?: number,
  ) {}

  /** Whether the first jobs are cut, and there is someone to run them. */
  get isUnderWay(): boolean {
    return this.directed !== undefined && this.workers > 0
  }

  private get workers(): number {
    return this.pool.size - Number(this.pool.isLocal && this.isThreadTaken())
  }

  private *hear(stages: readonly Stage<A>[], messages: readonly Notice[]): Steps {
    const stageOf = ({ job }: Notice) => stages.find(({ number }) => number === job.stage)
    this.early = this.early.concat(messages.filter((message) => !stageOf(message)))
    for (const message of messages) yield* stageOf(message)?.hear(message) ?? []
  }

  /** Takes up where an earlier coordinator left off, and cuts what it had not. */
  private *plan(stages: readonly Stage<A>[]): Steps {
    const { early, jobs } = this
    this.early = []
    for (const stage of stages) stage.share()
    yield* this.hear(stages, [...early, ...this.pool.news()].map(withAnotherChance))
    const hard = stages.filter(({ shape }) => shape !== 'minor')
    for (const stage of jobs === undefined ? hard : stages) {
      const { root } = stage.tree
      if (root.halves || root.seconds !== undefined) continue
      if (jobs === undefined && stage.shape === 'knot' && (stage.duty === 'leads' || !this.isThreadTaken()))
        continue
      const isShared = jobs === undefined && stage.duty === 'narrows' && this.isThreadTaken()
      const pieces =
        jobs ?? (isShared ? Math.max(1, this.workers) + 1 : piecesFor(stage, Math.max(2, this.workers)))
      yield* stage.divide(root, Math.ceil(pieces / Math.max(1, hard.length)), false)
      if (isShared) stage.keepLastStretch()
    }
  }

  /** Gives idle workers the halves of the job that has run longest, which goes on meanwhile. */
  private *relieve(wanted: readonly (readonly [Stage<A>, Entry<A>])[]): Steps<boolean> {
    const idle = this.workers - wanted.length
    const [longest] = wanted
      .filter(([, { halves, seconds = 0 }]) => !halves && seconds >= STRAGGLER_SECONDS)
      .sort(([, a], [, b]) => (b.seconds ?? 0) - (a.seconds ?? 0))
    if (idle < LEAST_IDLE || !longest) return false
    const [stage, entry] = longest
    yield* stage.divide(entry, piecesFor(stage, idle), true)
    return entry.halves !== undefined
  }

  /** Tells the pool what is left to do; when nothing is, says how the stages have ended. */
  private *direct(stages: readonly Stage<A>[]): Steps<Outcome | undefined> {
    const agendas = stages.map((stage) => stage.agenda())
    // The stages take turns, so that each soon has a solution.
    const wanted = agendas
      .flatMap((agenda, at) =>
        agenda.filter(({ ending }) => !ending).map((entry, turn) => ({ at, entry, turn })),
      )
      .sort((a, b) => a.turn - b.turn)
      .map(({ at, entry }) => [stages[at], entry] as const)
    const forPool = wanted.filter(([{ kept }, entry]) => entry !== kept || !this.isThreadTaken())
    if (yield* this.relieve(forPool)) return yield* this.direct(stages)
    this.pool.want(forPool.map(([, { job }]) => job))
    if (wanted.length > 0) return undefined
    const unproved = agendas.flat()
    if (unproved.some(({ ending }) => ending === 'memory'))
      throw new MemoryExceeded('a job ran out of memory')
    return unproved.length > 0 ? 'approximate' : 'proved'
  }

  /**
   * `proved` only when every job is, or when no more is needed.
   * @param isEnough Called whenever something has been heard.
   */
  *settle(stages: readonly Stage<A>[], isEnough: () => boolean): Steps<Outcome> {
    const { pool } = this
    yield* this.plan(stages)
    for (this.directed = undefined; ; yield) {
      this.isWaiting = false
      const news = pool.news()
      const staff = `${pool.size} ${this.isThreadTaken()}`
      if (news.length > 0 || this.directed !== staff) {
        this.directed = staff
        yield* this.hear(stages, news)
        const outcome = isEnough() ? 'proved' : yield* this.direct(stages)
        if (outcome) {
          pool.want([])
          return outcome
        }
      }
      this.isWaiting = !this.isThreadTaken() && !pool.work()
    }
  }
}
