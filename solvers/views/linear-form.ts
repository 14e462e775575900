import { type Alternatives, type Inequality, mostUsage, trendOf } from '../../src/model/usage.js'
import {
  type Amounts,
  type FlatSum,
  flatSumOf,
  inequalitiesOf,
  rowOf,
  usagesOf,
} from '../constraints/flat-sums.js'
import { type Box, boxesOf } from '../constraints/boxes.js'
import { Evaluator } from '../../src/expressions/intervals.js'
import { FORBIDDEN, SparseTerm, TableTerm, type Term } from '../../src/problem/terms.js'
import { Flattening } from './flattening.js'
import { type Formula, variablesOf, widthOf } from '../../src/expressions/formula.js'
import { MemoryBudget } from '../../src/run/memory.js'
import { type Named, namedOf, type Structure } from '../constraints/decomposition.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import type { Problem } from '../../src/problem/problem.js'
import type { Propagator } from '../../src/propagator.js'
import type { Rows } from '../../src/fronts/space.js'
import type { Store } from '../kernel/store.js'
import { SupportSearch } from '../constraints/predicate.js'
import { pairedSides } from '../../src/problem/sums.js'
import { tupleAt } from '../../src/problem/listings.js'

/** A lane of the value: `floor` and a sum of usages. The limit is the most that the sum may be. */
export interface Lane extends Inequality {
  readonly floor: number
}

/**
 * A problem as sums and forbidden boxes, with costs on single variables. After the problem's variables come
 * those that stand for parts of formulas, and Boolean selectors: one pays for a value of a wider term, or chooses an
 * alternative. Each solution extends to one of the form whose lanes are no higher, and the same if `unpriced` is empty.
 */
export interface LinearForm<A> extends Structure {
  readonly sizes: readonly number[]
  /** Each is one side, or both. */
  readonly sums: readonly (readonly Inequality[])[]
  readonly boxes: readonly Box[]
  /** None unless the values are packed. */
  readonly lanes: readonly Lane[]
  /** For what rows cannot state. */
  readonly propagators: readonly ((store: Store, pace: Pace) => Propagator)[]
  /** Whether a solution may extend in several ways. */
  readonly hasSelectors: boolean
  /** If any term is unpriced, the operands of each whole one that has a cost. */
  readonly operands: ReadonlyMap<Term<A>, readonly Named[]>
  /** The terms whose forbidden tuples the form does not state. */
  readonly unstated: readonly Term<A>[]
  /** The terms of which the lanes hold only the least value. */
  readonly unpriced: readonly Term<A>[]
}

/** What the sums of the lanes are in a row of values. */
export const sumsIn = <A>(form: readonly Lane[], { lanes, stride }: Rows<A>, row: number): number[] =>
  form.map(({ floor }, k) => lanes[row * stride + k] - floor)

/** A term with more different values would need too many selectors. */
const MOST_SELECTORS = 16
/** Twice a lane's range must still be exact. */
const WIDEST_LANE = 2 ** 51

type Tuples = (readonly number[])[]

class FormBuilder<A> {
  readonly sizes: number[]
  readonly sums: Inequality[][]
  readonly boxes: Box[] = []
  readonly unstated: Term<A>[] = []
  readonly unpriced: Term<A>[] = []
  readonly floors: Float64Array
  /** By lane and then by variable, a cost for each value, or for each step. */
  readonly costs: Map<number, number | number[]>[]
  readonly propagators: LinearForm<A>['propagators'][number][] = []
  readonly flattening: Flattening
  private readonly assignment: Int32Array

  constructor(
    private readonly problem: Problem<A>,
    private readonly width: number,
    private readonly pace: Pace,
    memory: MemoryBudget,
  ) {
    this.sizes = [...problem.sizes]
    this.flattening = new Flattening(this.sizes, pace, memory, (create) => this.propagators.push(create))
    this.sums = pairedSides(problem.resources)
    this.floors = new Float64Array(width)
    this.costs = Array.from(this.floors, () => new Map())
    this.assignment = new Int32Array(problem.sizes.length)
  }

  add(term: Term<A>): void {
    const { alternatives, scope, hard } = term
    if (alternatives) this.addAlternatives(scope, alternatives)
    const isPriced = !hard && this.width > 0
    if (scope.length === 1) this.addUnary(term)
    else if (alternatives) this.addFloor(term)
    else if (isPriced || term.canForbid) this.addWider(term, isPriced)
    if (!hard && !isPriced) this.unpriced.push(term)
  }

  operandsOf({ whole, scope }: Term<A>): Formula[] {
    const variables = new Map(variablesOf(whole!.operands).map((x, i) => [x, scope[i]]))
    return whole!.operands.map((operand) => this.flattening.copy(operand, (x) => variables.get(x)!))
  }

