import { literalUsage, type Resource } from '../../../src/problem/problem.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import type { Nogoods } from './nogoods.js'
import { ConflictGraph, type CliqueCut } from './cliques.js'

/** Lagrange multipliers for cuts and for one resource. Any that are not negative give a valid bound. */
export interface Multipliers {
  readonly cuts: readonly { readonly cut: CliqueCut; readonly multiplier: number }[]
  readonly resourceMultiplier: number
  /** Each literal's cost, with the multipliers of what it takes up. */
  readonly reduced: Float64Array
}

const COOLING = 0.7
const FINEST_HEAT = 1e-3
const SWEEPS_PER_ROUND = 8
const LARGEST_STEP = 2

/**
 * Finds multipliers near the optimum of the linear relaxation. Each variable is given a softened choice, with
 * odds that fall exponentially in its reduced costs; each multiplier in turn moves until its cut is just full;
 * and the softening is cooled away. Cliques are added as the fractional choices overfill them.
 */
export class MultiplierAscent {
  private readonly graph: ConflictGraph
  private readonly cuts: CliqueCut[]
  private readonly usage: Float64Array
  private readonly conflicting = new Set<number>()
  private multipliers: number[] = []
  private resourceMultiplier = 0
  private readonly odds: Float64Array
  private readonly totals: Float64Array

  constructor(
    private readonly nogoods: Nogoods,
    private readonly resource: Resource | undefined,
    private readonly pace: Pace,
  ) {
    const { list, variables, offsets } = nogoods
    this.graph = new ConflictGraph(nogoods)
    this.cuts = list
      .filter(({ length }) => length === 3)
      .map((nogood) => ({ literals: Int32Array.from(nogood), most: 2 }))
    for (const nogood of list) for (const literal of nogood) this.conflicting.add(variables[literal])
    this.usage = literalUsage(offsets, resource)
    this.odds = new Float64Array(variables.length)
    this.totals = new Float64Array(offsets.length - 1)
  }

  /** @param findsCliques False to use only the cuts that earlier calls have found. */
  *solve(costs: Float64Array, findsCliques: boolean): Steps<Multipliers> {
    const { cuts, odds, totals, pace } = this
    const { variables } = this.nogoods
    const spread = this.spreadOf(costs)
    this.multipliers = cuts.map(() => 0)
    this.resourceMultiplier = 0
    for (let heat = spread / 4; heat > Math.max(spread * FINEST_HEAT, 0.02); heat *= COOLING) {
      for (let round = 0; round < 3; round++) {
        this.soften(costs, heat)
        const shares = odds.map((own, literal) => own / totals[variables[literal]])
        for (const cut of findsCliques && (round === 0 || heat === spread / 4)
          ? yield* this.graph.overfilled(shares, pace)
          : []) {
          cuts.push(cut)
          this.multipliers.push(0)
        }
        const active = this.activeCuts(shares)
        for (let sweep = 0; sweep < SWEEPS_PER_ROUND; sweep++) {
          if (pace.due(this.sweep(active, heat))) yield
        }
      }
    }
    const priced = cuts
      .map((cut, c) => ({ cut, multiplier: this.multipliers[c] }))
      .filter(({ multiplier }) => multiplier > 0)
    return { cuts: priced, resourceMultiplier: this.resourceMultiplier, reduced: this.reducedCosts(costs) }
  }

  /** The cuts that have a multiplier, or are nearly full. */
  private activeCuts(shares: Float64Array): number[] {
    const active: number[] = []
    for (let c = 0; c < this.cuts.length; c++) {
      const { literals, most } = this.cuts[c]
      let load = 0
      for (let i = 0; i < literals.length; i++) load += shares[literals[i]]
      if (this.multipliers[c] > 0 || load > most - 0.1) active.push(c)
    }
    return active
  }

