import type { Totals } from './orders/totals.js'
import { type Alternatives, type Inequality, mostUsage, trendOf } from '../../src/model/usage.js'
import { flatSumOf, inequalitiesOf } from '../constraints/flat-sums.js'
import { type Box, boxesOf, isEnd } from '../constraints/boxes.js'
import { Evaluator } from '../../src/expressions/intervals.js'
import { FORBIDDEN, SparseTerm, TableTerm, type Term } from '../../src/problem/terms.js'
import { Flattening } from './flattening.js'
import { type Formula, variablesOf, widthOf } from '../../src/expressions/formula.js'
import { MemoryBudget } from '../../src/run/memory.js'
import { namedOf, type Structure } from '../constraints/decomposition.js'
import type { Named } from '../constraints/named.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import type { Problem } from '../../src/problem/problem.js'
import type { Propagator } from '../../src/propagator.js'
import type { Store } from '../kernel/store.js'
import { SupportSearch } from '../constraints/predicate.js'
import { pairedSides } from '../../src/problem/sums.js'
import { tupleAt } from '../../src/problem/listings.js'
import { type Gauge, type Lane, laneOf, packedGauge } from './gauge.js'
import { chargeAt, type Charges, type Costing, NO_CHARGES, Slots } from './costing.js'
import { Unscorable } from './orders/scores.js'
import { scoredLanes } from './orders/scored-lanes.js'
import { type Count, countIn } from './counts.js'
import { postCounters } from '../constraints/counted-tours.js'
import { type FunctionCost, slotFormulasOf } from './function-costs.js'

/**
 * A problem as sums and forbidden boxes, with costs on single variables. After the problem's variables come
 * those that stand for parts of formulas, and Boolean selectors: one pays for a value of a wider term, or chooses an
 * alternative. Each solution extends to one of the form whose lanes are no higher than its own sums, as the gauge tells those.
 */
export interface LinearForm<A> extends Structure {
  readonly sizes: readonly number[]
  /** Each is one side, or both. */
  readonly sums: readonly (readonly Inequality[])[]
  readonly boxes: readonly Box[]
  /** None unless the values are packed, or their order is scored. */
  readonly lanes: readonly Lane[]
  readonly gauge: Gauge<A>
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
  readonly slots: Slots
  readonly propagators: LinearForm<A>['propagators'][number][] = []
  readonly flattening: Flattening
  /** The whole ones that must hold. */
  readonly conditions: Formula[] = []
  private readonly assignment: Int32Array

  constructor(
    problem: Problem<A>,
    /** Without it, no term is priced. */
    private readonly costing: Costing<A> | undefined,
    private readonly pace: Pace,
    memory: MemoryBudget,
  ) {
    this.sizes = [...problem.sizes]
    this.slots = new Slots(this.sizes)
    this.flattening = new Flattening(this.sizes, pace, memory, (create) => this.propagators.push(create))
    this.sums = pairedSides(problem.resources)
    this.assignment = new Int32Array(problem.sizes.length)
  }

  add(term: Term<A>): void {
    const { alternatives, scope, hard } = term
    if (alternatives) this.addAlternatives(scope, alternatives)
    const charges = (!hard && this.costing?.chargesOf(term.values, term.first, term.last)) || NO_CHARGES
    if (scope.length === 1) this.addUnary(term, charges)
    else if (alternatives) this.addLeast(term, charges)
    else if (charges.slots.length > 0 || term.canForbid) this.addWider(term, charges)
    if (!hard && !this.costing) this.unpriced.push(term)
  }

  operandsOf({ whole, scope }: Term<A>): Formula[] {
    const variables = new Map(variablesOf(whole!.operands).map((x, i) => [x, scope[i]]))
    return whole!.operands.map((operand) => this.flattening.copy(operand, (x) => variables.get(x)!))
  }

  *addWhole(term: Term<A>): Steps {
    const { flattening, costing } = this
    const { valueAt, shape } = term.whole!
    const [operand] = this.operandsOf(term)
    if (term.hard) {
      this.conditions.push(operand)
      return yield* flattening.require(operand)
    }
    if (!costing || !shape || (shape === 'plain' && !costing.takesPlain)) return void this.unpriced.push(term)
    const values = Array.from({ length: shape === 'listed' ? widthOf(operand) : 2 }, (_, at) =>
      valueAt([operand.low + at]),
    )
    this.addFunction({ steps: flattening.formulas.sum([operand], [1], -operand.low), values }, term)
  }

  addCount(term: Term<A>, { marks, rows }: Count): void {
    const { flattening } = this
    const { formulas } = flattening
    const count = formulas.total(term.scope.map((x, i) => formulas.lookup(flattening.position(x), marks[i])))
    const values = rows.map((row) => (row === FORBIDDEN ? null : term.values.space.read(term.values, row)))
    this.pace.work += 10 * (term.last - term.first)
    this.addFunction({ steps: count, values }, term)
  }