  *addWhole(term: Term<A>): Steps {
    const { flattening, width } = this
    const { formulas } = flattening
    const { valueAt, shape } = term.whole!
    const [operand] = this.operandsOf(term)
    if (term.hard) return yield* flattening.require(operand)
    if (width === 0 || !shape) return void this.unpriced.push(term)
    const counts = Array.from({ length: shape === 'linear' ? 2 : widthOf(operand) }, (_, at) =>
      valueAt([operand.low + at]),
    )
    const { space } = term.values
    const rows = space.rows(counts.length)
    for (const value of counts) rows.pushValue(value ?? space.algebra.empty)
    const steps = formulas.sum([operand], [1], -operand.low)
    if (counts.includes(null))
      flattening.enforce(
        formulas.lookup(
          steps,
          counts.map((value) => Number(value !== null)),
        ),
      )
    for (let k = 0; k < width; k++) {
      const amounts = counts.map((_, row) => rows.lanes[row * width + k])
      const cost =
        shape === 'linear'
          ? formulas.sum([steps], [amounts[1] - amounts[0]], amounts[0])
          : formulas.lookup(steps, amounts)
      this.chargeSum(k, flatSumOf(flattening.flat(cost), this.sizes))
    }
  }

  private chargeSum(lane: number, { scope, amounts, constant }: FlatSum): void {
    this.floors[lane] += constant
    scope.forEach((x, i) => {
      const [known, own] = [this.costs[lane].get(x) ?? 0, amounts[i]]
      if (typeof known === 'number' && typeof own === 'number') this.costs[lane].set(x, known + own)
      else rowOf(own, this.sizes[x]).forEach((cost, value) => this.charge(lane, x, value, cost))
    })
  }

  /** Takes in what the formulas have been turned into. */
  *addFlattened(): Steps {
    const { flattening, sizes, pace } = this
    for (const row of flattening.rows) {
      const sides = inequalitiesOf(row, sizes)
      if (sides.length > 0) this.sums.push(sides)
      if (pace.due(50 * row.scope.length)) yield
    }
    for (const box of flattening.boxes) this.boxes.push(box)
    for (const predicate of flattening.predicates) {
      const evaluator = new Evaluator([predicate])
      const forbids = (assignment: Int32Array) => evaluator.valueUnder(assignment) === 0
      this.propagators.push((store, own) =>
        new SupportSearch(store, sizes, own, false).propagatorOf({ scope: evaluator.scope, forbids }),
      )
    }
  }

  private addFloor(term: Term<A>): void {
    if (this.width > 0) term.addFloor(this.floors)
  }

  private charge(lane: number, x: number, value: number, cost: number): void {
    if (cost === 0) return
    const row = rowOf(this.costs[lane].get(x) ?? 0, this.sizes[x]) as number[]
    this.costs[lane].set(x, row)
    row[value] += cost
  }

  private addUnary(term: Term<A>): void {
    const { assignment, width } = this
    const [x] = term.scope
    const forbidden: number[] = []
    for (assignment[x] = 0; assignment[x] < this.sizes[x]; assignment[x]++) {
      const row = term.at(assignment)
      if (row === FORBIDDEN) forbidden.push(assignment[x])
      else
        for (let k = 0; k < width; k++) this.charge(k, x, assignment[x], term.values.lanes[row * width + k])
    }
    if (forbidden.length > 0) this.boxes.push({ scope: [x], sets: [forbidden] })
    this.pace.work += this.sizes[x] * (5 + 5 * width)
  }

  private addAlternatives(scope: readonly number[], alternatives: Alternatives): void {
    const placed = alternatives.map((sides) =>
      sides.map((side) => ({ ...side, scope: side.scope.map((i) => scope[i]) })),
    )
    if (placed.length === 1) return void this.sums.push(placed[0])
    // One Boolean chooses between two.
    const shared = placed.length === 2 ? this.sizes.push(2) - 1 : undefined
    const selectors = placed.map(() => shared ?? this.sizes.push(2) - 1)
    if (shared === undefined) this.boxes.push({ scope: selectors, sets: selectors.map(() => [0]) })
    placed.forEach((sides, at) => {
      for (const { scope, usage, limit } of sides) {
        const excess = usage.reduce((most, each) => most + mostUsage(each), -limit)
        const chosen = at === 0 && shared !== undefined ? [excess, 0] : [0, excess]
        if (excess > 0)
          this.sums.push([
            { scope: [...scope, selectors[at]], usage: [...usage, chosen], limit: limit + excess },
          ])
      }
    })
  }

  /** The tuples that are forbidden or cost more than the least, by the excess of their lanes; undefined if too many. */
  private dearTuples(term: Term<A>, least: Float64Array): Map<string, Tuples> | undefined {
    const { lanes, stride } = term.values
    const groups = new Map<string, Tuples>()
    const keyOf = (row: number) => {
      if (row === FORBIDDEN) return 'forbidden'
      let k = 0
      while (k < least.length && lanes[row * stride + k] === least[k]) k++
      return k < least.length
        ? Array.from(least, (low, lane) => lanes[row * stride + lane] - low).join()
        : undefined
    }
    const isSparse = term instanceof SparseTerm
    if (isSparse ? keyOf(term.fallback) : !(term instanceof TableTerm)) return undefined
    const rows = isSparse ? term.rows : (term as TableTerm<A>).table
    if (rows.length > this.pace.thresholds.linearTuples) return undefined
    for (let at = 0; at < rows.length; at++) {
      const key = keyOf(rows[at])
      this.pace.work += key ? 100 + 20 * term.scope.length : 3
      if (!key) continue
      if (!groups.has(key) && groups.set(key, []).size > MOST_SELECTORS) return undefined
      groups.get(key)?.push(isSparse ? term.listing.tuples[at] : tupleAt(at, term.radices))
    }
    return groups
  }

