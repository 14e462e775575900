// One reading of a model's whole constraints and costs, as formulas over ranges of given bounds.

import { type Automaton, holds, type IndexedConstraint } from '../../src/model/rules.js'
import { Combination, inOneUnit } from '../../src/expressions/combination.js'
import type { DomainValue } from '../../src/model/model.js'
import type { Domains } from '../../src/model/scope.js'
import { type Formula, widthOf } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import type { Goal } from '../../src/algebra/algebra.js'
import { factorValue, type IndexedFactor, statedCostOf } from '../../src/model/factors.js'
import { isRange, MOST_LISTED } from '../../src/model/range.js'
import { type Normaliser, unlessTooLong } from '../../src/expressions/normaliser.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import type { Piece } from '../../src/model/costs/stated-cost.js'
import { PrefsolveError } from '../../src/errors.js'
import { compare, type Rational } from '../../src/numbers/rational.js'
import type { Shape } from '../../src/model/indexed-table.js'
import { costSign } from '../../src/algebra/numeric-sums.js'
import { formulaOf, takesTuple } from '../../src/model/formula-of.js'
import { spread } from '../../src/model/tuples.js'

/** A piece of a factor. Its amounts are constants and multiples of some formulas. */
export interface Cost<A> {
  /** Where the factor is, for errors. */
  readonly place?: string
  readonly piece: Piece<A>
  readonly constants: readonly Rational[]
  readonly terms: readonly CostTerm[]
}

export interface CostTerm {
  readonly operand: Formula
  /** One for each amount. */
  readonly coefficients: readonly Rational[]
}

export interface Reading<A> {
  readonly normaliser: Normaliser
  /** They must all hold. */
  readonly conditions: readonly Formula[]
  readonly costs: readonly Cost<A>[]
}

/** The parts of a model that become formulas. */
export interface WholeParts<A> {
  readonly factors: readonly Placed<IndexedFactor<A>>[]
  readonly constraints: readonly Placed<IndexedConstraint>[]
}

export interface Placed<P> {
  readonly part: P
  readonly place: string
}

/** The way in which the value of a cost never gets worse with a term, if one is known. */
export function goalOf<A>({ goals }: Piece<A>, { coefficients }: CostTerm): Goal | undefined {
  const own = coefficients.flatMap((coefficient, k) => {
    const sign = compare(coefficient, 0) * (goals[k] ? costSign(goals[k]) : NaN)
    return coefficient === 0 ? [] : Math.sign(sign)
  })
  return own.every((sign) => sign > 0) ? 'min' : own.every((sign) => sign < 0) ? 'max' : undefined
}

function sumCost<A>(piece: Piece<A>, amounts: readonly Combination[]): Cost<A> {
  const operands = new Set(amounts.flatMap(({ terms }) => [...terms.keys()]))
  return {
    piece,
    constants: amounts.map(({ constant }) => constant),
    terms: Array.from(operands, (operand) => ({
      operand,
      coefficients: amounts.map(({ terms }) => terms.get(operand) ?? 0),
    })),
  }
}

/** Each amount is one formula. */
function functionCost<A>(piece: Piece<A>, amounts: readonly Combination[], formulas: Formulas): Cost<A> {
  const terms = amounts.flatMap((amount, k) => {
    const { unit, counts } = inOneUnit([amount.withoutConstant()], formulas)
    return amount.terms.size === 0
      ? []
      : { operand: counts[0], coefficients: amounts.map((_, other) => (other === k ? unit : 0)) }
  })
  return { piece, constants: amounts.map(({ constant }) => constant), terms }
}

const opaquePiece = <A>(count: number, valueOf: Piece<A>['valueOf']): Piece<A> => ({
  keys: [],
  valueOf,
  goals: new Array<undefined>(count).fill(undefined),
})

