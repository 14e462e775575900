import type { Rows } from '../../../src/fronts/space.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { MOST_LITERALS } from '../../relaxations/conflicts/cliques.js'
import { MultiplierAscent, type Multipliers } from '../../relaxations/conflicts/clique-multipliers.js'
import { mainResource } from '../../relaxations/weighted-sums/fractional-knapsack.js'
import { addLeastCost, unaryCosts } from '../../relaxations/weighted-sums/linear-part.js'
import { CliqueRelaxation } from '../../relaxations/conflicts/clique-relaxation.js'
import { RelaxedSums, type Remainder, type Sweep } from '../../relaxations/relaxation.js'
import { beyondLowest, type CompletionBound } from './completion-bound.js'
import { KnapsackRelaxation, type Prices } from '../../relaxations/weighted-sums/knapsack.js'
import type { Layer } from './layer.js'
import type { Transitions } from './transitions.js'
import { laneRanges } from '../../../src/problem/problem.js'
import { MixedRegion } from '../../relaxations/weighted-sums/mixed-region.js'
import type { Region } from '../../relaxations/weighted-sums/search-region.js'
import type { Directions } from '../../relaxations/elimination/dense-tables.js'
import { project } from '../../relaxations/weighted-sums/directions.js'

/** The work between two searches for multipliers, against the work of one. */
const REFRESH_GAP = 2

/** Bounds on weighted sums of the lanes that add, held against what the archive leaves open. */
export class WeightedCompletion<A> implements CompletionBound<A>, Remainder {
  private readonly relaxed: RelaxedSums<A>
  private readonly knapsack: KnapsackRelaxation<A>
  private ascent?: MultiplierAscent
  private rootCliques?: CliqueRelaxation<A>
  private cliques?: CliqueRelaxation<A>
  private refreshedAt = 0
  /** For an order that follows no shape, in which passed variables conflict with all the rest. */
  refreshing = false
  private readonly scales: number[]
  private layer = 0
  /** The row being estimated, as its lanes and where it starts in them. */
  private lanes: Float64Array = new Float64Array(0)
  private at = 0
  /** The least sums of the rows that this pass has left out, and the best such from a whole pass. */
  private readonly leftOut: Float64Array
  private readonly proven: Float64Array

  /** @param sweep Over the problem's lanes that add. */
  constructor(
    private readonly run: Run<A>,
    private readonly transitions: Transitions<A>,
    private readonly sweep: Sweep<A>,
    private readonly region: Region<A>,
    prices?: Prices,
  ) {
    const { problem, directions } = sweep
    this.knapsack = new KnapsackRelaxation(sweep, run.pace, prices)
    this.relaxed = new RelaxedSums(sweep, run.pace, [this.knapsack])
    const { least, most } = laneRanges(problem)
    this.scales = directions.map((weights) =>
      weights.reduce((sum, w, k) => sum + w * (most[k] - least[k]), 1),
    )
    this.leftOut = new Float64Array(directions.length)
    this.proven = this.leftOut.slice().fill(-Infinity)
    this.boundRoot()
  }

  room(resource: number): number {
    return this.transitions.room(resource, this.layer, this.lanes, this.at)
  }

  private useCliques(cliques: CliqueRelaxation<A> | undefined): void {
    this.cliques = cliques
    this.relaxed.relaxations = cliques ? [this.knapsack, cliques] : [this.knapsack]
  }

  /** About the work of `findMultipliers`; `Infinity` when there is no conflict that it could relax. */
  get multiplierWork(): number {
    const { nogoods, restrictions } = this.transitions
    const isRelaxable = restrictions.words > 0 && nogoods.variables.length <= MOST_LITERALS
    return isRelaxable
      ? this.run.pace.thresholds.multiplierWork * nogoods.list.length * this.scales.length
      : Infinity
  }

  /** Finds multipliers for the conflicts, after which estimates depend on a state's restrictions. */
  *findMultipliers(): Steps {
    if (this.ascent || this.multiplierWork === Infinity) return
    const { problem, pace } = this.run
    this.ascent = new MultiplierAscent(
      this.transitions.nogoods,
      problem.resources[mainResource(problem.resources)],
      pace,
    )
    this.useCliques((this.rootCliques = yield* this.relaxationFrom(0, this.ascent)))
    this.boundRoot()
  }

  private *relaxationFrom(layer: number, ascent: MultiplierAscent): Steps<CliqueRelaxation<A>> {
    const { nogoods, positions, restrictions } = this.transitions
    const multipliers: Multipliers[] = []
    for (const costs of unaryCosts(this.sweep.problem, this.sweep.directions)) {
      const open = costs.map((cost, literal) =>
        positions[nogoods.variables[literal]] < layer ? Infinity : cost,
      )
      multipliers.push(yield* ascent.solve(open, layer === 0))
    }
    this.refreshedAt = this.run.pace.work
    return new CliqueRelaxation(multipliers, this.sweep, nogoods, restrictions, this.run.pace)
  }