  private addWider(term: Term<A>, isPriced: boolean): void {
    const least = new Float64Array(isPriced ? this.width : 0)
    if (isPriced) term.addFloor(least)
    this.addFloor(term)
    let groups = this.dearTuples(term, least)
    if (!groups && isPriced) {
      this.unpriced.push(term)
      groups = term.canForbid ? this.dearTuples(term, new Float64Array(0)) : new Map()
    }
    if (!groups) this.unstated.push(term)
    for (const [key, tuples] of groups ?? []) {
      const boxes = boxesOf(term.scope, tuples)
      const selector = key === 'forbidden' ? undefined : this.sizes.push(2) - 1
      if (selector !== undefined)
        key.split(',').forEach((cost, k) => this.charge(k, selector, 1, Number(cost)))
      for (const box of boxes)
        this.boxes.push(
          selector === undefined ? box : { scope: [...box.scope, selector], sets: [...box.sets, [0]] },
        )
    }
  }

  lane(k: number): Lane {
    const isCharged = ([, amounts]: [number, Amounts]) =>
      typeof amounts === 'number' ? amounts !== 0 : amounts.some((cost) => cost !== amounts[0])
    const costs = [...this.costs[k]]
    const constant = costs.reduce(
      (sum, own) => (isCharged(own) ? sum : sum + rowOf(own[1], 1)[0]),
      this.floors[k],
    )
    const charged = costs.filter(isCharged)
    const scope = charged.map(([x]) => x)
    const { usage, floor, most } = usagesOf(
      { scope, amounts: charged.map(([, amounts]) => amounts), constant },
      this.sizes,
    )
    return { scope, usage, floor, limit: Math.min(most, this.problem.space.limits[k] - floor) }
  }
}

/** Whether sums of the lanes, shifted to start from zero, stay exact. */
export function hasLinearLanes<A>({ space, terms, values }: Problem<A>): boolean {
  let total = 0
  for (const { first, last, hard } of space.packed ? terms : []) {
    let most = 0
    for (let at = first * values.stride; !hard && at < last * values.stride; at++)
      most = Math.max(most, Math.abs(values.lanes[at]))
    total += most
  }
  return space.packed && 2 * total < WIDEST_LANE
}

export function* linearFormOf<A>(
  problem: Problem<A>,
  pace: Pace,
  memory = new MemoryBudget(Infinity),
): Steps<LinearForm<A>> {
  const builder = new FormBuilder(problem, hasLinearLanes(problem) ? problem.space.width : 0, pace, memory)
  const { sizes, sums, boxes, unstated, unpriced, costs, propagators, flattening } = builder
  // The rules come first, so that a cost finds the variables that they have made for its conditions.
  const whole = problem.terms.filter((term) => term.whole).sort((a, b) => Number(b.hard) - Number(a.hard))
  for (const term of [...problem.terms.filter((own) => !own.whole), ...whole]) {
    if (term.whole) yield* builder.addWhole(term)
    else builder.add(term)
    if (pace.due(30)) yield
  }
  const namesOf = (term: Term<A>) =>
    builder.operandsOf(term).map((operand) => namedOf(flattening.variable(operand)))
  const operands = new Map(
    whole.flatMap((term) => (term.hard || unpriced.length === 0 ? [] : [[term, namesOf(term)]])),
  )
  yield* builder.addFlattened()
  const hasSelectors = sizes.length > problem.sizes.length + flattening.auxiliaries.length
  const lanes = costs.map((_, k) => builder.lane(k))
  return {
    sizes,
    sums,
    boxes,
    unstated,
    unpriced,
    lanes,
    propagators,
    operands,
    hasSelectors,
    ...flattening.structure,
  }
}

/** For each variable, whether the constraints treat it as a quantity, so that its bounds say most of what matters. */
export function quantitiesOf<A>({ sizes, sums, boxes, tours }: LinearForm<A>): Uint8Array {
  const isQuantity = Uint8Array.from(sizes, (size) => Number(size > 4))
  for (const [{ scope, usage }] of sums)
    scope.forEach((x, i) => (isQuantity[x] &&= Number(trendOf(usage[i]) !== 0)))
  for (const { scope } of boxes) if (scope.length > 1) for (const x of scope) isQuantity[x] = 0
  for (const { variable } of tours.flat()) if (variable >= 0) isQuantity[variable] = 0
  return isQuantity
}
