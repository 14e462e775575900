import { specOf } from '../../../src/algebra/origin.js'
import { type IndexedFactor, statedCostOf } from '../../../src/model/factors.js'
import { indexModel } from '../../../src/model/indexed.js'
import type {
  CapacityConstraint,
  Constraint,
  LinearConstraint,
  Model,
  Variables,
} from '../../../src/model/model.js'
import type { IndexedConstraint } from '../../../src/model/rules.js'
import { exactSum, MOST_MAGNITUDE } from '../../../src/numbers/exact.js'
import { intended, sharedDenominator } from '../../../src/numbers/fraction.js'
import { show } from '../../../src/show.js'
import { asSparse, constraintTable, type CostTable, factorTable, mapTable } from '../costs/tables.js'
import { Encoding, type Head } from './encoding.js'
import { add, constant, sumOf } from './expressions.js'
import { type Expression, failAt, type IntegerProgram, type LinearObjective } from './program.js'
import { type Domains, Scope } from '../../../src/model/scope.js'
import { type FlatSum, flatSumOf, rowOfBox } from '../../../solvers/constraints/flat-sums.js'
import { Flattening } from '../../../solvers/views/flattening.js'
import { type Formula, widthOf } from '../../../src/expressions/formula.js'
import { MemoryBudget } from '../../../src/run/memory.js'
import { Pace } from '../../../src/run/pace.js'
import { PartReader } from '../../../solvers/presolve/part-reader.js'
import { nearest, type Rational, times } from '../../../src/numbers/rational.js'
import { exactSumOf } from '../../../src/model/constraint-types/linear.js'
import { ruleOf } from '../../../solvers/views/rules.js'

/** The algebras whose values are sums, or nothing at all. */
const LINEAR: readonly unknown[] = ['weighted', 'pareto', 'lexicographic', 'boolean']

const amountIn = (entry: unknown, k: number): number => (Array.isArray(entry) ? entry[k] : entry) as number

class Lineariser<A> extends Encoding {
  private readonly reader: PartReader
  private readonly flattening: Flattening

  constructor(
    private readonly domains: Domains,
    private readonly totals: readonly Expression[],
  ) {
    super(domains.variables)
    this.reader = new PartReader(domains)
    this.flattening = new Flattening([...domains.sizes], new Pace(), new MemoryBudget(Infinity))
  }

  private sumOf({ scope, amounts, constant: own }: FlatSum): Expression {
    return scope.reduce((sum, x, i) => add(sum, this.termOf(x, amounts[i])), constant(own))
  }

  /** States the conditions, and all else that the flattening has gained. */
  private require(head: Head, conditions: readonly Formula[]): void {
    const { flattening } = this
    const { auxiliaries, rows, boxes, predicates, sizes } = flattening
    for (const condition of conditions) flattening.enforce(flattening.copy(condition))
    for (const { own } of auxiliaries.splice(0)) this.addAuxiliary(head, widthOf(own))
    for (const row of rows.splice(0)) this.limit(head, this.sumOf(row), row.atLeast, row.atMost)
    for (const box of boxes.splice(0))
      this.limit(head, this.sumOf(rowOfBox(box, sizes)), -Infinity, box.scope.length - 1)
    for (const predicate of predicates.splice(0)) this.addRule(head, ruleOf(predicate, sizes))
  }

  /** A range with an open end has no first value to count from. */
  private amountOfFlat(flat: Formula): Expression {
    const isOpen = flat.op === 'variable' && widthOf(flat) === Infinity
    return isOpen ? this.valueOf(flat.variable) : this.sumOf(flatSumOf(flat, this.flattening.sizes))
  }

  private charge(entry: unknown, amount: Expression): void {
    this.totals.forEach((total, k) => add(total, amount, amountIn(entry, k)))
  }

  addFactor(head: Head, factor: IndexedFactor<A>): void {
    const pieces = statedCostOf(factor)?.pieces()
    if (!pieces?.every(({ units }) => units)) return this.addTable(head, factorTable(factor, head.place))
    const { flattening } = this
    const { costs, conditions } = this.reader.factor(factor, head.place)
    const terms = costs.flatMap(({ piece, terms: own, constants }) =>
      [...own, { operand: flattening.formulas.constant(1), coefficients: constants }].map(
        ({ operand, coefficients }) => ({
          entry: piece.valueOf(coefficients.map(nearest)),
          flat: flattening.flat(flattening.copy(operand)),
        }),
      ),
    )
    this.require(head, conditions)
    for (const { entry, flat } of terms) this.charge(entry, this.amountOfFlat(flat))
  }

