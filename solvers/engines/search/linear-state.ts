import { mostUsage } from '../../../src/model/usage.js'
import type { Propagator, Removal } from '../../../src/propagator.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { AT_LEAST, AT_MOST, DIFFERS, EQUALS } from '../../kernel/history.js'
import type { Literal } from '../../kernel/literals.js'
import { PropagationQueue } from '../../kernel/propagation.js'
import { Store } from '../../kernel/store.js'
import { Clauses } from '../../constraints/clauses.js'
import { constraintPropagators, entryPropagators } from '../../constraints/index.js'
import { Rows } from '../../constraints/rows.js'
import { SupportSearch } from '../../constraints/predicate.js'
import { type Box, isEnd } from '../../constraints/boxes.js'
import { type LinearForm, quantitiesOf } from '../../views/linear-form.js'
import { TaskOrders } from '../../constraints/task-orders.js'
import { Differences, rowArcs } from '../../constraints/differences.js'
import { type Indices, indicesFor } from '../../../src/model/tuples.js'
import { Optimism } from '../../relaxations/optimism.js'
import { LinearRelaxation } from '../../relaxations/linear/relaxation.js'
import { remainingForm } from '../../relaxations/linear/remaining.js'
import { hasIntervals } from '../../../src/problem/problem.js'
import { Exchange } from './exchange.js'
import { Sequencing } from './sequencing.js'

const BYTES_PER_ENTRY = 120

/** A node of a search on a linear form. After the form's variables come a total for each lane, and then spare ones. */
export class LinearState<A> {
  readonly store: Store
  readonly queue: PropagationQueue
  readonly clauses: Clauses
  /** Variables that are at least the sums of their lanes. */
  readonly totals: readonly number[]
  /** The bound on what the lanes leave out, if they leave anything out. */
  readonly optimism?: Propagator
  readonly sequencing: Sequencing
  /** Once it has started, if it has rivals on the same form. */
  exchange?: Exchange
  private readonly assignment: Indices
  private rows?: Rows

  /** @param spare The sizes of further ranges. */
  constructor(
    private readonly run: Run<A>,
    readonly form: LinearForm<A>,
    spare: readonly number[] = [],
  ) {
    const { pace, problem } = run
    const { sizes, lanes, boxes, sums } = form
    const entries = [...boxes, ...sums.flat(), ...lanes].reduce(
      (count, { scope }) => count + scope.length,
      sizes.length,
    )
    run.memory.require(BYTES_PER_ENTRY * entries, 'the linear form')
    const isQuantity = quantitiesOf(form)
    const ranges = lanes.map(({ usage }) => usage.reduce((most, each) => most + mostUsage(each), 1))
    const mostListed = (x: number) => (x >= sizes.length || isQuantity[x] ? 0 : pace.thresholds.listedValues)
    this.store = new Store([...sizes, ...ranges, ...spare], mostListed)
    this.queue = new PropagationQueue(this.store, pace)
    this.clauses = new Clauses(this.store, pace, true)
    this.sequencing = new Sequencing(form, this.store, pace)
    this.totals = lanes.map((_, k) => sizes.length + k)
    this.assignment = indicesFor(problem.sizes)
    if (form.unpriced.length > 0) this.optimism = new Optimism(this.store, run, form.operands)
    pace.work += 30 * sizes.length + 5 * entries
  }

  /** The literals that say a variable is outside a set. */
  private outside(x: number, set: readonly number[]): Literal[] {
    const { literals } = this.clauses
    const [first, last] = [set[0], set[set.length - 1]]
    const size = this.form.sizes[x]
    if (first === last) return [literals.of(x, DIFFERS, first)]
    const isBounded = !this.store.isListed(x) || isEnd(set, size)
    const clause = isBounded ? [literals.of(x, AT_MOST, first - 1), literals.of(x, AT_LEAST, last + 1)] : []
    if (isBounded && set.length === last - first + 1) return clause
    for (let value = isBounded ? first : 0, at = 0; value < (isBounded ? last : size); value++)
      if (set[at] === value) at++
      else clause.push(literals.of(x, EQUALS, value))
    return clause
  }

