// A model's algebra under one weighting of its objectives.

import { refine, unrefined } from '../../../algebras/combinators/refine.js'
import { pareto } from '../../../algebras/pareto.js'
import type { Algebra, ValueAlgebra } from '../../../src/algebra/algebra.js'
import { amountsOf } from '../../../src/algebra/amounts.js'
import type { Criterion } from '../../../src/algebra/criteria.js'
import { defineAlgebra } from '../../../src/algebra/define.js'
import { isOrderedByObjectives } from '../../../src/algebra/gap.js'
import { costSign } from '../../../src/algebra/numeric-sums.js'
import { isLawful, isProven, lawful } from '../../../src/algebra/trust.js'
import { lowestTerms } from '../../../algebras/numeric/weightings.js'
import { commonUnits } from '../../../src/numbers/big-fraction.js'
import { asBig, compare, nearest, over } from '../../../src/numbers/rational.js'
import { type Costs, type Scale, weighed, type Weighting } from './regret.js'

/** The same values and limits, in an order in which what covers a value is no worse in any objective. */
export function byObjectives<A>(given: ValueAlgebra<A>): ValueAlgebra<A> {
  const algebra = unrefined(given)
  const { name, empty, concat, equals, acceptable, objectives = [], spec } = algebra
  if (isOrderedByObjectives(algebra)) return algebra
  if (isProven(algebra) && (spec?.type === 'lexicographic' || spec?.type === 'trade-off'))
    return pareto({ objectives }) as unknown as ValueAlgebra<A>
  const covers = (a: A, b: A) => {
    const [own, other] = [costsIn(algebra, a), costsIn(algebra, b)]
    return own.every((cost, k) => cost <= other[k]) && algebra.covers(a, b)
  }
  const better = (a: A, b: A) => covers(a, b) && !equals(a, b)
  return defineAlgebra({ name, empty, concat, equals, covers, better, acceptable, objectives })
}

export const costsIn = <A>({ objectives = [] }: ValueAlgebra<A>, value: A): Costs =>
  amountsOf(value, objectives).map((amount, k) => costSign(objectives[k].goal) * amount + 0)

function under<A>(
  base: ValueAlgebra<A>,
  better: (a: Costs, b: Costs) => boolean,
  criterion?: Criterion,
): ValueAlgebra<A> {
  const refined = refine(base as Algebra<A>, {
    better: (a, b) => better(costsIn(base, a), costsIn(base, b)),
    criteria: criterion && { lexicographic: [criterion] },
  })
  return isLawful(base) ? lawful(refined) : refined
}

export const underObjective = <A>(base: ValueAlgebra<A>, k: number): ValueAlgebra<A> =>
  under(base, (a, b) => a[k] < b[k], { objectives: [base.objectives![k].name] })

/** Whole weights are exact. Any others go into a `cost`, which may be off in its last digits. */
function criterionOf<A>(
  { objectives = [] }: ValueAlgebra<A>,
  { order, ideal, ranges }: Scale,
  { weights }: Weighting,
): Criterion {
  const perUnit =
    order === 'owa'
      ? ranges.map((range) => over(1, range))
      : weights.map((weight, k) => over(weight, ranges[k]))
  const whole = lowestTerms(commonUnits(perUnit.map(asBig))).map(Number)
  if (order !== 'owa' && whole.every(Number.isSafeInteger))
    return objectives.flatMap(({ name }, k) =>
      whole[k] > 0 ? { objectives: [name], weights: [whole[k]] } : [],
    )
  const slopes = perUnit.map(nearest)
  return {
    weights: order === 'owa' ? weights.map(nearest) : undefined,
    cost: (total, k) => slopes[k] * (costSign(objectives[k].goal) * total - ideal[k]),
  }
}

/** @param isFinite Whether every total is. If not, the engines get no criterion to bound. */
export function underWeighting<A>(
  base: ValueAlgebra<A>,
  scale: Scale,
  weighting: Weighting,
  isFinite: boolean,
): ValueAlgebra<A> {
  const scoreOf = (costs: Costs) => weighed(weighting, scale.lossesOf(costs))
  return under(
    base,
    (a, b) => compare(scoreOf(a), scoreOf(b)) < 0,
    isFinite ? criterionOf(base, scale, weighting) : undefined,
  )
}
