import { meetsLimit } from '../../algebras/numeric/objectives.js'
import { pareto } from '../../algebras/pareto.js'
import type { Objective, ValueAlgebra } from '../../src/algebra/algebra.js'
import { isProven } from '../../src/algebra/trust.js'
import { exactSum } from '../../src/numbers/exact.js'
import type { ModelPart } from './parts.js'
import { amountsOf } from '../../src/algebra/amounts.js'

/** A number that an algebra limits. */
export interface LimitedTotal<A> extends Required<Omit<Objective, 'path'>> {
  readonly place: string
  readonly amountIn: (value: A) => number
}

/** What can be lifted on its own: one limit, or all of them where they cannot be told apart. */
export interface AlgebraLimit<A> {
  readonly part: ModelPart
  readonly holds: (value: A) => boolean
  readonly totals: readonly LimitedTotal<A>[]
}

/** The built-ins whose `acceptable` is exactly their stated limits, on totals that add. */
const SEPARABLE: readonly unknown[] = ['weighted', 'pareto', 'lexicographic']
const SUM_PLACE = 'algebra.sumLimit'

const objectivePlace = (at: number) => `algebra.objectives[${at}].limit`

function limitedTotals<A>({ objectives = [], spec, empty }: ValueAlgebra<A>): LimitedTotal<A>[] {
  const amounts = (value: A) => amountsOf(value, objectives)
  const totals = objectives.flatMap(({ name, goal, limit }, at) => {
    const place = Array.isArray(empty)
      ? objectivePlace(at)
      : typeof empty === 'object'
        ? 'algebra'
        : 'algebra.limit'
    return limit === undefined ? [] : [{ name, goal, limit, place, amountIn: (a: A) => amounts(a)[at] }]
  })
  const limit = spec?.sumLimit
  if (spec?.type !== 'pareto' || typeof limit !== 'number') return totals
  const amountIn = (value: A) => amounts(value).reduce(exactSum, 0)
  const name = 'the sum of the objectives'
  return [...totals, { name, goal: objectives[0].goal, limit, place: SUM_PLACE, amountIn }]
}

export function limitsOf<A>(algebra: ValueAlgebra<A>): AlgebraLimit<A>[] {
  const { acceptable } = algebra
  if (!acceptable) return []
  const totals = limitedTotals(algebra)
  const part = (name: string, place: string): ModelPart => ({ kind: 'limit', name, place, scope: [] })
  if (!isProven(algebra) || !SEPARABLE.includes(algebra.spec?.type)) {
    return [
      { part: part(`the limits of the algebra (${algebra.name})`, 'algebra'), holds: acceptable, totals },
    ]
  }
  return totals.map((total) => ({
    part: part(`${total.name} at ${total.goal === 'min' ? 'most' : 'least'} ${total.limit}`, total.place),
    holds: (value) => meetsLimit(total.amountIn(value), total),
    totals: [total],
  }))
}

/** An algebra that accepts the values within these limits, of which there is at least one. */
export function keepingLimits<A>(algebra: ValueAlgebra<A>, kept: readonly ModelPart[]): ValueAlgebra<A> {
  if (kept.length === limitsOf(algebra).length) return algebra
  const keeps = (place: string) => kept.some((part) => part.place === place)
  const objectives = (algebra.objectives ?? []).map(({ limit, ...objective }, at) =>
    keeps(objectivePlace(at)) ? { ...objective, limit } : objective,
  )
  const sum = keeps(SUM_PLACE) && { sumLimit: algebra.spec?.sumLimit as number }
  // Only algebras of vectors have several limits, and the order does not change what is feasible.
  return pareto({ objectives, ...sum }) as unknown as ValueAlgebra<A>
}
