import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { exactSum } from '../../src/numbers/exact.js'
import { holds, type IndexedConstraint, totalOf } from '../../src/model/rules.js'
import type { IndexedModel } from '../../src/model/indexed.js'
import type { Constraint, Limits, LinearConstraint } from '../../src/model/model.js'
import { fromFraction, intended } from '../../src/numbers/fraction.js'
import { show } from '../../src/show.js'
import { limitsOf } from './limits.js'
import { constraintPart, type ModelPart } from './parts.js'
import { valueAt } from '../../src/model/range.js'
import type { Domains } from '../../src/model/scope.js'
import { weightedSum } from '../../src/model/stated/linear.js'
import { isDefinition } from '../../src/model/derived.js'

/** An amount that is past a limit: above it or below it. */
export interface Breach {
  /** `usage`, `sum`, `total`, `count of VALUE`, or the name of an objective. */
  readonly quantity: string
  readonly amount: number
  readonly limit: number
  /** How far past the limit the amount is; always positive. */
  readonly by: number
}

export interface BrokenRule extends ModelPart {
  /** By how much, for a capacity, a linear constraint, a cardinality or a limit on numbers. */
  readonly breaches: readonly Breach[]
}

/** A limit may be too large for `exactSum`, and no digit is lost that matters. */
const distance = (a: number, b: number): number =>
  Math.abs(Number.isInteger(a) && Number.isInteger(b) ? a - b : exactSum(a, -b))

function breachesOf(quantity: string, amount: number, limits: Limits): Breach[] {
  const [atLeast, atMost] = [limits.atLeast ?? -Infinity, limits.atMost ?? Infinity].map(intended)
  const limit = amount > atMost ? atMost : amount < atLeast ? atLeast : undefined
  return limit === undefined ? [] : [{ quantity, amount, limit, by: distance(amount, limit) }]
}

/** The totals are those that the solve holds to the limits, so a broken rule always has its breach. */
function measure(
  written: Constraint | LinearConstraint,
  indexed: IndexedConstraint,
  domains: Domains,
  assignment: Int32Array,
): Breach[] {
  if (written.type === 'linear' && indexed.kind === 'typed' && indexed.lowerable) {
    const values = indexed.written.map((x) => valueAt(domains.variables[x], assignment[x]))
    return breachesOf('sum', weightedSum(written.coefficients, values), written)
  }
  if (indexed.kind !== 'sums') return []
  const totals = indexed.sums.map((sum) =>
    fromFraction(totalOf(sum, indexed.scope, assignment), sum.scale ?? 1),
  )
  if (isDefinition(written)) {
    const x = indexed.scope[indexed.scope.length - 1]
    const value = Number(valueAt(domains.variables[x], assignment[x]))
    return breachesOf('total', exactSum(totals[0], value), { atLeast: value, atMost: value })
  }
  if (written.type === 'capacity') return breachesOf('usage', totals[0], written)
  const counts = written.type === 'cardinality' ? written.counts : []
  return counts.flatMap((count, at) => breachesOf(`count of ${show(count.value)}`, totals[at], count))
}

export const brokenConstraints = <A>(
  model: IndexedModel<A>,
  written: readonly Constraint[],
  assignment: Int32Array,
): BrokenRule[] =>
  written.flatMap((constraint, at) =>
    holds(model.constraints[at], assignment)
      ? []
      : [
          {
            ...constraintPart(constraint, at),
            breaches: measure(constraint, model.constraints[at], model.domains, assignment),
          },
        ],
  )

export const brokenLimits = <A>(algebra: ValueAlgebra<A>, value: A): BrokenRule[] =>
  limitsOf(algebra)
    .filter((limit) => !limit.holds(value))
    .map(({ part, totals }) => ({
      ...part,
      breaches: totals.flatMap(({ name, goal, limit, amountIn }) =>
        breachesOf(name, amountIn(value), goal === 'min' ? { atMost: limit } : { atLeast: limit }),
      ),
    }))