function costsOf<A>(factor: IndexedFactor<A>, normaliser: Normaliser): Cost<A>[] {
  const { formulas } = normaliser
  if (factor.kind === 'sparse') {
    const takers = factor.tuples.map((tuple) => takesTuple(normaliser, factor.scope, tuple))
    const number = formulas.sum(
      takers,
      takers.map((_, at) => at + 1),
    )
    const entries = [factor.fallback, ...factor.entries]
    const index = Combination.of(formulas.min([number, formulas.constant(takers.length)]))
    return [
      functionCost(
        opaquePiece(1, ([at]) => entries[at]),
        [index],
        formulas,
      ),
    ]
  }
  const stated = statedCostOf(factor)!
  const addends = stated.addends(normaliser)
  return stated.pieces().flatMap((piece) => {
    if (piece.units)
      return addends.map((amounts) =>
        sumCost(
          piece,
          piece.keys.map((key) => amounts[key]),
        ),
      )
    const totalOf = (key: number) =>
      addends.reduce((total, amounts) => total.add(amounts[key]), new Combination())
    return functionCost(piece, piece.keys.map(totalOf), formulas)
  })
}

/** For a part whose formulas would need more digits than a double has. It can still be asked about each tuple. */
function checkOpaque({ part, place }: Placed<Shape>, { formulas, stepsOf }: Normaliser): void {
  if (formulas.mostMagnitude === Infinity || part.scope.every((x) => widthOf(stepsOf(x)) <= MOST_LISTED))
    return
  const detail =
    'its amounts could pass 2^50 of their common unit, and would not be exact; narrow its ranges, or round its numbers'
  throw new PrefsolveError('overflow', detail, { place })
}

function opaqueCost<A>(factor: IndexedFactor<A>, normaliser: Normaliser): Cost<A> {
  const { scope } = factor
  const valueOf = (steps: readonly number[]) =>
    factorValue(
      factor,
      spread(
        scope,
        steps.map((own, i) => own - normaliser.originOf(scope[i])),
      ),
    )
  const steps = scope.map((x) => Combination.of(normaliser.stepsOf(x)))
  return sumCost(opaquePiece(scope.length, valueOf), steps)
}

/** An automaton is unrolled later. Here it says only that a wide range takes one of its values. */
function conditionOf(constraint: IndexedConstraint, normaliser: Normaliser, pace: Pace): Formula {
  const { formulas, domains } = normaliser
  if (constraint.kind !== 'typed' || !constraint.automaton) return formulaOf(constraint, normaliser, true)
  const values = valuesIn(constraint.automaton)
  const wide = constraint.scope.filter((x) => isWide(domains, x, pace))
  return formulas.all(
    wide.map((x) => formulas.any(values.map((value) => normaliser.takes(x, domains.valueIndex(x, value))))),
  )
}

export const valuesIn = ({ moves }: Automaton): DomainValue[] => [
  ...new Set([...moves.values()].flatMap((out) => [...out.keys()])),
]

export const isWide = ({ variables, sizes }: Domains, x: number, { thresholds }: Pace): boolean =>
  isRange(variables[x]) && sizes[x] > thresholds.listedRange

/** @param defined What has been read already. */
export function* read<A>(
  parts: WholeParts<A>,
  normaliser: Normaliser,
  pace: Pace,
  defined?: {
    readonly conditions: readonly Formula[]
    readonly done: ReadonlySet<IndexedConstraint>
  },
): Steps<Reading<A>> {
  const { formulas } = normaliser
  const conditions = new Set<Formula>()
  const costs: Cost<A>[] = []
  const require = (condition: Formula) =>
    formulas.conjuncts(condition).forEach((part) => conditions.add(part))
  function orOpaque<R>(placed: Placed<Shape>, make: () => R, opaque: () => R): R {
    normaliser.begin()
    const made = unlessTooLong(() => [make(), normaliser.sideConditions.forEach(require)] as const)
    if (!made) checkOpaque(placed, normaliser)
    return made ? made[0] : opaque()
  }
  defined?.conditions.forEach(require)
  for (const placed of parts.factors) {
    const { part } = placed
    for (const cost of orOpaque(
      placed,
      () => costsOf(part, normaliser),
      () => [opaqueCost(part, normaliser)],
    ))
      costs.push({ ...cost, place: placed.place })
    if (pace.due(200 * (1 + part.scope.length))) yield
  }
  for (const placed of parts.constraints) {
    const { part } = placed
    if (defined?.done.has(part)) continue
    orOpaque(
      placed,
      () => require(conditionOf(part, normaliser, pace)),
      () => require(normaliser.predicate(part.scope, (assignment) => holds(part, assignment))),
    )
    if (pace.due(100 * (1 + part.scope.length))) yield
  }
  return { normaliser, conditions: [...conditions], costs }
}
