import type { Objective, Relation, ValueAlgebra } from './algebra.js'
import { amountsOf } from './amounts.js'
import { costSign } from './numeric-sums.js'
import { curvedCosts, exactScore, INFINITE, type Score, type Total } from './order-form.js'
import { compare, exactly, minus } from '../numbers/rational.js'

/** A weighted sum of some objectives' costs, sorted the worst first. A gain costs its negation. */
export interface CriterionTerm {
  /** All of them, if absent. */
  readonly objectives?: readonly string[]
  /** By rank. Those left out are 0, so `[1]` is the worst cost alone. Without any, all are 1. */
  readonly weights?: readonly number[]
  /**
   * What an objective's total costs instead. It must never fall as the total gets worse, and be convex below its greatest value.
   * @param at The objective's place among those of this term.
   */
  readonly cost?: (total: number, at: number) => number
}

/** A number to make small: a term, or the sum of several. */
export type Criterion = CriterionTerm | readonly CriterionTerm[]

/** Numbers that decide an order: the first in which two values differ, or all of them by dominance. */
export type Criteria =
  | { readonly lexicographic: readonly Criterion[]; readonly pareto?: undefined }
  | { readonly pareto: readonly Criterion[]; readonly lexicographic?: undefined }

/** @param totals One for each objective. */
export function comparisonOf(
  { lexicographic, pareto }: Criteria,
  objectives: readonly Objective[],
  totals: readonly Total[],
): { readonly kind: 'lexicographic' | 'pareto'; readonly parts: readonly Score[] } {
  const names = objectives.map(({ name }) => name)
  const parts = (lexicographic ?? pareto).map((criterion): Score => ({
    kind: 'score',
    terms: [criterion].flat().map(({ objectives: own = names, weights, cost }) => {
      const places = own.map((name) => names.indexOf(name))
      const signs = places.map((k) => costSign(objectives[k].goal))
      return {
        totals: places.map((k) => totals[k]),
        weights,
        curve: cost && ((total, at) => Math.min(cost(signs[at] * total + 0, at), INFINITE)),
      }
    }),
  }))
  return { kind: lexicographic ? 'lexicographic' : 'pareto', parts }
}

/** Holds whether a value wins by some criteria within an algebra, and yet is not better. An ordinary key, so that `{ ...algebra }` takes it along. */
export const MISLEADS = Symbol('misleads')

export const misleadingOf = <A>(algebra: ValueAlgebra<A>): Relation<A> | undefined =>
  (algebra as { readonly [MISLEADS]?: Relation<A> })[MISLEADS]

/** A lead of less than this share of a `cost` may be rounding, and decides nothing. */
const NOISE = 2 ** -36

/** Whether `a` clearly wins by them. */
export function winningBy(criteria: Criteria, objectives: readonly Objective[]): Relation<unknown> {
  const totals = objectives.map((): Total => ({ kind: 'sum' }))
  const { kind, parts } = comparisonOf(criteria, objectives, totals)
  return (a, b) => {
    const readers = [a, b].map((value) => {
      const costs = amountsOf(value, objectives).map((amount, k) => costSign(objectives[k].goal) * amount)
      return (total: Total) => [costs[totals.indexOf(total)]]
    })
    const noiseOf = (term: Score['terms'][number]) => {
      const largest = Math.max(0, ...readers.flatMap((costsOf) => curvedCosts(term, costsOf)).map(Math.abs))
      if (!Number.isFinite(largest)) return NaN
      return term.curve ? NOISE * largest * Math.max(...(term.weights ?? [1])) : 0
    }
    const noises = parts.map(({ terms }) => Math.max(0, ...terms.map(noiseOf)))
    if (noises.some(Number.isNaN)) return false
    let wins = false
    for (const [at, score] of parts.entries()) {
      const [own, other] = readers.map((costsOf) => exactScore(score, costsOf))
      if (compare(own, other) > 0) return false
      wins ||= compare(minus(other, own), exactly(noises[at])) > 0
      if (wins && kind === 'lexicographic') return true
    }
    return wins
  }
}
