// The view that elimination, diagrams and most searches work on: every variable is a list, and every rule a table or a row.

import type { Cost } from '../presolve/reading.js'
import type { Draft } from '../presolve/draft.js'
import { Evaluator } from '../../src/expressions/intervals.js'
import { type FlatRow, flatSumOf, rowOf, rowOfBox } from '../constraints/flat-sums.js'
import { Flattening } from './flattening.js'
import {
  type Formula,
  differentIn,
  isGlobal,
  partsOf,
  termsOf,
  variablesOf,
  widthOf,
} from '../../src/expressions/formula.js'
import type { MemoryBudget } from '../../src/run/memory.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import type { Presolved } from '../presolve/presolve.js'
import type { Thresholds } from '../../src/run/thresholds.js'
import { conditionsOf } from '../constraints/globals.js'
import { disjunctionsOf } from '../constraints/no-overlap.js'
import { everyTuple, shorterListing, tupleCount } from '../../src/model/tuples.js'
import { functionOf, operandsIn, split, tablesOf } from './costs.js'
import { isLongDivision } from '../constraints/product.js'
import { tuplesRule } from '../../src/model/constraints.js'
import { ruleOf, separableLimits, sumRuleOf } from './rules.js'
import { numericSumsOf } from '../../src/algebra/numeric-sums.js'
import { declaredForm } from '../../src/algebra/order-form.js'

/** With the copies that engines make. */
const [BYTES_PER_CELL, BYTES_PER_VALUE] = [40, 100]

/** How many times a cell of a table counts where the linear engines could do without it. */
const ROWS_ARE_CHEAPER = 4

function startsOnDistinctVariables(condition: Formula): Formula[] | undefined {
  const starts = differentIn(condition)
  const variables = new Set(starts.map(({ sole }) => sole))
  return starts.length > 0 && variables.size === starts.length && starts.every(({ sole }) => sole >= 0)
    ? starts
    : undefined
}

/** Whether these need no auxiliary variable that is too wide to list. A sum gets one only as a quantity in its own right. */
function haveNarrowParts(formulas: readonly Formula[], { tabulatedRange }: Thresholds): boolean {
  return partsOf(formulas).every((part) => {
    const isRow = part.op === 'sum' || part.op === 'within'
    return (
      isRow ||
      [part, ...(isLongDivision(part) ? [] : part.operands)].every((own) => widthOf(own) <= tabulatedRange)
    )
  })
}

const hasCircuit = (condition: Formula): boolean => partsOf([condition]).some(({ op }) => op === 'circuit')

const isNarrowCost = <A>(cost: Cost<A>, thresholds: Thresholds): boolean =>
  haveNarrowParts(operandsIn(cost), thresholds) &&
  operandsIn(cost).every((own) => widthOf(own) <= thresholds.tabulatedRange)

/** Whether the tables would be small, and would hide no structure that search needs. */
export function suitsTables<A>(
  { draft, conditions, costs, isListed, hasDependents }: Presolved<A>,
  { thresholds }: Pace,
): boolean {
  const { sizes, factors, stated } = draft
  const { listedRange, smallDomain, narrowTuples, listedCells } = thresholds
  // Rows over auxiliary variables serve linear engines best, unless those cannot see the costs.
  const { algebra } = stated
  const hasLinearCosts =
    factors.every(({ scope }) => scope.length <= 1) &&
    (numericSumsOf(algebra) || declaredForm(algebra)) &&
    costs.every(
      ({ piece, terms }) => piece.units || (terms.length === 1 && (piece.isPlain || numericSumsOf(algebra))),
    )
  if (sizes.some((size, x) => size > listedRange && !isListed(x))) return false
  // Engines on tables would branch on them.
  if (hasDependents && hasLinearCosts) return false
  let cells = 0
  function areListed(rows: readonly Formula[], copies = 1): true {
    for (const { sole } of rows)
      if (sole >= 0 && sizes[sole] > smallDomain && !isListed(sole)) cells += copies * sizes[sole]
    return true
  }
  function isSmall(formulas: readonly Formula[], isNarrow: () => boolean): boolean {
    const scope = variablesOf(formulas)
    const isTable = tupleCount(scope, sizes) <= (scope.length <= 2 ? narrowTuples : smallDomain)
    cells += isTable ? (hasLinearCosts ? ROWS_ARE_CHEAPER : 1) * tupleCount(scope, sizes) : 0
    return (
      isTable || (!hasLinearCosts && scope.every((x) => sizes[x] <= smallDomain || isListed(x)) && isNarrow())
    )
  }
  const suits = (condition: Formula) => {
    const [row, starts] = [separableLimits(condition), startsOnDistinctVariables(condition)]
    if (row) return areListed(termsOf(row.limited).operands)
    if (isGlobal(condition) && condition.op !== 'no-overlap') return isSmall([condition], () => false)
    // An all-different becomes a sum for each value.
    return starts
      ? areListed(starts, Math.ceil(starts.length / smallDomain))
      : isSmall([condition], () => haveNarrowParts([condition], thresholds))
  }
  const suitsCost = (cost: Cost<A>) =>
    operandsIn(cost).every(({ sole }) => sole >= 0) && cost.piece.units
      ? areListed(operandsIn(cost))
      : split(cost, () => true).every((own) => isSmall(operandsIn(own), () => isNarrowCost(own, thresholds)))
  return conditions.every(suits) && costs.every(suitsCost) && cells <= listedCells
}

class TableView<A> {
  private readonly flattening: Flattening
  private readonly draft: Draft<A>
  private bytes = 0

