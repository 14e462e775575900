// An order as a few scores of some totals, which rows and propagators can bound.

import type { ValueAlgebra } from './algebra.js'
import { isAdditive, type Survey } from './packing.js'
import { exactly, meant, plus, type Rational, times } from '../numbers/rational.js'

/** What the entries' costs make: their sum, their maximum, or a list of them all. Less is better. */
export interface Total {
  readonly kind: 'sum' | 'maximum' | 'list'
}

export interface ScoreTerm {
  readonly totals: readonly Total[]
  /** By rank, the worst first; those left out are 0. Without any, all are 1. */
  readonly weights?: readonly number[]
  /** What each total counts as. It never falls as the total rises, and is convex below its greatest value. */
  readonly curve?: (cost: number, at: number) => number
}

/** The sum of its terms. */
export interface Score {
  readonly kind: 'score'
  readonly terms: readonly ScoreTerm[]
}

/** What loses by it is worse. `refined` has criteria, and then the order whose `covers` breaks their ties. */
export type Comparison =
  | Score
  | { readonly kind: 'lexicographic' | 'pareto'; readonly parts: readonly Comparison[] }
  | { readonly kind: 'refined'; readonly parts: readonly [criteria: Comparison, base: Comparison] }

export interface OrderForm<A> {
  readonly comparison: Comparison
  /** No acceptable value scores more. */
  readonly limits: readonly { readonly score: Score; readonly atMost: number }[]
  /** One for each objective, if each is a total. */
  readonly objectives?: readonly Total[]
  read(value: A, report: (total: Total, cost: number) => void): void
  /** A value that covers all those whose scores are no lower. */
  decode(costOf: (score: Score) => number): A
}

export const scoreOf = (total: Total, weights?: readonly number[]): Score => ({
  kind: 'score',
  terms: [{ totals: [total], weights }],
})

export const scoresIn = (comparison: Comparison): Score[] =>
  comparison.kind === 'score' ? [comparison] : comparison.parts.flatMap(scoresIn)

/** What a curve gives in place of infinity, so that scores stay exact numbers. */
export const INFINITE = 2 ** 900

/** A maximum has one cost, as a sum has. */
type CostsOf = (total: Total) => readonly number[]

export const curvedCosts = ({ totals, curve }: ScoreTerm, costsOf: CostsOf): number[] =>
  totals.flatMap(costsOf).map((cost, at) => (curve ? curve(cost, at) : cost))

export function exactScore({ terms }: Score, costsOf: CostsOf): Rational {
  let score: Rational = 0
  for (const term of terms) {
    const { weights, curve } = term
    const costs = curvedCosts(term, costsOf)
    for (const [rank, cost] of costs.sort((a, b) => b - a).entries())
      score = plus(
        score,
        times(meant(weights ? (weights[rank] ?? 0) : 1), curve ? exactly(cost) : meant(cost)),
      )
  }
  return score
}

/** An ordinary key, so that `{ ...algebra }` takes it along. */
const FORM = Symbol('order form')

type FormOf<A> = (survey: Survey<A>) => OrderForm<A> | undefined

interface Formed<A> {
  readonly [FORM]?: { readonly formOf: FormOf<A>; readonly owner: ValueAlgebra<A> }
}

/** Ties a form to the algebra's present functions. A copy with others does not get it. */
export const withOrderForm = <G extends object, A>(algebra: G & ValueAlgebra<A>, formOf: FormOf<A>): G => ({
  ...algebra,
  [FORM]: { formOf, owner: { ...algebra } },
})

/** The form that an algebra declares, for a model's values. */
export function declaredForm<A>(algebra: ValueAlgebra<A>): FormOf<A> | undefined {
  const { formOf, owner } = (algebra as Formed<A>)[FORM] ?? {}
  const keys = ['empty', 'concat', 'equals', 'better', 'covers'] as const
  if (!formOf || !keys.every((key) => Object.is(algebra[key], owner![key]))) return undefined
  return (survey) => {
    const form = formOf(survey)
    return form && algebra.acceptable !== owner!.acceptable ? { ...form, limits: [] } : form
  }
}

/** The declared form, or else that of lanes which add. */
export function orderFormOf<A>(algebra: ValueAlgebra<A>, survey: Survey<A>): OrderForm<A> | undefined {
  const declared = declaredForm(algebra)?.(survey)
  const packing = declared ? undefined : algebra.pack?.(survey)
  if (!packing || !isAdditive(packing)) return declared
  const lanes = new Float64Array(packing.width)
  const totals = Array.from(lanes, (): Total => ({ kind: 'sum' }))
  const scores = totals.map((total) => scoreOf(total))
  return {
    comparison: { kind: 'pareto', parts: scores },
    limits: scores.map((score, k) => ({ score, atMost: packing.limits?.[k] ?? Infinity })),
    read(value, report) {
      packing.encode(value, lanes, 0)
      totals.forEach((total, k) => report(total, lanes[k]))
    },
    decode: (costOf) => packing.decode(Float64Array.from(scores, costOf), 0),
  }
}
