import type { Codec } from '../../src/algebra/codec.js'
import type { Found } from '../../src/fronts/archive.js'
import type { Rows } from '../../src/fronts/space.js'
import { Heap } from '../../src/heap.js'
import type { Steps } from '../../src/run/pace.js'
import type { Run } from '../../src/run/run.js'
import type { WorkerPool } from './pool.js'
import { Cutter, type Proposal } from './cutter.js'
import { decodeBound, priceWitness, refuseMessage, toWitness } from './encoding.js'
import { byLane, byValue, holds, type Job, wholeStage } from './job.js'
import { type Entry, JobTree } from './job-tree.js'
import type { Notice, Report, Split, Witness } from './messages.js'
import type { Duty, Shape } from './shape.js'

/** The coordinator's side of one part of a problem, or of the search for ties: its jobs and their merged answer. */
export class Stage<A> {
  readonly tree: JobTree<A>
  /** The stretch of a front that is left to the unsplit run, while that goes on. */
  kept?: Entry<A>
  private readonly cutter: Cutter<A>
  private readonly priced: Rows<A>

  /** @param duty The unsplit run's, where that concerns this stage. */
  constructor(
    readonly number: number,
    readonly run: Run<A>,
    readonly shape: Shape,
    private readonly pool: WorkerPool,
    private readonly codec: Codec<A>,
    readonly duty?: Duty,
  ) {
    this.tree = new JobTree({ ...wholeStage(number), ...(duty === 'leads' && { isSupport: true }) }, () =>
      run.problem.space.rows(),
    )
    this.cutter = new Cutter(run)
    this.priced = run.problem.space.rows()
  }

  /** Whether a job is under way that runs all but the favourite on the whole stage. */
  get isSupported(): boolean {
    const { job, seconds, ending } = this.tree.root
    return Boolean(job.isSupport) && seconds !== undefined && !ending
  }

  /** Leaves to the unsplit run the last stretch, which floors alone set apart from the others. */
  keepLastStretch(): void {
    let last = this.tree.root
    while (last.halves && !last.racing) last = last.halves[1]
    if (last !== this.tree.root && last.job.ranges.length === 0 && !last.halves) this.kept = last
  }

  /** Whether all but the kept stretch is proved, or else, if that will do, under way. */
  isRestTaken(mayBeUnderWay: boolean): boolean {
    return this.tree
      .open()
      .every(
        (entry) => entry === this.kept || (mayBeUnderWay && entry.seconds !== undefined && !entry.ending),
      )
  }

  /** Takes in solutions that no job has found. */
  adopt({ values, assignments }: Found<A>): void {
    const taken = assignments.filter((assignment, row) => this.run.archive.offer(values, row, assignment))
    if (taken.length > 0) this.pool.share(this.number, taken.map(toWitness))
  }

  /** Tells the jobs of the solutions in the archive. */
  share(): void {
    this.pool.share(this.number, this.run.archive.found().assignments.map(toWitness))
  }

  private merge(witness: Witness): void {
    const { run, priced } = this
    run.archive.offer(priced, 0, priceWitness(run.problem, witness, priced))
  }

  private halvesOf({ job: { isSupport: _, ...job }, cut }: Split): Job[] {
    const { sizes, space } = this.run.problem
    if ('variable' in cut) {
      const size = sizes[cut.variable] ?? refuseMessage('there is no such variable')
      return byValue(job, cut.variable, cut.upTo, size)
    }
    // The halves leave out what this solution beats, so it must be in the archive.
    this.merge(cut.at)
    if (cut.lane >= space.width || !space.acceptable(this.priced, 0))
      refuseMessage('a cut is not at a solution')
    return byLane(job, cut.lane, [...this.priced.lanes.subarray(0, space.width)])
  }

  private *mergeAll(solutions: readonly Witness[]): Steps {
    const { problem, pace, archive } = this.run
    for (const witness of solutions) {
      this.merge(witness)
      if (pace.due(problem.terms.length + witness.length + archive.cost)) yield
    }
  }

  private *hearReport({ job, solutions, bound, seconds, nodes, end }: Report): Steps {
    const { problem, tally } = this.run
    yield* this.mergeAll(solutions)
    // Only now, since the bound and the proof count on those solutions.
    const entry = this.tree.entryOf(job)
    tally.apart(() => (tally.nodes += nodes))
    entry.seconds = seconds
    if (bound) entry.bound = decodeBound(bound, problem.space, this.codec)
    if (!end || entry.ending === 'proved') return
    entry.ending = end.ending
    tally.jobSeconds.push(seconds)
    tally.ledger?.absorb(end.engines ?? [], end.chosen)
    for (const warning of end.warnings) tally.warnings.add(warning)
  }

  *hear(message: Notice): Steps {
    if ('cut' in message) this.tree.split(message.job, this.halvesOf(message), message.racing)
    else if ('known' in message) yield* this.mergeAll(message.known)
    else yield* this.hearReport(message)
  }

  private propose({ job }: Entry<A>): Proposal | undefined {
    const { cutter, shape } = this
    return (shape === 'front' && cutter.alongFront(job)) || cutter.byValue(job)
  }

  /** The open jobs in the order to start them: first where the best solution lies, and then the largest. */
  agenda(): Entry<A>[] {
    const [best] = this.run.archive.found().assignments
    const rank = ({ job, size = 0 }: Entry<A>) => (best && holds(job, best) ? Number.MAX_VALUE : size)
    return this.tree.open().sort((a, b) => rank(b) - rank(a))
  }

  /** Cuts a job into at most this many, the largest piece first. */
  *divide(whole: Entry<A>, pieces: number, racing: boolean): Steps {
    const largest = new Heap<{ entry: Entry<A>; proposal: Proposal }>()
    const consider = (entry: Entry<A>) => {
      const proposal = entry.halves ? undefined : this.propose(entry)
      entry.size = proposal?.size
      if (proposal) largest.push(-proposal.size, { entry, proposal })
    }
    consider(whole)
    for (let count = 1; count < pieces && largest.size > 0; count++) {
      const { entry, proposal } = largest.pop()
      const split = { job: entry.job, cut: proposal.cut, racing: racing && entry === whole }
      yield* this.hear(split)
      this.pool.record(split)
      entry.halves?.forEach(consider)
      if (this.run.pace.due(0)) yield
    }
  }
}