  constructor(
    private readonly presolved: Presolved<A>,
    private readonly pace: Pace,
    private readonly memory: MemoryBudget,
  ) {
    this.draft = presolved.draft
    this.flattening = new Flattening(this.draft.sizes, pace, memory)
  }

  private charge(bytes: number): void {
    this.memory.require((this.bytes += bytes), 'the tables of the model')
  }

  /** Whether these are better as one table, or a function, than taken apart. */
  private isTable(formulas: readonly Formula[]): boolean {
    const scope = variablesOf(formulas)
    return scope.length <= 2 || tupleCount(scope, this.draft.sizes) <= this.pace.thresholds.narrowTuples
  }

  private addRow(row: FlatRow): void {
    const { sizes, constraints } = this.draft
    const cells = row.scope.reduce((count, x) => count + sizes[x], 0)
    this.charge(BYTES_PER_CELL * cells)
    this.pace.work += 20 * cells
    constraints.push(sumRuleOf(row, sizes))
  }

  /** As the tuples that it allows or forbids, unless those are too many to try. */
  private addRule(condition: Formula): void {
    const { draft, pace } = this
    const evaluator = new Evaluator([condition])
    const { scope } = evaluator
    const count = tupleCount(scope, draft.sizes)
    if (count > pace.thresholds.visitedTuples)
      return void draft.constraints.push(ruleOf(condition, draft.sizes))
    this.charge(BYTES_PER_CELL * count)
    pace.work += count * (20 + evaluator.work)
    const radices = scope.map((x) => draft.sizes[x])
    const { allow, tuples } = shorterListing(everyTuple(radices), (tuple) => evaluator.at(tuple)[0].low === 1)
    draft.add(scope, tuplesRule(tuples, radices, allow))
  }

  private addAllDifferent(starts: readonly Formula[]): void {
    const { sizes } = this.draft
    const known = new Map<number, number>()
    const codes = starts.map((start) => {
      const { amounts, constant } = flatSumOf(start, sizes)
      this.charge(BYTES_PER_CELL * sizes[start.sole])
      return rowOf(amounts[0], sizes[start.sole]).map(
        (own) => known.get(own + constant) ?? known.set(own + constant, known.size).size - 1,
      )
    })
    // The rule takes each code for one value of a variable.
    if (codes.every((row) => new Set(row).size === row.length))
      this.draft.add(
        starts.map(({ sole }) => sole),
        { kind: 'all-different', codes },
      )
    else
      for (const pair of disjunctionsOf(
        this.presolved.formulas.allDifferent(starts),
        this.presolved.formulas,
      ))
        this.addRule(pair)
  }

  private *addCondition(condition: Formula): Steps {
    const { flattening, pace, presolved } = this
    const [row, starts] = [separableLimits(condition), startsOnDistinctVariables(condition)]
    if (row) this.addRow({ ...row, ...flatSumOf(row.limited, this.draft.sizes) })
    else if (starts) this.addAllDifferent(starts)
    else if (condition.op === 'circuit') {
      // Following the successors would take a variable for each step, and tell table engines little.
      yield* this.addCondition(presolved.formulas.allDifferent(condition.operands))
      this.addRule(condition)
    } else if (isGlobal(condition))
      for (const part of conditionsOf(condition, presolved.formulas)) yield* this.addCondition(part)
    else if (
      !this.isTable([condition]) &&
      !hasCircuit(condition) &&
      haveNarrowParts([condition], pace.thresholds)
    )
      yield* flattening.require(flattening.copy(condition))
    else if (condition.low < 1) this.addRule(condition)
    this.charge(500)
    if (pace.due(200)) yield
  }

  /** The same cost over auxiliary variables. */
  private flattened(cost: Cost<A>): Cost<A> {
    const { flattening } = this
    const terms = cost.terms.map((term) => ({
      ...term,
      operand: flattening.unary(flattening.copy(term.operand)),
    }))
    return { ...cost, terms }
  }

  private *addCost(given: Cost<A>): Steps {
    const { draft, pace } = this
    const isWide = !this.isTable(operandsIn(given)) && isNarrowCost(given, pace.thresholds)
    const cost = isWide ? this.flattened(given) : given
    const scope = variablesOf(operandsIn(cost))
    const count = tupleCount(scope, draft.sizes)
    const isTable = scope.length <= 1 || count <= pace.thresholds.visitedTuples
    if (isTable) this.charge(BYTES_PER_CELL * count)
    const tables = isTable ? yield* tablesOf(cost, draft, pace) : undefined
    if (tables) return void draft.factors.push(...tables)
    const { whole, range, ...factor } = functionOf(given, draft, pace)
    draft.factors.push(whole?.shape === 'listed' ? { ...factor, range } : factor)
  }

  *build(): Steps {
    const { draft, flattening, pace } = this
    const { conditions, costs, isListed } = this.presolved
    this.charge(
      BYTES_PER_VALUE * draft.sizes.reduce((values, size, x) => (isListed(x) ? values : values + size), 0),
    )
    for (const cost of costs) for (const own of split(cost, () => true)) yield* this.addCost(own)
    for (const condition of conditions) yield* this.addCondition(condition)
    for (const { own, definition } of flattening.auxiliaries) draft.defineAs(own, definition)
    for (const row of [...flattening.rows, ...flattening.boxes]) {
      this.addRow('sets' in row ? rowOfBox(row, draft.sizes) : row)
      if (pace.due(0)) yield
    }
    for (const predicate of flattening.predicates) {
      this.addRule(predicate)
      if (pace.due(0)) yield
    }
  }
}

export const addTables = <A>(presolved: Presolved<A>, pace: Pace, memory: MemoryBudget): Steps =>
  new TableView(presolved, pace, memory).build()
