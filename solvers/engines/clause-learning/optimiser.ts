import { leadingStages, type Point } from '../../views/gauge.js'
import type { Rows } from '../../../src/fronts/space.js'
import { price } from '../../../src/problem/problem.js'
import type { Removal } from '../../../src/propagator.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { AT_MOST } from '../../kernel/history.js'
import type { LinearState } from '../search/linear-state.js'
import { Cores } from './cores.js'
import type { Finding, LearningSearch } from './search.js'
import { BeatenTotals } from '../../relaxations/weighted-sums/beaten.js'
import type { Indices } from '../../../src/model/tuples.js'
import { Incumbents } from '../../relaxations/weighted-sums/incumbents.js'
import { Roaming } from './roaming.js'

/** Turns a search for any solution into one for the best, by ruling out what each solution covers. */
export class Optimiser<A> {
  private readonly priced: Rows<A>
  private readonly incumbents: Incumbents<A>
  /** The archive's assignments that nothing improves on. */
  private readonly minimal = new WeakSet<Indices>()
  private readonly beaten?: BeatenTotals<A>
  /** The sums of the solution that comes first when the stages are compared in turn. */
  private best?: Point
  private readonly roaming?: Roaming<A>

  constructor(
    private readonly run: Run<A>,
    private readonly state: LinearState<A>,
    private readonly search: LearningSearch<A>,
  ) {
    this.priced = run.problem.space.rows()
    this.incumbents = new Incumbents(run, state.form.gauge)
    this.beaten = BeatenTotals.overLanes(run, state.form)
    this.roaming = Roaming.of(run, state, search)
  }

  /** A later solution must be lower in some lane. */
  private block(point: Point): void {
    const { totals, clauses } = this.state
    this.search.impose(point.map((sum, k) => clauses.literals.of(totals[k], AT_MOST, sum - 1)))
  }

  private catchUp(): void {
    const { incumbents, state } = this
    if (!incumbents.hasNews || state.totals.length === 0) return
    const lanes = leadingStages(state.form.gauge)
      .filter(({ length }) => length === 1)
      .flat()
    for (const { assignment, sums, beaten } of incumbents.news()) {
      for (const point of beaten) this.block(point)
      const { best } = this
      const k = lanes.find((own) => sums[own] !== best?.[own])
      if (k === undefined || sums[k] > (best?.[k] ?? Infinity)) continue
      this.best = sums
      this.search.decisions.guide = this.roaming?.valuesOf(assignment) ?? assignment
    }
  }

  /** Offers the solution at which the search stands, and sees to it that it is not found again. */
  private take(): void {
    const { run, state, priced } = this
    const { archive, problem } = run
    const solution = state.solution()
    run.pace.work += 3 * problem.terms.length + 5 * solution.length + archive.cost
    price(problem, solution, priced)
    const isTaken = archive.offer(priced, 0, solution)
    if (isTaken) this.roaming?.note(archive.newest)
    const { gauge } = state.form
    const sums = gauge.coveredBy(gauge.sumsOf(priced, 0))
    const mayTie = !archive.cuts(priced, 0)
    if (mayTie || sums.length === 0 || sums.some((sum, k) => state.store.low(state.totals[k]) < sum))
      this.search.passOver()
    else if (!isTaken) this.block(this.beaten?.lowest(sums) ?? sums)
    // The bound may now cut where no variable of its own will change.
    if (isTaken && state.optimism && state.form.operands.size > 0)
      this.search.atRoot(() => (state.queue.wakeAll(), true))
  }

  /** Looks for a solution under assumptions, from the root, and takes it. The neighbourhoods have their turn first. */
  private *attempt(assumptions: readonly Removal[], work: number): Steps<Finding> {
    const { search, roaming } = this
    if (roaming && (yield* roaming.roam(() => (this.take(), this.catchUp())))) return 'paused'
    const { spent } = search
    if (assumptions.length > 0) search.atRoot(() => true)
    const finding = yield* search.search(assumptions, work)
    if (finding === 'solution') this.take()
    if (assumptions.length > 0) search.atRoot(() => true)
    this.catchUp()
    roaming?.earn(search.spent - spent)
    return finding
  }

  /** P-minimal enumeration: it improves on a solution until nothing does, and then looks for one that none covers. */
  private *enumerate(): Steps {
    const { archive, problem, pace } = this.run
    const { totals, form } = this.state
    const { gauge } = form
    const lanes = leadingStages(gauge).at(-1)!
    for (let finding: Finding | undefined; finding !== 'exhausted';) {
      const { values, assignments } = archive.found()
      const row = lanes.length > 1 ? assignments.findLastIndex((each) => !this.minimal.has(each)) : -1
      const isFull = assignments.length >= archive.count && problem.space.orderedByLanes && !gauge.isScored
      if (row < 0 && isFull && totals.length > 1) return
      const solution = assignments[row]
      const sums = row < 0 ? undefined : gauge.sumsOf(values, row)
      const beyond = sums ? lanes.flatMap((k) => this.state.above(k, sums[k])) : []
      finding = yield* this.attempt(beyond, pace.thresholds.learningTurn)
      if (finding === 'core') this.minimal.add(solution)
    }
  }

  /** For one lane: solutions lower the limit and cores raise the bound, in turns that double. */
  *converge(): Steps {
    const { pace } = this.run
    const cores = new Cores(this.state, pace)
    this.catchUp()
    for (let turn = pace.thresholds.learningTurn, byCores = false; ; byCores = !byCores && !cores.isSpent) {
      for (const end = this.search.spent + turn; this.search.spent < end;) {
        const finding = yield* byCores ? this.attemptCore(cores, turn / 4) : this.attempt([], turn / 4)
        if (finding === 'exhausted') return
      }
      if (byCores) turn *= 2
    }
  }

  /**
   * Until nothing is lower in a lane than the best solution, or nothing is left at all. While solutions come, each must gain
   * twice what the last did, so the unit does not matter.
   */
  private *descend(k: number): Steps<Finding | undefined> {
    const { search } = this
    const { store, totals } = this.state
    const total = totals[k]
    const limit = () => (this.best?.[k] ?? Infinity) - 1
    for (let stride = 0, finding: Finding | undefined; search.least[k] <= limit();) {
      const [low, high] = [search.least[k], limit()]
      const target = high - Math.min(stride, Math.floor((high - low) / 2))
      const beyond = target < search.most[k] ? this.state.above(k, target) : []
      finding = yield* this.attempt(beyond, this.run.pace.thresholds.learningTurn)
      if (finding === 'exhausted') return finding
      if (finding === 'core')
        search.atRoot(() => store.restrict(total, (search.least[k] = target + 1), Infinity))
      stride = finding === 'solution' && high < Infinity ? 2 * (high - limit()) : 0
    }
    return undefined
  }

  /** Settles the stages in turn, and then finds what is left. */
  *settle(): Steps {
    const { archive } = this.run
    this.catchUp()
    for (const lanes of archive.task === 'ranked' ? [] : leadingStages(this.state.form.gauge))
      if (lanes.length === 1 && (yield* this.descend(lanes[0]))) return
    yield* this.enumerate()
  }

  private *attemptCore(cores: Cores<A>, work: number): Steps<Finding> {
    const { search } = this
    search.atRoot(() => cores.harden())
    const assumptions = cores.assumptions()
    const finding = yield* this.attempt(assumptions, work)
    if (finding === 'core') search.atRoot(() => cores.pay(search.core.map((at) => assumptions[at])))
    if (finding === 'solution') search.atRoot(() => cores.tighten())
    return finding
  }
}
