import type { Rows } from '../../../src/fronts/space.js'
import { price } from '../../../src/problem/problem.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { type Narrowing, narrowingIn } from '../../../src/run/trace.js'
import type { RankedBrancher } from '../../kernel/tree-search.js'
import { gapAt, type Support } from '../../relaxations/weighted-sums/support.js'
import type { LinearRelaxation } from '../../relaxations/linear/relaxation.js'
import type { LinearState } from '../search/linear-state.js'
import type { OpenRegion } from './open-region.js'
import { PseudoCosts, type Split } from './pseudo-costs.js'
import { type Indices, indicesFor } from '../../../src/model/tuples.js'

/** One side of a split, with the objective before it; or without a split, some of a variable's values. */
export type Choice =
  | {
      readonly split: Split
      readonly isUp: boolean
      readonly objective: number
      readonly corner: readonly number[]
    }
  | { readonly split?: undefined; readonly variable: number; readonly low: number; readonly high: number }

/** What is known at a node: the corners that its solutions could lie within, and the certificate that it ended with. */
interface Reach {
  readonly corners: readonly number[][]
  readonly version: number
  readonly support?: Support
  /** For one lane. */
  readonly least: number
  readonly parent?: Reach
}

/** From this fraction on, the upper side is tried first. It settles more, and so leads to solutions sooner. */
const UP_FIRST = 0.3
/** A node's relaxation is solved again at most this often. */
const MOST_ROUNDS = 10

/** Branch and bound on the linear relaxation, for solutions within the region's group of boxes. */
export class LinearBrancher<A> implements RankedBrancher<Choice> {
  /** The search is given up once the group has more boxes. */
  mostBoxes = Infinity
  isGivenUp = false
  private reach: Reach = { corners: [], version: -1, least: 0 }
  private splits: Split[] = []
  private cutoff = Infinity
  private readonly pseudoCosts: PseudoCosts<A>
  private readonly priced: Rows<A>
  private readonly rounded: Indices

  constructor(
    private readonly run: Run<A>,
    private readonly state: LinearState<A>,
    private readonly relaxation: LinearRelaxation<A>,
    private readonly region: OpenRegion<A>,
  ) {
    this.pseudoCosts = new PseudoCosts(relaxation)
    this.priced = run.problem.space.rows()
    this.rounded = indicesFor(run.problem.sizes)
  }

  /** For one lane. */
  get bound(): number {
    return Math.max(this.reach.least, this.state.store.low(this.state.totals[0]))
  }

  ceiling(): number {
    return this.isGivenUp ? -Infinity : Math.max(-Infinity, ...this.region.group.coordinates) + 1
  }

  private apply(choice: Choice): boolean {
    const { store } = this.state
    const { columns } = this.relaxation
    if (!choice.split) return store.restrict(choice.variable, choice.low, choice.high)
    const { column, value } = choice.split
    return choice.isUp
      ? columns.atLeast(store, column, Math.ceil(value))
      : columns.atMost(store, column, Math.floor(value))
  }

  *replay(choices: readonly Choice[]): Steps<boolean> {
    const isAlive = this.state.exchange?.adopt() ?? true
    return isAlive && choices.every((choice) => this.apply(choice)) && (yield* this.evaluate())
  }

  *take(choice: Choice): Steps<boolean> {
    this.run.tally.nodes++
    if (this.apply(choice) && (yield* this.evaluate(choice))) return true
    this.run.tally.cuts++
    return false
  }

  narrowingOf(choice: Choice): Narrowing {
    const { store } = this.state
    const { columns } = this.relaxation
    if (!choice.split) return narrowingIn(store, choice.variable, choice.low, choice.high)
    const { column, value } = choice.split
    const [x, start] = [columns.variables[column], columns.starts[column]]
    if (columns.isListed[x]) return [x, store.valuesOf(x).filter((own) => (own === start) === choice.isUp)]
    return choice.isUp
      ? narrowingIn(store, x, start + Math.ceil(value))
      : narrowingIn(store, x, store.low(x), start + Math.floor(value))
  }

  /** The parent's corners, or after a change, those of the group that the certificates on the way here allow. */
  private inherited(): readonly number[][] {
    const { group, version } = this.region
    if (this.reach.version === version) return this.reach.corners
    let corners = group.tags.map((_, corner) => group.at(corner))
    for (let above: Reach | undefined = this.reach; above; above = above.parent) {
      const { support } = above
      if (support) corners = corners.filter((corner) => gapAt(support, corner) >= 0)
      this.run.pace.work += 5 + 5 * corners.length
    }
    return corners
  }

  private remember(corners: readonly number[][]): void {
    const { certificate } = this.relaxation
    const parent = this.reach
    this.reach = {
      corners,
      version: this.region.version,
      support: certificate.support(),
      least: certificate.least,
      parent,
    }
    this.state.store.onUndo(() => (this.reach = parent))
  }

