import { auto } from '../../solvers/portfolio/auto.js'
import { branchAndBound } from '../../solvers/engines/branch-and-bound.js'
import type { Codec } from '../../src/algebra/codec.js'
import { PrefsolveError } from '../../src/errors.js'
import { archiveOfTies } from '../../src/fronts/archives/create.js'
import type { Rows } from '../../src/fronts/space.js'
import { hasIntervals, price } from '../../src/problem/problem.js'
import type { Steps } from '../../src/run/pace.js'
import { Ledger } from '../../src/run/ledger.js'
import { INTERNALS, Run, type Solver } from '../../src/run/run.js'
import { Tally } from '../../src/run/tally.js'
import { encodeBound, priceWitness, refuseMessage, toWitness } from './encoding.js'
import { type Job, restricted, TIES } from './job.js'
import type { Ending, Report, Witness } from './messages.js'
import type { Indices } from '../../src/model/tuples.js'
import { clauseLearning } from '../../solvers/engines/clause-learning/clause-learning.js'

/** What is needed to run any job of one solve. */
export interface Workshop<A> {
  /** The run on the whole problem, with the user's task. */
  readonly whole: Run<A>
  /** A run on each part. Only their problems and settings are used. */
  readonly parts: readonly Run<A>[]
  readonly engine: Solver
  readonly codec: Codec<A>
}

/**
 * One try at one job, with no notion of time. Whatever the task, it finds the job's whole front: were each
 * job to cut against an incumbent of its own, all of them could miss every optimum.
 */
export class Attempt<A> {
  private readonly stage: Run<A>
  private readonly run: Run<A>
  private readonly priced: Rows<A>
  private readonly borrowed = new Set<Witness>()
  private readonly arrivals: () => readonly Indices[]
  private nodesTold = 0

  constructor(
    private readonly job: Job,
    private readonly workshop: Workshop<A>,
  ) {
    const { whole, parts } = workshop
    this.stage = job.stage === TIES ? whole : (parts[job.stage] ?? refuseMessage('there is no such part'))
    const { sizes, space } = this.stage.problem
    if (
      job.ranges.some(([x]) => x >= sizes.length) ||
      [...job.limits, ...job.floors].some(([lane]) => lane >= space.width)
    ) {
      refuseMessage('there is no such variable or objective')
    }
    const { model } = this.stage
    const { memory, archive } = whole
    const problem = restricted(this.stage.problem, job)
    const tally = new Tally()
    tally.ledger = new Ledger(tally, whole.pace, whole.registry[INTERNALS]?.pluggedIn)
    this.run = new Run(
      problem,
      { ...this.stage, memory, tally, source: model && { model, problem } },
      job.stage === TIES ? archiveOfTies(archive, problem.space, memory) : undefined,
    )
    this.run.role = () => (job.isSupport ? 'support' : undefined)
    this.arrivals = this.run.archive.arrivals()
    this.priced = problem.space.rows()
  }

  /** Rises whenever its solutions improve. */
  get version(): number {
    return this.run.archive.version
  }

  /** Takes in other jobs' solutions, the latest first since they tend to beat the earlier. */
  private *learn(solutions: readonly Witness[]): Steps {
    const { run, stage, priced, borrowed } = this
    for (const witness of solutions.toReversed()) {
      if (run.archive.offer(priced, 0, priceWitness(stage.problem, witness, priced))) borrowed.add(witness)
      if (run.pace.due(stage.problem.terms.length + witness.length + run.archive.cost)) yield
    }
  }

  /** @param inbox Gives the solutions of the job's stage that are new since its last call. */
  *solve(inbox: () => readonly Witness[]): Steps<Ending> {
    const { run, job, workshop } = this
    // With the front known, auto would only find it again before it searched for ties.
    const search = hasIntervals(run.problem) ? clauseLearning : branchAndBound
    const engine = job.stage === TIES && workshop.engine === auto ? search : workshop.engine
    const start = () => run.metered(engine.name, engine.solve(run))
    for (let steps = start(); ; yield) {
      yield* this.learn(inbox())
      const step = steps.next()
      if (!step.done) continue
      if (step.value !== 'proved') return step.value
      if (run.archive.reopen()) steps = start()
      // An archive that is full has cut ties unseen, so it proves nothing about the rest of the job.
      else return run.archive.size < run.archive.count ? 'proved' : 'approximate'
    }
  }

  /** Branches were cut against these values, so each is held to its assignment. */
  private checkValues(): void {
    const { stage, priced, run } = this
    const { values, assignments } = run.archive.found()
    const { space } = stage.problem
    const isTrue = (assignment: Indices, row: number) =>
      price(stage.problem, assignment, priced) && (!space.packing || space.equals(priced, 0, values, row))
    if (assignments.every(isTrue)) return
    throw new PrefsolveError(
      'unsound-answer',
      `${this.workshop.engine.name} valued an assignment wrongly in a job`,
    )
  }

  report(seconds: number, ending?: Ending, warning?: string): Report {
    const { run, job } = this
    const { nodes, chosen, warnings, ledger } = run.tally
    if (ending === 'proved') this.checkValues()
    else run.gather()
    const witnesses = (ending ? run.archive.found().assignments : this.arrivals()).map(toWitness)
    const solutions = ending ? witnesses : witnesses.filter((witness) => !this.borrowed.has(witness))
    const bound = ending === 'proved' || job.stage === TIES ? undefined : run.bound?.()
    const report = {
      job,
      solutions,
      bound: bound && encodeBound(bound, run.problem.space, this.workshop.codec),
      seconds,
      nodes: nodes - this.nodesTold,
      end: ending && {
        ending,
        chosen,
        engines: ledger?.efforts,
        warnings: [...warnings, ...(warning ? [warning] : [])],
      },
    }
    this.nodesTold = nodes
    return report
  }
}
