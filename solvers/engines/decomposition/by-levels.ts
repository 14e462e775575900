import { archiveOfTies } from '../../../src/fronts/archives/create.js'
import {
  addCost,
  Bans,
  type Cap,
  type Costs,
  type LevelCosts,
  levelCostsOf,
  levelProblem,
  rangeOf,
} from '../../../src/problem/level-costs.js'
import { price } from '../../../src/problem/problem.js'
import type { Steps } from '../../../src/run/pace.js'
import { type Outcome, Run } from '../../../src/run/run.js'
import { type Solve, solveLevel } from './level.js'

/** A run on one level has ended without a proof. */
class Unproved extends Error {}

/** Finds the optimum of one level after another, and holds the later ones to it. */
class Descent<A> {
  /** The best assignment, which is optimal at every level that has been passed. */
  private best?: Int32Array
  private readonly bans: Bans<A>
  private readonly caps: Cap<A>[]

  constructor(
    private readonly run: Run<A>,
    private readonly levels: LevelCosts<A>,
    private readonly solve: Solve,
  ) {
    const { problem, archive } = run
    this.bans = new Bans(new Uint8Array(problem.values.length))
    this.caps = levels.limits.flatMap((limit, level) =>
      limit < Infinity ? { costs: levels.costs[level], limit } : [],
    )
    this.best = archive.found().assignments.find((known) => price(problem, known, problem.space.rows()))
  }

  private totalOf(costs: Costs<A>, assignment: Int32Array): number {
    let total = 0
    for (const [term, own] of costs) total += own.get(term.at(assignment)) ?? 0
    return total
  }

  private rangeOf(costs: Costs<A>): { least: number; most: number; magnitude: number } {
    const range = { least: 0, most: 0, magnitude: 0 }
    for (const [term, own] of costs) {
      const [least, most] = rangeOf(term, own, this.bans)
      range.least += least
      range.most += most
      range.magnitude += Math.max(-least, most)
      this.run.pace.work += 20 + 5 * own.size
    }
    return range
  }

  private isAtLeast(costs: Costs<A>): boolean {
    return this.best !== undefined && this.totalOf(costs, this.best) === this.rangeOf(costs).least
  }

  /** Makes `best` a solution with the least of these costs; false if there is none. */
  private *minimise(objective: Costs<A>, bans: Bans<A>, listsTies = false): Steps<boolean> {
    const { run } = this
    const problem = levelProblem(run.problem, objective, this.caps, bans, run.pace)
    const archive = listsTies ? archiveOfTies(run.archive, problem.space, run.memory) : undefined
    const level = new Run(problem, run, archive)
    if (this.best) level.offer(this.best)
    const outcome = yield* solveLevel(run, level, this.solve)
    if (outcome !== 'proved') throw new Unproved()
    const { assignments } = level.archive.found()
    if (assignments.length === 0) return false
    this.best = assignments.reduce((a, b) =>
      this.totalOf(objective, b) < this.totalOf(objective, a) ? b : a,
    )
    return true
  }

  /** The levels from one on, as many as fit, as the digits of one cost. */
  private blockFrom(first: number): { costs: Costs<A>; end: number } {
    const { costs: all } = this.levels
    const spans: number[] = []
    for (let whole = 1; first + spans.length < all.length;) {
      const { least, most, magnitude } = this.rangeOf(all[first + spans.length])
      // Each term's costs are multiplied as they are, so their size counts even where they cancel in the total.
      whole *= magnitude + 1
      if (spans.length > 0 && whole > this.run.pace.thresholds.levelRange) break
      spans.push(most - least + 1)
    }
    const costs: Costs<A> = new Map()
    for (let at = spans.length - 1, weight = 1; at >= 0; weight *= spans[at--])
      for (const [term, own] of all[first + at])
        for (const [row, cost] of own) if (!this.bans.has(row)) addCost(costs, term, row, weight * cost)
    return { costs, end: first + spans.length }
  }

  /** Whether some solution has the least conceivable cost at all these levels. */
  private *leaps(first: number, end: number): Steps<boolean> {
    const bans = this.bans.copy()
    for (let level = first; level < end; level++) bans.holdToLeast(this.levels.costs[level])
    return yield* this.minimise(new Map(), bans)
  }

  *descend(): Steps {
    const { costs } = this.levels
    const { pace, archive } = this.run
    // The levels before `reach` may all be at their least, as leximin's first are. Bisection finds how many.
    for (let level = 0, reach = costs.length; level < costs.length;) {
      if (this.isAtLeast(costs[level])) {
        this.bans.holdToLeast(costs[level++])
        if (pace.due(50)) yield
        continue
      }
      const middle = (level + reach) >> 1
      if (middle > level + pace.thresholds.leapedLevels) {
        if (!(yield* this.leaps(level, middle))) reach = middle
        continue
      }
      const block = this.blockFrom(level)
      if (!(yield* this.minimise(block.costs, this.bans)) || !this.best) return
      for (; level < block.end; level++) {
        if (this.isAtLeast(costs[level])) this.bans.holdToLeast(costs[level])
        else this.caps.push({ costs: costs[level], limit: this.totalOf(costs[level], this.best) })
      }
      reach = costs.length
    }
    if (archive.task === 'all' || !this.best)
      yield* this.minimise(new Map(), this.bans, archive.task === 'all')
  }
}

/** For an order that is lexicographic over whole costs: each level is a problem of its own, with one integer. */
export function* solveByLevels<A>(run: Run<A>, solve: Solve): Steps<Outcome> {
  const levels = yield* levelCostsOf(run.problem, run.pace)
  if (!levels) return 'approximate'
  try {
    yield* new Descent(run, levels, solve).descend()
    return 'proved'
  } catch (thrown) {
    if (thrown instanceof Unproved) return 'approximate'
    throw thrown
  }
}