  /** Propagates and bounds the current node; false if it holds no solution that is wanted. */
  *evaluate(choice?: Choice): Steps<boolean> {
    const { state, relaxation, region } = this
    const { store, totals } = state
    const { certificate, simplex } = relaxation
    for (let learning = choice, rounds = 0; ; rounds++) {
      if (region.isBehind) yield* region.catchUp()
      this.isGivenUp ||= region.isExact && region.group.count > this.mostBoxes
      let corners = this.isGivenUp ? [] : this.inherited()
      const within = (total: number, k: number) =>
        store.restrict(
          total,
          0,
          corners.reduce((most, corner) => Math.max(most, corner[k]), -1),
        )
      if (!totals.every(within) || !(yield* state.propagate())) return false
      if (this.isBeaten()) return false
      corners = corners.filter((corner) => totals.every((total, k) => store.low(total) <= corner[k]))
      let ending
      for (let target; corners[0] !== target;) {
        if (corners.length === 0) return false
        target = corners[0]
        this.cutoff = relaxation.aimAt(target)
        ending = yield* relaxation.solve(target)
        if (learning?.split && learning.corner === target)
          this.pseudoCosts.record(
            learning.split,
            learning.isUp,
            (ending === 'infeasible' ? this.cutoff : Math.min(simplex.objective, this.cutoff)) -
              learning.objective,
          )
        learning = undefined
        corners = corners.filter((corner) => certificate.gapAt(corner) >= 0)
        this.run.pace.work += 100 + 10 * corners.length
      }
      if (corners.length === 0) return false
      this.remember(corners)
      const gap = corners.reduce((most, corner) => Math.max(most, certificate.gapAt(corner)), 0)
      if (!relaxation.fixBeyond(gap) || !(yield* state.propagate())) return false
      const isStale = this.findSplits(ending === 'optimal')
      if (this.splits.length > 0) return true
      if (isStale && rounds < MOST_ROUNDS) continue
      this.offer(relaxation.round(this.rounded))
      if (!region.isBehind || rounds >= MOST_ROUNDS) return true
    }
  }

  /** The region may be wider than what the archive wants, as it is under an order that the lanes do not show. */
  private isBeaten(): boolean {
    const { archive, pace } = this.run
    const { store, totals } = this.state
    const bound = this.region.stage.boundAt(
      totals.map((total) => store.low(total)),
      store,
    )
    pace.work += archive.cost
    return bound !== undefined && archive.cuts(bound, 0)
  }

  /** Lists the splits that still divide the node; true if propagation has since ruled the solution out. */
  private findSplits(isSolved: boolean): boolean {
    const { columns, simplex } = this.relaxation
    const { values, lower, upper } = simplex
    let isStale = false
    columns.readBounds(this.state.store, lower, upper)
    for (let j = 0; isSolved && j < columns.count; j++)
      isStale ||= values[j] < lower[j] - 1e-6 || values[j] > upper[j] + 1e-6
    this.splits = []
    this.run.pace.work += 2 * columns.count
    if (isSolved && !isStale)
      columns.fractional(
        values,
        (column, value) =>
          lower[column] < value && value < upper[column] && this.splits.push({ column, value }),
      )
    return isStale
  }

  private offer(assignment: Indices): void {
    const { priced } = this
    const { problem, archive, pace } = this.run
    pace.work +=
      3 * problem.terms.length +
      problem.resources.reduce((work, { scope }) => work + scope.length, archive.cost)
    if (
      price(problem, assignment, priced) &&
      !archive.offer(priced, 0, assignment) &&
      archive.cuts(priced, 0)
    )
      this.region.reject(priced)
  }

  // eslint-disable-next-line require-yield
  *branch(): Steps<Choice[] | undefined> {
    if (this.splits.length === 0) return this.divideAny()
    const { objective } = this.relaxation.simplex
    // A wide quantity tends to become whole once the choices are, and a split would move it by one step.
    const { lengths } = this.relaxation.columns
    const choices = this.splits.filter(
      ({ column, value }) => lengths[column] <= this.run.pace.thresholds.smallDomain || value === 0.5,
    )
    const split = this.pseudoCosts.choose(choices.length > 0 ? choices : this.splits, this.cutoff)
    const [corner] = this.reach.corners
    const isUp = split.value - Math.floor(split.value) > UP_FIRST
    this.run.pace.work += 50 * this.splits.length
    return [isUp, !isUp].map((side) => ({ split, isUp: side, objective, corner }))
  }

  /** Where the relaxation sees nothing wrong, it divides a domain at the solution's value, until none is left to divide. */
  private divideAny(): Choice[] | undefined {
    const { store } = this.state
    const { columns, simplex } = this.relaxation
    const { listedValues } = this.run.pace.thresholds
    // Once no score can be lower than in the solution, the node is beaten, however many ties it holds.
    for (const variable of this.region.stage.tieBreakers) {
      const [low, high] = [store.low(variable), store.high(variable)]
      const value = Math.min(high, columns.valueOf(variable, simplex.values))
      if (low < value)
        return [
          { variable, low, high: value - 1 },
          { variable, low: value, high },
        ]
    }
    let variable = this.rounded.findIndex((_, x) => store.size(x) > 1)
    // Beside large numbers a choice can look whole in the relaxation, and halving a range would not settle it.
    if (store.size(variable) > listedValues) {
      const choice = this.state.form.sizes.findIndex(
        (_, x) => store.size(x) > 1 && store.size(x) <= listedValues && !this.state.sequencing.isIdle(x),
      )
      if (choice >= 0) variable = choice
    }
    if (variable < 0) return void this.offer(this.state.solution())
    const [low, high] = [store.low(variable), store.high(variable)]
    const middle = Math.floor((low + high) / 2)
    const halves = [
      { variable, low, high: middle },
      { variable, low: middle + 1, high },
    ]
    return columns.valueOf(variable, simplex.values) > middle ? halves.reverse() : halves
  }
}