  /** Of the variables in conflicts, since it is their choices that the heat must resolve. */
  private spreadOf(costs: Float64Array): number {
    const { offsets } = this.nogoods
    let spread = 0
    for (const x of this.conflicting) {
      const own = costs
        .subarray(offsets[x], offsets[x + 1])
        .filter(Number.isFinite)
        .sort()
      if (own.length > 0) spread = Math.max(spread, own[own.length - 1] - own[0])
    }
    return spread
  }

  private reducedCosts(costs: Float64Array): Float64Array {
    const reduced = costs.map((cost, literal) => cost + this.resourceMultiplier * this.usage[literal])
    this.cuts.forEach(({ literals }, c) => {
      if (this.multipliers[c] > 0)
        for (let i = 0; i < literals.length; i++) reduced[literals[i]] += this.multipliers[c]
    })
    return reduced
  }

  /** Works the odds out afresh, which also keeps them from drifting out of range. */
  private soften(costs: Float64Array, heat: number): void {
    const { offsets } = this.nogoods
    const reduced = this.reducedCosts(costs)
    for (let x = 0; x < this.totals.length; x++) {
      let least = Number.MAX_VALUE
      for (let l = offsets[x]; l < offsets[x + 1]; l++) least = Math.min(least, reduced[l])
      this.totals[x] = 1e-200
      for (let l = offsets[x]; l < offsets[x + 1]; l++)
        this.totals[x] += this.odds[l] = Math.exp((least - reduced[l]) / heat)
    }
    this.pace.work += 10 * reduced.length + this.cuts.length
  }

  private rescale(literal: number, factor: number): void {
    const { offsets, variables } = this.nogoods
    const x = variables[literal]
    this.odds[literal] *= factor
    let total = 1e-200
    for (let l = offsets[x]; l < offsets[x + 1]; l++) total += this.odds[l]
    this.totals[x] = total
  }

  /** The change of a multiplier, in units of heat: Newton's step on the logarithm of the load, kept in bounds. */
  private static step(load: number, slope: number, most: number, multiplier: number): number {
    const newton = Math.log(Math.max(load, 1e-9) / most) * Math.min(load / slope, 4)
    return Math.max(-multiplier, Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, newton || 0)))
  }

  private sweep(active: readonly number[], heat: number): number {
    const { odds, totals, multipliers, usage, resource } = this
    const { variables } = this.nogoods
    let work = 0
    for (let a = 0; a < active.length; a++) {
      const c = active[a]
      const { literals, most } = this.cuts[c]
      let load = 0
      let slope = 1e-9
      for (let i = 0; i < literals.length; i++) {
        const share = odds[literals[i]] / totals[variables[literals[i]]]
        load += share
        slope += share * (1 - share)
      }
      work += 2 * literals.length
      if (load <= most && multipliers[c] === 0) continue
      const change = MultiplierAscent.step(load, slope, most, multipliers[c] / heat)
      multipliers[c] = Math.max(0, multipliers[c] + change * heat)
      const factor = Math.exp(-change)
      for (let i = 0; i < literals.length; i++) this.rescale(literals[i], factor)
      work += 10 + 4 * literals.length
    }
    if (!resource || resource.limit === 0) return work
    let [load, slope, heaviest] = [0, 1e-9, 0]
    for (let l = 0; l < usage.length; l++) {
      const share = odds[l] / totals[variables[l]]
      load += share * usage[l]
      slope += share * (1 - share) * usage[l] * usage[l]
      heaviest = Math.max(heaviest, usage[l])
    }
    const change =
      MultiplierAscent.step(
        load,
        slope / heaviest,
        resource.limit,
        (this.resourceMultiplier * heaviest) / heat,
      ) / heaviest
    this.resourceMultiplier = Math.max(0, this.resourceMultiplier + change * heat)
    for (let l = 0; l < usage.length; l++) if (usage[l] > 0) this.rescale(l, Math.exp(-change * usage[l]))
    return work + 10 * usage.length
  }
}
