import type { Objective, Relation } from '../../src/algebra/algebra.js'
import { follow, pathOf } from '../../src/algebra/amounts.js'
import { costSign } from '../../src/algebra/numeric-sums.js'
import type { Vector } from '../numeric/vectors.js'
import { compareProducts, compareSums, type WeightedSum } from './comparisons.js'
import { type Coalition, type NamedOrder, weightOfCoalitions } from './named-order.js'

/** An order in two steps: what it needs to know of some costs, and how that compares. */
type Order = <R>(use: <S>(score: (costs: number[]) => S, isBetter: Relation<S>) => R) => R

const order =
  <S>(score: (costs: number[]) => S, isBetter: Relation<S>): Order =>
  (use) =>
    use(score, isBetter)

/** An insertion sort in place, which on so few is several times quicker than `sort`. */
function worstFirst(costs: number[]): Vector {
  for (let next = 1; next < costs.length; next++) {
    const cost = costs[next]
    let at = next
    for (; at > 0 && costs[at - 1] < cost; at--) costs[at] = costs[at - 1]
    costs[at] = cost
  }
  return costs
}

const isLess: Relation<WeightedSum> = (a, b) => compareSums(a, b) < 0

function lorenz(count: number): Order {
  const prefixes = Array.from({ length: count }, (_, last) => new Array<number>(last + 1).fill(1))
  return order(worstFirst, (a, b) => {
    let gains = false
    for (const weights of prefixes) {
      const gap = compareSums({ weights, amounts: a }, { weights, amounts: b })
      if (gap > 0) return false
      gains ||= gap < 0
    }
    return gains
  })
}

const leximin = order(worstFirst, (a, b) => {
  const first = a.findIndex((cost, at) => cost !== b[at])
  return first >= 0 && a[first] < b[first]
})

const owa = (weights: Vector) => order((costs) => ({ weights, amounts: worstFirst(costs) }), isLess)

/** The most gains, and then their product (Caragiannis and others, 2016). */
const nash = order(
  (costs) => costs.filter((cost) => cost < 0).map((cost) => -cost),
  (a, b) => (a.length === b.length ? a.length > 0 && compareProducts(a, b) > 0 : a.length > b.length),
)

const chebyshev = (reference: Vector, weights: Vector) =>
  order(
    (costs) =>
      costs
        .map((cost, k): WeightedSum => ({
          weights: [weights[k], -weights[k]],
          amounts: [cost, reference[k]],
        }))
        .reduce((most, shortfall) => (isLess(most, shortfall) ? shortfall : most)),
    isLess,
  )

/** Each amount counts by what its objective adds to the weight of those with larger amounts. */
function choquet(capacity: readonly Coalition[], objectives: readonly Objective[]): Order {
  const sign = costSign(objectives[0].goal)
  const weightOf = weightOfCoalitions(capacity, objectives)
  return order((costs): WeightedSum => {
    const largestFirst = [...costs.keys()].sort((i, j) => sign * (costs[j] - costs[i]))
    const [weights, amounts, passed]: number[][] = [[], [], []]
    let before = 0
    for (const k of largestFirst) {
      passed.push(k)
      const after = weightOf(passed)
      weights.push(after, -before)
      amounts.push(costs[k], costs[k])
      before = after
    }
    return { weights, amounts }
  }, isLess)
}

function orderNamed(named: NamedOrder, objectives: readonly Objective[]): Order {
  switch (named.type) {
    case 'lorenz':
      return lorenz(objectives.length)
    case 'leximin':
      return leximin
    case 'owa':
      return owa(named.weights)
    case 'nash':
      return nash
    case 'chebyshev':
      return chebyshev(
        named.reference.map((amount, k) => costSign(objectives[k].goal) * amount),
        named.weights ?? objectives.map(() => 1),
      )
    case 'choquet':
      return choquet(named.capacity, objectives)
  }
}

/** A bottleneck of no entries is infinite, and exact arithmetic needs a number. */
const finite = (amount: number): number => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, amount))

/** A named order on values like `empty`, which have these objectives. */
export const relationOf = (
  named: NamedOrder,
  objectives: readonly Objective[],
  empty: unknown,
): Relation<unknown> =>
  orderNamed(
    named,
    objectives,
  )((score, isBetter) => {
    const signs = objectives.map(({ goal }) => costSign(goal))
    const paths = objectives.map((objective, at) => pathOf(objective, at, empty))
    function scoreOf(value: unknown) {
      const costs: number[] = []
      for (let k = 0; k < paths.length; k++) costs.push(signs[k] * finite(Number(follow(value, paths[k]))))
      return score(costs)
    }
    return (a, b) => isBetter(scoreOf(a), scoreOf(b))
  })
