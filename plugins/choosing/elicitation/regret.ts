// Minimax regret over the weights that fit a person's answers. It is exact, and serves `elicit` and the report's page.

import type { BigVector } from '../../../algebras/numeric/weightings.js'
import { extremeRays } from '../../../algebras/trade-off/cone.js'
import { commonUnits } from '../../../src/numbers/big-fraction.js'
import {
  asBig,
  compare,
  exactly,
  meant,
  minus,
  nearest,
  over,
  plus,
  type Rational,
  ratio,
  times,
} from '../../../src/numbers/rational.js'

export type WeightedOrder = 'weighted-sum' | 'owa'
export const ORDERS: readonly WeightedOrder[] = ['weighted-sum', 'owa']

/** A number for each objective, of which less is better. */
export type Costs = readonly number[]

/** Weights that sum to 1. */
export interface Weighting {
  readonly key: string
  readonly weights: readonly Rational[]
}

function weightingOf(ray: BigVector): Weighting {
  const sum = ray.reduce((a, b) => a + b)
  return { key: ray.join(), weights: ray.map((part) => ratio(part, sum)) }
}

export const worstFirst = (losses: readonly Rational[]): Rational[] =>
  losses.toSorted((a, b) => compare(b, a))

export const weighed = ({ weights }: Pick<Weighting, 'weights'>, losses: readonly Rational[]): Rational =>
  weights.reduce((sum: Rational, weight, k) => plus(sum, times(weight, losses[k])), 0)

/** Brings the objectives to one scale: 0 at the best that each can be, and 1 at the worst that it is where another is best. */
export class Scale {
  readonly ranges: readonly Rational[]
  readonly isUnbounded: readonly boolean[]

  /** @param extremes For each objective, an optimal solution that is best in it. */
  constructor(
    readonly order: WeightedOrder,
    readonly ideal: Costs,
    extremes: readonly Costs[],
  ) {
    this.isUnbounded = ideal.map((_, k) => extremes.some((costs) => costs[k] === -Infinity))
    this.ranges = ideal.map((best, k) => {
      const worst = Math.max(best, ...extremes.map((costs) => costs[k]))
      return worst > best ? minus(meant(worst), meant(best)) : exactly(Math.min(1, Math.abs(best) || 1))
    })
  }

  /** Where a solution can be infinitely good, that counts as the ideal, and so does all between. */
  lossesByObjective(costs: Costs): Rational[] {
    return this.ideal.map((best, k) => {
      const cost = Math.max(costs[k], this.isUnbounded[k] ? best : -Number.MAX_VALUE)
      return over(minus(meant(cost), meant(best)), this.ranges[k])
    })
  }

  /** What the weights multiply. */
  lossesOf(costs: Costs): Rational[] {
    const losses = this.lossesByObjective(costs)
    return this.order === 'owa' ? worstFirst(losses) : losses
  }

  /** The corners of the polytope of weights under which each first of a pair is no worse; undefined if they are too many. */
  cornersAfter(pairs: readonly (readonly [better: Costs, worse: Costs])[]): Weighting[] | undefined {
    const normals = pairs.map((pair) => {
      const [better, worse] = pair.map((costs) => this.lossesOf(costs))
      return commonUnits(worse.map((loss, k) => asBig(minus(loss, better[k]))))
    })
    return extremeRays(this.ideal.length, normals)?.map(weightingOf)
  }
}

/** A few digits will do, since no proof rests on it. */
export function middleOf(corners: readonly Weighting[]): Weighting {
  const sums = corners[0].weights.map((_, k) =>
    corners.reduce((sum, { weights }) => sum + nearest(weights[k]), 0),
  )
  return weightingOf(sums.map((sum) => BigInt(Math.round((1000 * sum) / corners.length))))
}

interface ExactStanding<S> {
  /** Of the candidates, the one that can lose least. */
  readonly best: S
  /** The most that it can lose; undefined if that is not known. */
  readonly regret?: Rational
  /** Two candidates, each of which is better under some of the weights. */
  readonly question?: readonly [S, S]
}

/**
 * Regret is convex in the weights, so it is greatest at a corner. The question sets the best candidate against the one that
 * beats it by most: the current-solution strategy of Boutilier and others.
 * @param floors By corner, a score that no solution is below, if one is known.
 */
export function standingOf<S extends { readonly costs: Costs }>(
  scale: Scale,
  corners: readonly Weighting[],
  floors: readonly (Rational | undefined)[],
  candidates: readonly S[],
  mayAsk: (a: S, b: S) => boolean,
): ExactStanding<S> {
  const greatest = (amounts: readonly Rational[]) => amounts.reduce((a, b) => (compare(a, b) < 0 ? b : a))
  const scored = candidates.map((candidate) => {
    const losses = scale.lossesOf(candidate.costs)
    return { candidate, scores: corners.map((corner) => weighed(corner, losses)) }
  })
  const lead = (own: readonly Rational[], other: readonly Rational[]) =>
    greatest(own.map((score, at) => minus(other[at], score)))
  const least = floors.map(
    (floor, at) => floor ?? times(-1, greatest(scored.map(({ scores }) => times(-1, scores[at])))),
  )
  const ranked = scored
    .map((own) => ({ ...own, regret: lead(least, own.scores), sum: own.scores.reduce(plus) }))
    .sort((a, b) => compare(a.regret, b.regret) || compare(a.sum, b.sum))
  const standing = {
    best: ranked[0].candidate,
    regret: floors.includes(undefined) ? undefined : ranked[0].regret,
  }
  const isWorthAsking = ({ scores }: (typeof ranked)[number]) =>
    !ranked.some(
      (other) => compare(lead(scores, other.scores), 0) <= 0 && compare(lead(other.scores, scores), 0) > 0,
    )
  for (const own of ranked) {
    const rivals = ranked
      .map((rival) => ({ rival, margin: lead(rival.scores, own.scores) }))
      .filter(({ rival, margin }) => compare(margin, 0) > 0 && mayAsk(own.candidate, rival.candidate))
      .sort((a, b) => compare(b.margin, a.margin))
    const challenge =
      rivals.length > 0 && isWorthAsking(own) && rivals.find(({ rival }) => isWorthAsking(rival))
    if (challenge) return { ...standing, question: [own.candidate, challenge.rival.candidate] }
  }
  return standing
}