  private forbid({ scope, sets }: Box): void {
    const { clauses } = this
    if (scope.length === 1)
      for (const value of sets[0]) clauses.add([clauses.literals.of(scope[0], DIFFERS, value)])
    else clauses.add(scope.flatMap((x, i) => this.outside(x, sets[i])))
  }

  private *propagators(matches: boolean): Generator<Propagator> {
    const { store, form, run, totals } = this
    const { pace, problem } = run
    yield this.clauses
    const hasWideRanges = form.sizes.some((size) => size > pace.thresholds.listedValues)
    const own = form.propagators.map((create) => create(store, pace))
    const machines = own.filter((each) => each instanceof TaskOrders)
    if (hasWideRanges)
      yield new Differences(store, [rowArcs(store, form.sums.flat(), pace), ...machines], pace)
    const sums = form.lanes.map(({ scope, usage }, k) => {
      const to = store.declared[totals[k]] - 1
      return { scope: [...scope, totals[k]], usage: [...usage, { slope: -1, from: 0, to }], limit: to }
    })
    yield (this.rows = new Rows(store, [...form.sums.flat(), ...sums], pace))
    const globals = problem.globals?.filter(
      ({ kind }) => kind === 'typed' || (matches && kind === 'all-different'),
    )
    const rest = { ...problem, terms: form.unstated, resources: [], globals }
    if (rest.terms.length > 0)
      yield* entryPropagators(store, rest, new SupportSearch(store, problem.sizes, pace, false), pace)
    yield* constraintPropagators(store, rest, pace)
    yield* own
    if (this.optimism) yield this.optimism
  }

  /**
   * Posts the propagators; false when they leave no solution.
   * @param matches Whether all-different is propagated whole.
   */
  *start(matches: boolean): Steps<boolean> {
    const { store, form, queue, totals } = this
    const { pace } = this.run
    for (const box of form.boxes) {
      this.forbid(box)
      if (pace.due(20 * box.scope.length)) yield
    }
    if (!form.lanes.every(({ limit }, k) => store.restrict(totals[k], 0, limit))) return false
    for (const propagator of this.propagators(matches)) {
      if (!queue.post(propagator)) return false
      if (pace.due(50)) yield
    }
    if (!(yield* this.propagate())) return false
    this.rows!.simplify()
    const { findings } = this.run
    // Stages hold some lanes fixed, which is no fact for another search.
    if (findings && form.gauge.stages.length === 1)
      this.exchange = new Exchange(findings, store, this.clauses, form.sizes.length)
    return true
  }

  *relaxation(): Steps<LinearRelaxation<A>> {
    const { form, store, run } = this
    // Tables have been reduced already, and have cliques of their own.
    const own =
      store.level === 0 && hasIntervals(run.problem) ? yield* remainingForm(form, store, run.pace) : form
    return yield* new LinearRelaxation(own, store, run).build()
  }

  /** At the root and at rest: forgets what is settled there, and the less useful half of what was learnt. */
  reduce(): void {
    this.exchange?.tellValues()
    this.clauses.reduce()
    this.rows!.simplify()
  }

  /** Runs the propagators to rest; false at a dead end. */
  *propagate(): Steps<boolean> {
    const { queue } = this
    const { pace } = this.run
    while (queue.run(pace.work + pace.quantum)) {
      if (pace.due(5)) yield
      if (queue.isAtRest) return true
    }
    return false
  }

  /** The sums of a lane that are above one, and above 0, if there are any. */
  above(lane: number, sum: number): Removal[] {
    const variable = this.totals[lane]
    const [low, high] = [Math.max(1, sum + 1), this.store.declared[variable] - 1]
    return low <= high ? [{ variable, low, high }] : []
  }

  /** The least values left to the problem's variables. It is valid until the next call. */
  solution(): Indices {
    const { assignment, store } = this
    for (let x = 0; x < assignment.length; x++) assignment[x] = store.low(x)
    return assignment
  }
}