  private addTable(head: Head, table: CostTable<unknown>): void {
    const { scope, entries } = table
    if (scope.length === 1 && !table.sparse && !entries.includes(null)) {
      const amountsFor = (k: number) => entries.map((entry) => amountIn(entry, k))
      return this.totals.forEach((total, k) => add(total, this.amountOf(scope[0], amountsFor(k))))
    }
    const { sparse, entries: listed } = asSparse(table)
    const { fallback, tuples } = sparse ?? { fallback: listed[0], tuples: [] }
    const baseOf = (k: number) => (fallback === null ? 0 : amountIn(fallback, k))
    const allowed: Expression[] = []
    this.totals.forEach((total, k) => add(total, constant(baseOf(k))))
    tuples.forEach((tuple, at) => {
      const takers = tuple.map((value, i) => this.takersOf(scope[i])[value])
      if (listed[at] === null)
        return fallback === null || this.limit(head, sumOf(takers), -Infinity, takers.length - 1)
      const extras = this.totals.map((_, k) => exactSum(amountIn(listed[at], k), -baseOf(k)))
      if (fallback !== null && extras.every((extra) => extra === 0)) return
      const product = this.productOf(head, takers)
      allowed.push(product)
      this.totals.forEach((total, k) => add(total, product, extras[k]))
    })
    if (fallback === null) this.limit(head, sumOf(allowed), 1, Infinity)
  }

  /** With whole coefficients where a factor makes them so, since a third has no exact text. */
  private addSum(head: Head, sum: LinearConstraint | CapacityConstraint): void {
    const scope = new Scope(this.domains, sum.scope, head.place)
    const { coefficients, atLeast, atMost } = exactSumOf(sum, scope)
    const denominator = sharedDenominator(coefficients.map(nearest))
    const isShort = coefficients.every((own) => Math.abs(nearest(own)) * denominator <= MOST_MAGNITUDE)
    const scaled = (amount: Rational) => nearest(times(amount, isShort ? denominator : 1))
    const terms = scope.written.map((x, i) =>
      sum.type === 'capacity'
        ? this.amountOf(x, sum.usage[i].map(intended))
        : add(constant(0), this.valueOf(x), scaled(coefficients[i])),
    )
    const limits = [
      [atLeast, sum.atLeast ?? -Infinity],
      [atMost, sum.atMost ?? Infinity],
    ] as const
    const [least, most] = limits.map(([own, infinite]) => (own === undefined ? infinite : scaled(own)))
    this.limit(head, sumOf(terms), least, most)
  }

  private addRule(head: Head, constraint: IndexedConstraint): void {
    const table = constraintTable(constraint, head.place)
    this.addTable(
      head,
      mapTable(table, (entry) => (entry === null ? null : this.totals.map(() => 0))),
    )
  }

  addConstraint(head: Head, written: Constraint, constraint: IndexedConstraint): void {
    const { scope } = constraint
    if (constraint.kind === 'typed' && constraint.formula) {
      if (written.type === 'linear' || written.type === 'capacity') this.addSum(head, written)
      else this.require(head, this.reader.constraint(constraint, head.place))
    } else if (constraint.kind === 'sums') {
      for (const { usage, atLeast, atMost } of constraint.sums)
        this.limit(head, sumOf(scope.map((x, i) => this.amountOf(x, usage[i]))), atLeast, atMost)
    } else if (constraint.kind === 'all-different') {
      const uses: Expression[] = []
      constraint.codes.forEach((codes, i) =>
        codes.forEach((code, value) => add((uses[code] ??= constant(0)), this.takersOf(scope[i])[value])),
      )
      for (const use of uses) this.limit(head, use, -Infinity, 1)
    } else this.addRule(head, constraint)
  }
}

/** The model as an integer program with the same values, each as often. */
export function linearised<A, E>(
  model: Model<A, Variables, E>,
  format: string,
  warn: (warning: string) => void,
): IntegerProgram {
  const { name, objectives: stated = [] } = model.algebra
  const spec = specOf(model.algebra)
  if (!LINEAR.includes(spec?.type))
    failAt(
      'algebra',
      `${format} holds linear objectives, and cannot express the algebra ${show(name)}`,
      'unsupported',
    )
  const objectives = stated.map(({ name, goal }, k): LinearObjective => ({
    name,
    goal,
    place: 'algebra',
    ...constant(0),
    ...(spec?.type === 'lexicographic' && stated.length > 1 && { priority: stated.length - k }),
  }))
  const { factors, constraints, domains } = indexModel(model)
  const program = new Lineariser<A>(domains, objectives)
  factors.forEach((factor, at) =>
    program.addFactor({ name: model.factors[at].name, place: `factors[${at}]` }, factor),
  )
  constraints.forEach((constraint, at) =>
    program.addConstraint(
      { name: model.constraints[at].name, place: `constraints[${at}]` },
      model.constraints[at],
      constraint,
    ),
  )
  const limited = [
    ...stated.map(({ limit }, k) => ({ limit, goal: stated[k].goal, parts: [objectives[k]] })),
    { limit: spec?.sumLimit as number | undefined, goal: stated[0]?.goal, parts: objectives },
  ]
  for (const { limit, goal, parts } of limited) {
    const [atLeast, atMost] = goal === 'min' ? [-Infinity, limit] : [limit, Infinity]
    if (atLeast !== undefined && atMost !== undefined)
      program.limit({ name: 'limit', place: 'algebra' }, sumOf(parts), atLeast, atMost)
  }
  const [recoded] = program.recoded
  if (recoded)
    warn(
      `${format} holds whole numbers: a variable such as ${show(recoded.name)} becomes columns that are 1 for the value taken`,
    )
  return { name: model.name, columns: program.columns, rows: program.rows, objectives }
}
