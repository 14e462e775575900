import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { holds } from '../../src/model/rules.js'
import type { IndexedModel } from '../../src/model/indexed.js'
import type { Constraint, HoldsConstraint, Limits } from '../../src/model/model.js'
import { show } from '../../src/show.js'
import { limitsOf } from './limits.js'
import { constraintPart, type ModelPart } from './parts.js'
import { type Domains, Scope } from '../../src/model/scope.js'
import { isDefinition } from '../../src/model/derived.js'
import type { Indices } from '../../src/model/tuples.js'
import type { Expression } from '../../src/expressions/expression.js'
import { compare, exactly, meant, minus, nearest, type Rational } from '../../src/numbers/rational.js'
import { evaluate } from '../../src/expressions/evaluate.js'
import { exactSumOf } from '../../src/model/constraint-types/linear.js'

/** An amount that is past a limit: above it or below it. */
export interface Breach {
  /** `usage`, `sum`, `total`, `left side`, `count of VALUE`, or the name of an objective. */
  readonly quantity: string
  readonly amount: number
  readonly limit: number
  /** How far past the limit the amount is; always positive. */
  readonly by: number
}

export interface BrokenRule extends ModelPart {
  /** By how much, for a capacity, a linear constraint, a comparison, a cardinality or a limit on numbers. */
  readonly breaches: readonly Breach[]
}

function breachesOf(quantity: string, total: Rational, atLeast?: Rational, atMost?: Rational): Breach[] {
  const limit =
    compare(total, atMost ?? total) > 0 ? atMost : compare(total, atLeast ?? total) < 0 ? atLeast : undefined
  if (limit === undefined) return []
  return [
    { quantity, amount: nearest(total), limit: nearest(limit), by: Math.abs(nearest(minus(total, limit))) },
  ]
}

function pastLimits(quantity: string, total: Rational, limits: Limits): Breach[] {
  const { atLeast = -Infinity, atMost = Infinity } = limits
  if (atLeast === Infinity || atMost === -Infinity)
    return [
      { quantity, amount: nearest(total), limit: atMost === -Infinity ? atMost : atLeast, by: Infinity },
    ]
  const [least, most] = [atLeast, atMost].map((limit) => (Number.isFinite(limit) ? meant(limit) : undefined))
  return breachesOf(quantity, total, least, most)
}

function sidesApart(written: HoldsConstraint, domains: Domains, assignment: Indices): Breach[] {
  const [operator, ...sides] = (Array.isArray(written.condition) ? written.condition : []) as Expression[]
  const isLimit = operator === 'le' || operator === 'ge' || operator === 'eq'
  const [left, right] = (isLimit && evaluate(sides, domains, assignment)) || []
  const quantity = isDefinition(written) ? 'total' : 'left side'
  return left === undefined
    ? []
    : breachesOf(quantity, left, operator === 'le' ? undefined : right, operator === 'ge' ? undefined : right)
}

/** The totals are those that the solve holds to the limits, so a broken rule always has its breach. */
function measure(written: Constraint, domains: Domains, assignment: Indices): Breach[] {
  if (written.type === 'holds') return sidesApart(written, domains, assignment)
  if (written.type !== 'cardinality' && written.type !== 'capacity' && written.type !== 'linear') return []
  const scope = new Scope(domains, written.scope, 'constraint')
  if (written.type !== 'cardinality') {
    const total = exactSumOf(written, scope).totalUnder(assignment)
    return pastLimits(written.type === 'linear' ? 'sum' : 'usage', total, written)
  }
  const values = scope.valuesIn(assignment)
  return written.counts.flatMap((count) =>
    pastLimits(
      `count of ${show(count.value)}`,
      values.filter((value) => value === count.value).length,
      count,
    ),
  )
}

export const brokenConstraints = <A>(
  model: IndexedModel<A>,
  written: readonly Constraint[],
  assignment: Indices,
): BrokenRule[] =>
  written.flatMap((constraint, at) =>
    holds(model.constraints[at], assignment)
      ? []
      : [
          {
            ...constraintPart(constraint, at),
            breaches: measure(constraint, model.domains, assignment),
          },
        ],
  )

export const brokenLimits = <A>(algebra: ValueAlgebra<A>, value: A): BrokenRule[] =>
  limitsOf(algebra)
    .filter((limit) => !limit.holds(value))
    .map(({ part, totals }) => ({
      ...part,
      breaches: totals.flatMap(({ name, goal, limit, amountIn }) =>
        pastLimits(name, exactly(amountIn(value)), goal === 'min' ? { atMost: limit } : { atLeast: limit }),
      ),
    }))
