import { Chance } from '../../../src/chance.js'
import type { Indices } from '../../../src/model/tuples.js'
import { hasIntervals } from '../../../src/problem/problem.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import type { LinearState } from '../search/linear-state.js'
import type { Values } from '../search/sequencing.js'
import type { Finding, LearningSearch } from './search.js'
import { Vicinities } from './vicinities.js'
import { leadingStages } from '../../views/gauge.js'

/** Against the search's own work, the most and the least that it gets, by how lately it has gained. */
const [MOST_SHARE, LEAST_SHARE] = [8, 1 / 16]
/** That share halves with so many moves in a row that gain nothing, and so many more for each that has gained. */
const [PATIENCE, PATIENCE_PER_GAIN] = [6, 0.25]
/** The turns of the search before it begins. */
const DELAY = 4
/** The dead ends at which a neighbourhood is given up. */
const LESSONS = 10
/** The chance that a move starts from an end of the front, and that it may lose in the other lanes. */
const [AT_END, MAY_LOSE] = [0.25, 0.6]
/** What a move asks for, against the last gain, or else against what it last asked for. */
const [AFTER_GAIN, AFTER_NONE] = [1.5, 0.7]

/** It gains in one lane. */
interface Move {
  readonly lane: number
  readonly isAtEnd: boolean
  readonly mayLose: boolean
}

/** Large neighbourhood search within clause learning, in turns with the search for a proof. */
export class Roaming<A> {
  /** The archive's assignments that the search found itself, with the form's own variables. */
  private readonly extended = new WeakMap<Indices, Values>()
  private newest?: Indices
  private readonly chance: Chance
  /** By lane and by whether a move is at an end. */
  private readonly strides: number[] = []
  /** In the work of the search. */
  private credit: number
  /** Those in which it moves. */
  private readonly lanes: readonly number[]
  private gains = 0
  private barren = 0

  private constructor(
    private readonly run: Run<A>,
    private readonly state: LinearState<A>,
    private readonly search: LearningSearch<A>,
    private readonly vicinities: Vicinities<A>,
  ) {
    this.chance = new Chance(run.settings.seed)
    this.lanes = leadingStages(state.form.gauge).at(-1)!
    this.credit = -DELAY * run.pace.thresholds.learningTurn
  }

  /** Undefined on tables, where `auto` searches neighbourhoods with all its engines. */
  static of<A>(run: Run<A>, state: LinearState<A>, search: LearningSearch<A>): Roaming<A> | undefined {
    if (!hasIntervals(run.problem) || run.archive.listsTies || state.totals.length === 0) return undefined
    const vicinities = new Vicinities(
      state,
      run.problem.sizes.length,
      new Chance(run.settings.seed),
      run.pace,
    )
    return vicinities.exist ? new Roaming(run, state, search, vicinities) : undefined
  }

  /** The archive has just accepted the solution at which the search stands. */
  note(assignment: Indices): void {
    const { store, form, sequencing } = this.state
    const values = Float64Array.from(form.sizes, (_, x) => store.low(x))
    sequencing.complete(values)
    this.run.pace.work += 3 * values.length
    this.extended.set((this.newest = assignment), values)
  }

  /** Undefined if the orders of its tasks are not known. */
  valuesOf(assignment: Indices): Values | undefined {
    return this.extended.get(assignment) ?? (this.state.form.schedules.length > 0 ? undefined : assignment)
  }

  private get newestRow(): number {
    return this.run.archive.found().assignments.findLastIndex((own) => own === this.newest)
  }

  /** Takes its share of some work of the search. */
  earn(work: number): void {
    this.credit += work
  }

  /**
   * For as long as its credit lasts; true if that gains a solution.
   * @param take Takes the solution at which the search stands.
   */
  *roam(take: () => void): Steps<boolean> {
    const { search, chance } = this
    const { archive, tally } = this.run
    const { version } = archive
    for (let move: Move | undefined, finding; this.credit > 0 && finding !== 'exhausted';) {
      const [{ spent }, before, kind] = [search, archive.version, chance.next()]
      // A move that has gained is made again, from there.
      const row = move && this.newestRow
      move ??= {
        lane: chance.pick(this.lanes),
        isAtEnd: kind < AT_END,
        mayLose: kind < MAY_LOSE,
      }
      finding = yield* this.make(move, row ?? this.startOf(move), take)
      if (!finding) this.credit = 0
      if (finding !== 'solution' || archive.version === before) move = undefined
      const work = search.spent - spent + 50 * archive.size
      this.credit -=
        work /
        Math.max(LEAST_SHARE, MOST_SHARE / 2 ** (this.barren / (PATIENCE + PATIENCE_PER_GAIN * this.gains)))
      this.barren = move ? 0 : this.barren + 1
      if (move) this.gains++
      tally.add('neighbourhoods')
    }
    return archive.version > version
  }

  private startOf({ lane, isAtEnd }: Move): number | undefined {
    const { values, assignments } = this.run.archive.found()
    const { gauge } = this.state.form
    const rows = [...assignments.keys()].filter((row) => this.valuesOf(assignments[row]))
    if (!isAtEnd) return this.chance.pick(rows)
    const sums = rows.map((row) => gauge.sumsOf(values, row)[lane])
    return rows[sums.reduce((best, sum, at) => (sum < sums[best] ? at : best), 0)]
  }

  /** Undefined if there is no solution to start from. */
  private *make(
    { lane, isAtEnd, mayLose }: Move,
    row: number | undefined,
    take: () => void,
  ): Steps<Finding | undefined> {
    const { state, search, strides, vicinities } = this
    const { archive } = this.run
    const { gauge } = state.form
    const { values, assignments } = archive.found()
    const guide = row !== undefined && row >= 0 && this.valuesOf(assignments[row])
    if (!guide) return undefined
    const [sums, lanes, at] = [gauge.sumsOf(values, row!), this.lanes, 2 * lane + Number(isAtEnd)]
    const stride = Math.floor(Math.min(strides[at] ?? 0, (sums[lane] - search.least[lane]) / 2))
    // The best solution rules out its own sum in a sole lane, or leaves the ties there that are wanted.
    const gains = lanes.length > 1 || stride > 0 ? state.above(lane, sums[lane] - stride - 1) : []
    const limits = lanes.flatMap((k) => (k === lane ? gains : mayLose ? [] : state.above(k, sums[k])))
    const { version } = archive
    yield* search.confine([...limits, ...vicinities.around(guide)])
    search.decisions.guide = guide
    search.decisions.preferGuide()
    const finding = yield* search.search([], 0, LESSONS)
    if (finding === 'solution') take()
    search.atRoot(() => true)
    if (finding !== 'solution') vicinities.adapt(finding === 'core')
    const found = finding === 'solution' && archive.version > version ? this.newestRow : -1
    const gain = found < 0 ? 0 : sums[lane] - gauge.sumsOf(archive.found().values, found)[lane]
    strides[at] = gain > 0 && gauge.stages.length === 1 ? AFTER_GAIN * gain : AFTER_NONE * stride
    return finding
  }
}