  /** Multipliers go stale as the variables that set them are passed, so wide layers get fresh ones. */
  *prepareLayer(layer: number): Steps {
    if (this.region.hasShrunk) yield* this.region.refresh()
    const isDue = this.run.pace.work - this.refreshedAt > REFRESH_GAP * this.multiplierWork
    if (this.ascent && this.refreshing && isDue)
      this.useCliques(yield* this.relaxationFrom(layer, this.ascent))
  }

  private boundRoot(): void {
    const { keyWidth, space } = this.transitions
    const { weights, sums } = this.relaxed
    this.enterLayer(0)
    this.enterState(new Int32Array(keyWidth), 0)
    this.estimate(space.unit(), 0)
    for (const term of this.sweep.problem.terms)
      if (term.scope.length === 0) addLeastCost(term, weights, sums)
    this.prove(sums)
  }

  private prove(sums: Float64Array): void {
    sums.forEach((sum, j) => (this.proven[j] = Math.max(this.proven[j], sum)))
    this.region.support(this.proven)
  }

  startPass(): Steps {
    this.leftOut.fill(Infinity)
    this.useCliques(this.rootCliques)
    this.refreshedAt = this.run.pace.work
    return this.region.refresh()
  }

  enterLayer(layer: number): void {
    this.relaxed.enterDepth((this.layer = layer))
    this.region.enterDepth?.(layer)
  }

  enterState(keys: Int32Array, at: number): void {
    this.cliques?.enterState(keys, at)
  }

  private estimate(rows: Rows<A>, row: number): boolean {
    this.lanes = rows.lanes
    this.at = row * rows.stride
    return this.relaxed.estimate(rows, row, this)
  }

  admits(rows: Rows<A>, row: number): boolean {
    return this.estimate(rows, row) && this.region.reachable(this.relaxed.sums, rows, row)
  }

  *beyond({ rows, starts, keys, keyWidth, count }: Layer<A>, width: number): Steps<Uint8Array> {
    const { run, region } = this
    const { sums } = this.relaxed
    run.memory.require(8 * rows.length * sums.length, 'the decision diagram')
    const all = new Float64Array(rows.length * sums.length)
    const groups = new Int32Array(rows.length)
    for (let state = 0; state < count; state++) {
      this.enterState(keys, state * keyWidth)
      for (let row = starts[state]; row < starts[state + 1]; row++) {
        this.estimate(rows, row)
        all.set(sums, row * sums.length)
        if (region instanceof MixedRegion && region.reachable(sums, rows, row)) groups[row] = region.group + 1
        if (run.pace.due(0)) yield
      }
    }
    return this.leastPromising(all, groups, width)
  }

  /** A row is as promising as it is close to the best row of its group in some direction. */
  private leastPromising(all: Float64Array, groups: Int32Array, width: number): Uint8Array {
    const { scales, leftOut } = this
    const [directions, count] = [scales.length, groups.length]
    const scores = new Float64Array(count).fill(Infinity)
    const best = new Float64Array(this.run.pace.thresholds.regions + 1)
    for (let j = 0; j < directions; j++) {
      best.fill(Infinity)
      for (let row = 0; row < count; row++)
        best[groups[row]] = Math.min(best[groups[row]], all[row * directions + j])
      for (let row = 0; row < count; row++)
        scores[row] = Math.min(scores[row], (all[row * directions + j] - best[groups[row]]) / scales[j])
    }
    const marked = beyondLowest(scores, width)
    for (let row = 0; row < count; row++) {
      for (let j = 0; marked[row] && j < directions; j++)
        leftOut[j] = Math.min(leftOut[j], all[row * directions + j])
    }
    this.run.pace.work += 3 * all.length
    return marked
  }

  /** The directions in which the archive's solutions come closest to the bound. */
  nearestDirections(): Directions {
    const { values } = this.run.archive.found()
    const { problem, directions } = this.sweep
    const sums = new Float64Array(directions.length)
    const nearest = new Set<number>()
    for (let row = 0; row < values.length; row++) {
      project(this.relaxed.weights, problem.space.width, values.lanes, row * values.stride, sums)
      const gaps = sums.map((sum, j) => (sum - this.proven[j]) / this.scales[j])
      nearest.add(gaps.indexOf(Math.min(...gaps)))
    }
    return directions.filter((_, j) => nearest.has(j))
  }

  endPass(): void {
    // With a cap on solutions, optima are also cut for beating none of those in hand.
    if (this.run.archive.count < Infinity) return
    this.prove(this.leftOut)
  }

  bound(): Rows<A> | undefined {
    return this.region.boundRows(this.proven)
  }
}