  private addFunction(cost: FunctionCost<A>, { values }: Term<A>): void {
    for (const [slot, flat] of slotFormulasOf(cost, values.space, this.costing!, this.flattening, this.pace))
      this.slots.addSum(slot, flatSumOf(flat, this.sizes))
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

  /** Charges the least that a term adds to each of its slots, and returns those amounts. */
  private addLeast({ first, last }: Term<A>, charges: Charges): number[] {
    return charges.slots.map((slot, k) => {
      let least = first < last ? Infinity : 0
      for (let row = first; row < last; row++) least = Math.min(least, chargeAt(charges, row, k))
      this.slots.addConstant(slot, least)
      return least
    })
  }

  private addUnary(term: Term<A>, charges: Charges): void {
    const { assignment } = this
    const { slots } = charges
    const [x] = term.scope
    const forbidden: number[] = []
    for (assignment[x] = 0; assignment[x] < this.sizes[x]; assignment[x]++) {
      const row = term.at(assignment)
      if (row === FORBIDDEN) forbidden.push(assignment[x])
      else
        for (let k = 0; k < slots.length; k++)
          this.slots.add(slots[k], x, assignment[x], chargeAt(charges, row, k))
    }
    if (forbidden.length > 0) this.boxes.push({ scope: [x], sets: [forbidden] })
    this.pace.work += this.sizes[x] * (5 + 5 * slots.length)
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
  private dearTuples(
    term: Term<A>,
    charges = NO_CHARGES,
    least: readonly number[] = [],
  ): Map<string, Tuples> | undefined {
    const groups = new Map<string, Tuples>()
    const keyOf = (row: number) => {
      if (row === FORBIDDEN) return 'forbidden'
      let k = 0
      while (k < least.length && chargeAt(charges, row, k) === least[k]) k++
      return k < least.length ? least.map((low, own) => chargeAt(charges, row, own) - low).join() : undefined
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

  private addWider(term: Term<A>, charges: Charges): void {
    let groups = this.dearTuples(term, charges, this.addLeast(term, charges))
    if (!groups && charges.slots.length > 0) {
      this.unpriced.push(term)
      groups = term.canForbid ? this.dearTuples(term) : new Map()
    }
    if (!groups) this.unstated.push(term)
    for (const [key, tuples] of groups ?? []) {
      const boxes = boxesOf(term.scope, tuples)
      const selector = key === 'forbidden' ? undefined : this.sizes.push(2) - 1
      if (selector !== undefined)
        key.split(',').forEach((cost, k) => this.slots.add(charges.slots[k], selector, 1, Number(cost)))
      for (const box of boxes)
        this.boxes.push(
          selector === undefined ? box : { scope: [...box.scope, selector], sets: [...box.sets, [0]] },
        )
    }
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

/** @param totals With these the lanes are their order's scores, which throws `Unscorable` or `TooLong` if they cannot be. */
export function* linearFormOf<A>(
  problem: Problem<A>,
  pace: Pace,
  memory = new MemoryBudget(Infinity),
  totals?: Totals<A>,
): Steps<LinearForm<A>> {
  const { space } = problem
  const slots = hasLinearLanes(problem) ? [...space.limits.keys()] : []
  const packed: Costing<A> = { chargesOf: ({ lanes }) => ({ slots, amounts: lanes, first: 0 }) }
  const costing = totals ?? (slots.length > 0 ? packed : undefined)
  const builder = new FormBuilder(problem, costing, pace, memory)
  const { sizes, sums, boxes, unstated, unpriced, propagators, flattening } = builder
  // The rules come first, so that a cost finds the variables that they have made for its conditions.
  const whole = problem.terms.filter((term) => term.whole).sort((a, b) => Number(b.hard) - Number(a.hard))
  const counts = new Map<Term<A>, Count>()
  for (const term of [...problem.terms.filter((own) => !own.whole), ...whole]) {
    const count = costing && countIn(term)
    if (count) counts.set(term, count)
    else if (term.whole) yield* builder.addWhole(term)
    else builder.add(term)
    if (pace.due(30)) yield
  }
  for (const [term, count] of counts) {
    builder.addCount(term, count)
    if (pace.due(30)) yield
  }
  const namesOf = (term: Term<A>) =>
    builder.operandsOf(term).map((operand) => namedOf(flattening.variable(operand)))
  const operands = new Map(
    whole.flatMap((term) => (term.hard || unpriced.length === 0 ? [] : [[term, namesOf(term)]])),
  )
  yield* postCounters(builder.conditions, flattening, pace)
  if (totals && unpriced.length > 0) throw new Unscorable()
  const scored = totals && (yield* scoredLanes(totals, space, builder.slots, flattening, pace))
  const lanes = scored?.lanes ?? slots.map((k) => laneOf(builder.slots.sumOf(k), sizes, space.limits[k]))
  yield* builder.addFlattened()
  const hasSelectors = sizes.length > problem.sizes.length + flattening.auxiliaries.length
  return {
    sizes,
    sums,
    boxes,
    unstated,
    unpriced,
    lanes,
    gauge: scored?.gauge ?? packedGauge(space, lanes),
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
  for (const { scope, sets } of boxes)
    if (scope.length > 1) scope.forEach((x, i) => (isQuantity[x] &&= Number(isEnd(sets[i], sizes[x]))))
  for (const { variable } of tours.flat()) if (variable >= 0) isQuantity[variable] = 0
  return isQuantity
}
