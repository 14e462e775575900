import type { Limits, Variables } from '../../../src/model/model.js'
import { show } from '../../../src/show.js'
import { hard, type Meaning, namesOf, refuseParameters } from './meaning.js'
import { checkWeights, valueCount } from './weights.js'

export interface WeightedValue {
  /** A position in the scope. */
  readonly position: number
  readonly value: number
  readonly weight: number
}

/** Limits the total weight of the values taken. A value outside its domain is never taken. */
export function weightedSum(scope: Variables, terms: readonly WeightedValue[], limits: Limits): Meaning {
  const weights = checkWeights(valueCount(scope))
  const usage = scope.map(({ values }) => values.map(() => 0))
  for (const { position, value, weight } of terms) {
    if (usage[position][value] !== undefined) usage[position][value] += weight
  }
  return { ...hard({ type: 'capacity', scope: namesOf(scope), usage, ...limits }), weights }
}

/** `knapsackp` and `knapsackv`: the values taken weigh at least the capacity. */
export const knapsackOfValues = (scope: Variables, capacity: number, terms: readonly WeightedValue[]) =>
  weightedSum(scope, terms, { atLeast: capacity })

/** `knapsack`: the variables that take 1 weigh at least the capacity. */
export function knapsack(scope: Variables, capacity: number, weights: readonly number[]): Meaning {
  if (weights.length !== scope.length) {
    refuseParameters(`expected ${scope.length} weights, one for each variable, got ${weights.length}`)
  }
  const wide = scope.find(({ values }) => values.length > 2)
  if (wide) refuseParameters(`a knapsack is over 0/1 variables, but ${show(wide.name)} has more values`)
  const terms = weights.map((weight, position) => ({ position, value: 1, weight }))
  return knapsackOfValues(scope, capacity, terms)
}

/** `clique`, and the groups of `knapsackc`: at most so many variables take a value of their own list. */
export function clique(scope: Variables, values: readonly (readonly number[])[], atMost = 1): Meaning {
  if (values.length !== scope.length) {
    refuseParameters(`expected ${scope.length} lists of values, one for each variable, got ${values.length}`)
  }
  const terms = values.flatMap((list, position) =>
    [...new Set(list)].map((value) => ({ position, value, weight: 1 })),
  )
  return weightedSum(scope, terms, { atMost })
}
