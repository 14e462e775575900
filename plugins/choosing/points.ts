import { costSign } from '../../src/algebra/numeric-sums.js'
import type { Vector } from '../../algebras/numeric/vectors.js'
import type { Objective, ValueAlgebra } from '../../src/algebra/algebra.js'
import { PrefsolveError } from '../../src/errors.js'
import { show } from '../../src/show.js'
import { amountsOf } from '../../src/algebra/amounts.js'

export function refuse(place: string, detail: string): never {
  throw new PrefsolveError('invalid-input', detail, { place })
}

export function objectivesOf<A>(model: { readonly algebra: ValueAlgebra<A> }): readonly Objective[] {
  if (!model?.algebra) refuse('model', 'expected a model, and then its result')
  const { name, objectives } = model.algebra
  if (objectives?.length) return objectives
  const detail = `${show(name)} has no objectives, so its values are not points; an algebra of your own lists its numbers in "objectives"`
  throw new PrefsolveError('unsupported', detail, { place: 'algebra' })
}

/** A value or a list of amounts as a point in which smaller is better on every axis. */
export function costsOf(
  value: unknown,
  objectives: readonly Objective[],
  place: string,
  isTotal = false,
): Vector {
  const amounts = Array.isArray(value) ? (value as Vector) : amountsOf(value, objectives)
  const costs = amounts.map((amount, k) =>
    typeof amount === 'number' ? costSign(objectives[k]?.goal) * amount : NaN,
  )
  const isWhole = costs.length === objectives.length && (typeof value === 'object' || costs.length === 1)
  if (!isWhole || !costs.every((cost) => Number.isFinite(cost) || (isTotal && cost < 0))) {
    const names = objectives.map(({ name }) => name).join(', ')
    refuse(place, `expected a finite number for each objective (${names}), got ${show(value)}`)
  }
  return costs
}

/** The least finite cost on an axis, or 0 if there is none. */
export function leastFinite(points: readonly Vector[], k: number): number {
  const least = points.reduce(
    (low, point) => (Number.isFinite(point[k]) ? Math.min(low, point[k]) : low),
    Infinity,
  )
  return least < Infinity ? least : 0
}

/** An infinitely good amount, as of a bottleneck of no entries, counts as the best of the finite ones. */
export function pointsOf(
  result: { readonly solutions: readonly { readonly value: unknown }[] },
  objectives: readonly Objective[],
): Vector[] {
  const solutions = result?.solutions
  if (!Array.isArray(solutions)) refuse('result', 'expected what solve returned')
  const points = solutions.map((solution, at) =>
    costsOf(solution?.value, objectives, `result.solutions[${at}].value`, true),
  )
  const best = objectives.map((_, k) => leastFinite(points, k))
  return points.map((point) => point.map((cost, k) => (Number.isFinite(cost) ? cost : best[k])))
}

/** The least and the greatest cost on each axis, of at least one point. */
export const extentsOf = (points: readonly Vector[]): { least: number; most: number }[] =>
  points[0].map((_, k) => ({
    least: points.reduce((least, point) => Math.min(least, point[k]), Infinity),
    most: points.reduce((most, point) => Math.max(most, point[k]), -Infinity),
  }))
