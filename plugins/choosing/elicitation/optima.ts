import type { ValueAlgebra } from '../../../src/algebra/algebra.js'
import { otherFields } from '../../../src/algebra/amounts.js'
import { surveyOf } from '../../../src/model/factors.js'
import { type IndexedModel, indexModel, withIndex } from '../../../src/model/indexed.js'
import type { ModelDefinition, Variables } from '../../../src/model/model.js'
import { compare, type Rational } from '../../../src/numbers/rational.js'
import type { Reason, Result, Solution } from '../../../src/run/result.js'
import { ask, type Inquiry } from '../../inquiry.js'
import { leastFinite } from '../points.js'
import { type Costs, Scale, weighed, type WeightedOrder, type Weighting } from './regret.js'
import { byObjectives, costsIn, underObjective, underWeighting } from './weighing.js'

export interface Candidate<A, Vs extends Variables> {
  readonly solution: Solution<A, Vs>
  readonly costs: Costs
}

const UNSURE_RANGES =
  'the best in each objective is not proved, so the ranges may be far too narrow and the regret too large; allow more time'

/** The optima of a model under one weighting after another, each solved for once. */
export class Optima<A, Vs extends Variables, E> {
  /** Why a solve has ended without a proof, if one has. */
  reason?: Reason
  readonly warnings = new Set<string>()
  private readonly indexed: IndexedModel<A>
  private readonly base: ValueAlgebra<A>
  private readonly found = new Map<string, Candidate<A, Vs>>()
  private readonly floors = new Map<string, Rational | undefined>()

  constructor(private readonly model: ModelDefinition<A, Vs, E>) {
    this.indexed = indexModel(model)
    this.base = byObjectives(this.indexed.algebra)
    const others = otherFields(this.base.empty, this.base.objectives!)
    if (others.length > 0)
      this.warnings.add(`the questions and the regret leave out what is not a number: ${others.join(', ')}`)
  }

  get candidates(): Candidate<A, Vs>[] {
    return [...this.found.values()]
  }

  /**
   * Gives costs of which one is as good as the optimum, if any are known.
   * @param share Of the time that is left.
   */
  private *solve(
    algebra: ValueAlgebra<A>,
    share: number,
  ): Inquiry<{ result: Result<A, Vs>; hopes?: Costs[] }> {
    const model = withIndex({ ...this.model, algebra }, { ...this.indexed, algebra } as IndexedModel<unknown>)
    const known = this.candidates.map(({ solution }) => solution)
    const start = known.reduce(
      (best, other) => (algebra.better(other.value, best.value) ? other : best),
      known[0],
    )
    // The laws of the orders follow from those of the algebra, which need only be tested once.
    const guard = known.length === 0
    const warmStart = start && { solutions: [start] }
    const result = yield* ask(model as ModelDefinition<A, Vs, E>, { task: 'one', guard, warmStart }, share)
    for (const solution of result.solutions) {
      const costs = costsIn(algebra, solution.value)
      if (!this.found.has(costs.join())) this.found.set(costs.join(), { solution, costs })
    }
    this.reason = result.reason ?? this.reason
    for (const warning of result.reason ? result.warnings : []) this.warnings.add(warning)
    const values = result.reason ? result.bound : result.solutions.map(({ value }) => value)
    return { result, hopes: values?.map((value) => costsIn(algebra, value)) }
  }

  /** From the best solution in each objective; undefined if no solution is found. */
  *scale(order: WeightedOrder): Inquiry<Scale | undefined> {
    const { base, indexed } = this
    const positions = [...base.objectives!.keys()]
    const extremes: Costs[] = []
    for (const k of positions) {
      const { result } = yield* this.solve(underObjective(base, k), 1 / (positions.length + 1 - k))
      if (result.status === 'infeasible') return undefined
      extremes.push(...result.solutions.map(({ value }) => costsIn(base, value)))
    }
    if (extremes.length === 0) return undefined
    if (this.reason === 'time') this.warnings.add(UNSURE_RANGES)
    const ideal = positions.map((k) => Math.min(...extremes.map((costs) => costs[k])))
    if (ideal.every(Number.isFinite)) return new Scale(order, ideal, extremes)
    // A bottleneck of no entries counts as its best entry.
    const entries = [
      ...surveyOf(indexed.factors)
        .flat()
        .map((entry) => costsIn(base, entry)),
      ...extremes,
    ]
    const finite = ideal.map((best, k) => (Number.isFinite(best) ? best : leastFinite(entries, k)))
    return new Scale(order, finite, extremes)
  }

  /** For each weighting, a score that no solution is below, if one is known. */
  *floorsOf(scale: Scale, weightings: readonly Weighting[]): Inquiry<(Rational | undefined)[]> {
    const fresh = [...new Map(weightings.map((own) => [own.key, own])).values()].filter(
      ({ key }) => !this.floors.has(key),
    )
    const plans = fresh.map((weighting) => ({
      weighting,
      algebras: underWeighting(this.base, scale, weighting),
    }))
    // Most solves are quick, so each may have more than its even share of the time.
    let left = plans.reduce((count, { algebras }) => count + algebras.length, 0)
    for (const { weighting, algebras } of plans) {
      const all: (Costs | undefined)[] = []
      for (const algebra of algebras)
        all.push(...((yield* this.solve(algebra, 1 / Math.sqrt(left--))).hopes ?? [undefined]))
      const isKnown = all.every((costs) =>
        costs?.every((cost, k) => Number.isFinite(cost) || scale.isUnbounded[k]),
      )
      const scores = isKnown ? all.map((costs) => weighed(weighting, scale.lossesOf(costs!))) : []
      this.floors.set(weighting.key, scores.sort(compare)[0])
    }
    return weightings.map(({ key }) => this.floors.get(key))
  }
}
