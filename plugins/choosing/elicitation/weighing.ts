// A model's algebra under one weighting of its objectives.

import { refine, unrefined } from '../../../algebras/combinators/refine.js'
import { pareto } from '../../../algebras/pareto.js'
import type { Algebra, ValueAlgebra } from '../../../src/algebra/algebra.js'
import { amountsOf } from '../../../src/algebra/amounts.js'
import type { Criterion } from '../../../src/algebra/criteria.js'
import { defineAlgebra } from '../../../src/algebra/define.js'
import { isOrderedByObjectives } from '../../../src/algebra/gap.js'
import { costSign, numericSumsOf, summing } from '../../../src/algebra/numeric-sums.js'
import { isLawful, isProven, lawful } from '../../../src/algebra/trust.js'
import { lowestTerms } from '../../../algebras/numeric/weightings.js'
import { commonUnits } from '../../../src/numbers/big-fraction.js'
import { asBig, compare, nearest, over, plus, type Rational } from '../../../src/numbers/rational.js'
import { type Costs, type Scale, weighed, type Weighting, worstFirst } from './regret.js'

/** The same values and limits, in an order in which what covers a value is no worse in any objective. */
export function byObjectives<A>(given: ValueAlgebra<A>): ValueAlgebra<A> {
  const algebra = unrefined(given)
  const { name, empty, concat, equals, acceptable, objectives = [], spec } = algebra
  if (isOrderedByObjectives(algebra)) return algebra
  const sums = numericSumsOf(algebra)
  const isBuiltIn = isProven(algebra) || (isLawful(algebra) && spec?.type === 'trade-off')
  if (isBuiltIn && Array.isArray(empty) && sums?.quantities.length === empty.length)
    return pareto({ objectives }) as unknown as ValueAlgebra<A>
  const covers = (a: A, b: A) => {
    const [own, other] = [costsIn(algebra, a), costsIn(algebra, b)]
    return own.every((cost, k) => cost <= other[k]) && algebra.covers(a, b)
  }
  const better = (a: A, b: A) => covers(a, b) && !equals(a, b)
  return defineAlgebra({
    name,
    empty,
    ...summing(concat, sums),
    equals,
    covers,
    better,
    acceptable,
    objectives,
  })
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

/** Some objectives' losses, which the weights multiply worst first. */
interface Term {
  readonly members: readonly number[]
  readonly weights: readonly Rational[]
}

/** With more of either, the engines bound the objectives one by one instead. */
const [MOST_PIECES, MOST_MEMBERS] = [120, 12]

const subsets = (items: readonly number[], size: number): number[][] =>
  size === 0
    ? [[]]
    : items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]))

/**
 * Convex functions whose least is the ordered average. Where the weights rise, each guesses which objectives are the worst
 * so far, and weighs the rest afresh. A wrong guess only overstates the loss.
 */
function convexPieces(members: readonly number[], weights: readonly Rational[]): Term[][] | undefined {
  const rise = weights.findIndex((weight, at) => at > 0 && compare(weight, weights[at - 1]) > 0)
  if (rise < 0) return [[{ members, weights }]]
  const first = { members, weights: weights.slice(0, rise) }
  const pieces: Term[][] = []
  for (const worst of members.length <= MOST_MEMBERS ? subsets(members, rise) : []) {
    const rests = convexPieces(
      members.filter((k) => !worst.includes(k)),
      weights.slice(rise),
    )
    if (!rests || pieces.push(...rests.map((rest) => [first, ...rest])) > MOST_PIECES) return undefined
  }
  return pieces.length > 0 ? pieces : undefined
}

/** Whole weights are exact. Any others go into a `cost`, which may be off in its last digits. */
function criterionOf<A>(
  { objectives = [] }: ValueAlgebra<A>,
  { ideal, ranges }: Scale,
  terms: readonly Term[],
): Criterion {
  const own = terms.filter(({ weights }) => weights.some((weight) => weight !== 0))
  const namesOf = ({ members }: Term) => members.map((k) => objectives[k].name)
  const perUnit = own.map(({ members, weights }) => asBig(over(weights[0], ranges[members[0]])))
  const whole = lowestTerms(commonUnits(perUnit)).map(Number)
  if (own.every(({ members }) => members.length === 1) && whole.every(Number.isSafeInteger))
    return own.map((term, at) => ({ objectives: namesOf(term), weights: [whole[at]] }))
  const spans = ranges.map(nearest)
  return own.map((term) => ({
    objectives: namesOf(term),
    weights: term.weights.map(nearest),
    cost: (total, at) => {
      const k = term.members[at]
      return (costSign(objectives[k].goal) * total - ideal[k]) / spans[k]
    },
  }))
}

/** Algebras of which one has the weighting's optimum. */
export function underWeighting<A>(
  base: ValueAlgebra<A>,
  scale: Scale,
  { weights }: Weighting,
): ValueAlgebra<A>[] {
  const members = [...weights.keys()]
  const pieces =
    scale.order === 'owa'
      ? convexPieces(members, weights)
      : [members.map((k) => ({ members: [k], weights: [weights[k]] }))]
  return (pieces ?? [[{ members, weights }]]).map((terms) => {
    const scoreOf = (costs: Costs) => {
      const losses = scale.lossesByObjective(costs)
      return terms.map((term) => weighed(term, worstFirst(term.members.map((k) => losses[k])))).reduce(plus)
    }
    return under(
      base,
      (a, b) => compare(scoreOf(a), scoreOf(b)) < 0,
      pieces && !scale.isUnbounded.includes(true) ? criterionOf(base, scale, terms) : undefined,
    )
  })
}
