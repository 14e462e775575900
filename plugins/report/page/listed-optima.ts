// The listed solutions in the place of a solver, for the questions.
import { type Interview, type Standing } from '../../choosing/elicitation/interview.js'
import {
  type Costs,
  middleOf,
  Scale,
  weighed,
  type WeightedOrder,
  type Weighting,
} from '../../choosing/elicitation/regret.js'
import { leastFinite } from '../../choosing/points.js'
import { compare, nearest } from '../../../src/numbers/rational.js'
import type { ReportData } from '../data.js'

export interface Listed {
  readonly solution: number
  readonly costs: Costs
}

/** Scores in floats that are closer than this are compared exactly. */
const DOUBT = 1e-9

export class ListedOptima {
  private readonly all: readonly Listed[]
  private readonly scale: Scale
  private readonly losses: readonly (readonly number[])[]

  constructor(
    { solutions, values, objectives }: ReportData,
    private readonly interview: Interview,
    order: WeightedOrder,
  ) {
    const costsOf = (value: number) => interview.signed(objectives.map((_, k) => Number(values[value][k])))
    this.all = solutions.map((value, solution) => ({ solution, costs: costsOf(value) }))
    const costs = this.all.map((own) => own.costs)
    const extremes = objectives.map((_, k) => costs.reduce((best, own) => (own[k] < best[k] ? own : best)))
    const ideal = objectives.map((_, k) => leastFinite(costs, k))
    this.scale = new Scale(order, ideal, extremes)
    this.losses = costs.map((own) => this.scale.lossesOf(own).map(nearest))
  }

  private scoresAt({ weights }: Weighting, among: readonly number[]): number[] {
    const rough = weights.map(nearest)
    return among.map((solution) => this.losses[solution].reduce((sum, loss, k) => sum + rough[k] * loss, 0))
  }

  /** Of some solutions, at least one. */
  standingAmong(among: readonly number[]): Standing<Listed> {
    const { scale, interview, all } = this
    const corners = interview.corners(scale)
    const regrets = among.map(() => 0)
    const optima = [...corners, middleOf(corners)].map((corner) => {
      const scores = this.scoresAt(corner, among)
      const least = scores.reduce((a, b) => Math.min(a, b))
      scores.forEach((score, at) => (regrets[at] = Math.max(regrets[at], score - least)))
      return among
        .filter((_, at) => scores[at] <= least + DOUBT * (1 + Math.abs(least)))
        .map((solution) => ({ solution, score: weighed(corner, scale.lossesOf(all[solution].costs)) }))
        .reduce((best, own) => (compare(own.score, best.score) < 0 ? own : best))
    })
    const safest = among[regrets.reduce((best, regret, at) => (regret < regrets[best] ? at : best), 0)]
    const candidates = [...new Set([safest, ...optima.map(({ solution }) => solution)])].map(
      (solution) => all[solution],
    )
    return interview.standing(
      scale,
      corners,
      optima.slice(0, -1).map(({ score }) => score),
      candidates,
    )
  }
}
