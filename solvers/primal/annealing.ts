import { FORBIDDEN } from '../../src/problem/terms.js'
import type { Steps } from '../../src/run/pace.js'
import type { Run } from '../../src/run/run.js'
import { Chance, spreadAt } from '../../src/chance.js'
import { hasRoomToShift } from '../relaxations/elimination/dense-buckets.js'
import { Walker } from './walker.js'
import { laneRanges } from '../../src/problem/problem.js'

/** Temperatures, against the typical cost of one change. */
const HOT = 0.4
const COLD = 0.05
/** It also ends no warmer than this against the least change, since costs may differ by orders of magnitude. */
const FROZEN = 0.2
const MOVES_PER_VALUE = 15
/** With one lane every round has the same aim, so each cools more slowly than the last. */
const SLOWING = 1.5
const MOST_REPAIRS = 4
const RESOURCE_TRIES = 8
const VALUES_COPIED_PER_WORK = 8

/** Whether totals can be followed by adding and subtracting lanes. */
export const canAnneal = <A>({ problem }: Run<A>): boolean =>
  problem.space.packed && hasRoomToShift(problem.terms)

/**
 * Simulated annealing on one weighted sum of the lanes after another, offering all that it passes through.
 * A move changes one variable and then repairs what that breaks, so every state is feasible.
 */
export class Annealing<A> {
  private readonly walker: Walker<A>
  private readonly ranges: Float64Array
  private readonly weights: Float64Array
  /** How many of its solutions the archive has taken. */
  found = 0
  private readonly chance: Chance
  private round = 0
  private allowance = 0
  private leastChange = Infinity

  constructor(private readonly run: Run<A>) {
    this.chance = new Chance(run.settings.seed)
    this.walker = new Walker(run.problem, run.pace)
    const { least, most } = laneRanges(run.problem)
    this.ranges = most.map((high, k) => Math.max(1, high - least[k]))
    this.weights = new Float64Array(most.length)
  }

  private energy(lanes = this.walker.total.lanes, at = 0): number {
    let sum = 0
    for (let k = 0; k < this.weights.length; k++) sum += this.weights[k] * lanes[at + k]
    return sum
  }

  /** Searches for about this much work. It needs a solution to start from, in the archive or of first values. */
  *improve(work: number): Steps {
    const { walker, weights, ranges } = this
    const { archive, pace, problem } = this.run
    const fewest = MOVES_PER_VALUE * problem.sizes.reduce((sum, size) => sum + size - 1, 0)
    this.allowance += work
    while (fewest > 0 && this.allowance > 0) {
      const moves = fewest * (ranges.length === 1 ? SLOWING ** this.round : 1)
      const share = spreadAt(this.round++)
      ranges.forEach(
        (range, k) =>
          (weights[k] = (ranges.length === 2 ? Math.abs(k - share) : -Math.log(this.chance.next())) / range),
      )
      if (!walker.startAt(this.bestKnown())) return
      const typical = this.typicalChange()
      const cold =
        ranges.length === 1 ? Math.min(COLD, (FROZEN * this.leastChange * weights[0]) / typical) : COLD
      for (let move = 0; move < moves && this.allowance > -work; move++) {
        const before = pace.work
        const heat = typical * HOT * (cold / HOT) ** (move / moves)
        const isMoved = this.tryMove(this.energy() - heat * Math.log(this.chance.next()))
        if (isMoved && archive.offer(walker.total, 0, walker.assignment)) {
          this.found++
          pace.work += walker.assignment.length / VALUES_COPIED_PER_WORK
        }
        this.allowance -= pace.work + 15 - before
        if (pace.due(15)) yield
      }
    }
  }

  private bestKnown(): Int32Array {
    const { values, assignments } = this.run.archive.found()
    const energyOf = (row: number) => this.energy(values.lanes, row * values.stride)
    let best = 0
    for (let row = 1; row < values.length; row++) if (energyOf(row) < energyOf(best)) best = row
    return assignments[best] ?? new Int32Array(this.run.problem.sizes.length)
  }

  private changeAny(): number {
    const { sizes } = this.run.problem
    const x = this.chance.below(sizes.length)
    this.walker.change(x, (this.walker.assignment[x] + 1 + this.chance.below(sizes[x] - 1)) % sizes[x])
    return x
  }

  private typicalChange(): number {
    const start = this.energy()
    const changes = Float64Array.from({ length: 31 }, () => {
      this.changeAny()
      const change = Math.abs(this.energy() - start)
      this.walker.undo()
      return change
    })
    const felt = changes.filter((change) => change > 0).sort()
    this.leastChange = Math.min(this.leastChange, (felt[0] ?? Infinity) / this.weights[0])
    return felt[felt.length >> 1] ?? 0
  }

  private tryMove(ceiling: number): boolean {
    const { walker } = this
    const x = this.changeAny()
    if (this.repairTerms(x, ceiling) && this.repairResources(x) && this.energy() <= ceiling) {
      walker.changes = 0
      return true
    }
    walker.undo()
    return false
  }

  /** Repairs seldom gain, so a move is given up once it is over the ceiling. */
  private repairTerms(changed: number, ceiling: number): boolean {
    const { walker } = this
    const terms = walker.guardsOf(changed)
    if (this.energy() > ceiling) return false
    for (let t = 0; t < terms.length; t++) {
      this.run.pace.work += 2
      if (terms[t].at(walker.assignment) !== FORBIDDEN) continue
      const { scope } = terms[t]
      const offset = this.chance.below(scope.length)
      const repaired =
        walker.changes <= MOST_REPAIRS && scope.some((_, i) => this.free(scope[(i + offset) % scope.length]))
      if (!repaired || this.energy() > ceiling) return false
    }
    return true
  }

  private repairResources(changed: number): boolean {
    const { walker } = this
    for (const { resource } of walker.uses[changed]) {
      const { scope, usage } = this.run.problem.resources[resource]
      for (let tries = 0; walker.slack[resource] < 0; tries++) {
        if (tries === RESOURCE_TRIES) return false
        const i = this.chance.below(scope.length)
        if (usage[i][walker.assignment[scope[i]]] > 0) this.free(scope[i])
      }
    }
    return true
  }

  /** Moves a variable to some other value that breaks nothing; false if it has none or has moved already. */
  private free(variable: number): boolean {
    const { walker } = this
    if (walker.hasChanged(variable)) return false
    const size = this.run.problem.sizes[variable]
    const offset = this.chance.below(size)
    for (let i = 0; i < size; i++) {
      const value = (offset + i) % size
      if (value === walker.assignment[variable] || !walker.isFree(variable, value)) continue
      walker.change(variable, value)
      return true
    }
    return false
  }
}
