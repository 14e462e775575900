import { OPEN } from '../../../src/model/tuples.js'
import { immediately, type Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import type { Narrowing } from '../../../src/run/trace.js'
import type { RankedBrancher } from '../../kernel/tree-search.js'
import type { SoftArcConsistency } from '../../relaxations/soft-arc/consistency.js'
import type { Arc, Network } from '../../relaxations/soft-arc/network.js'
import type { WideTerms } from '../../relaxations/soft-arc/wide-terms.js'

/** That of a soft table of the usual cost, in dead ends. */
const USUAL_WEIGHT = 4

/** Keeps a variable's values from `low` to `high`, or those outside them. */
export interface Decision {
  readonly variable: number
  readonly low: number
  readonly high: number
  readonly inside: boolean
}

/** Which of some small tables that forbid nothing ends a branch says little, so each weighs what it costs on average. */
function weighByCosts({ arcs, pace }: Network): void {
  const costOf = ({ table }: Arc) => table.reduce((sum, cost) => sum + cost, 0) / table.length
  const small = arcs.flat().filter(({ table }) => table.length <= pace.thresholds.splitSize ** 2)
  const soft = small.map((arc) => ({ arc, cost: costOf(arc) })).filter(({ cost }) => cost < Infinity)
  const usual = soft.reduce((sum, { cost }) => sum + cost, 0) / soft.length || 1
  for (const { arc, cost } of soft)
    Object.assign(arc, { isSoft: true, weight: (USUAL_WEIGHT * cost) / usual })
  pace.work += 100 * small.length
}

/** Picks the variable with the fewest values for the weight of its tables, but stays with one that just failed. */
export class NetworkBrancher<A> implements RankedBrancher<Decision> {
  private readonly network: Network
  private readonly wide: WideTerms
  private lastConflict = OPEN
  /** The best solution so far, whose values are tried first. */
  private phase?: Int32Array
  private version = 0

  constructor(
    private readonly run: Run<A>,
    private readonly consistency: SoftArcConsistency<A>,
    private readonly options: { readonly conflicts: boolean; readonly splitting: boolean },
  ) {
    ;({ network: this.network, wide: this.wide } = consistency)
    weighByCosts(this.network)
  }

  get bound(): number {
    return this.network.bound
  }

  /** Lowers the network's ceiling to the best solution that anyone has found. */
  ceiling(): number {
    const { network } = this
    const { archive } = this.run
    if (this.version === archive.version) return network.ceiling
    this.version = archive.version
    const { ceiling } = archive
    if (ceiling !== undefined && ceiling <= network.ceiling) {
      network.ceiling = ceiling
      this.phase = archive.found().assignments[0]
    }
    return network.ceiling
  }

  /** No variable is eliminated at the root between probes, so every decision can be made before propagating. */
  *replay(decisions: readonly Decision[]): Steps<boolean> {
    const holds = ({ variable, low, high, inside }: Decision) =>
      this.network.restrict(variable, low, high, inside)
    return decisions.every(holds) && (yield* this.consistency.propagate())
  }

  *take({ variable, low, high, inside }: Decision): Steps<boolean> {
    const { network } = this
    this.run.tally.nodes++
    network.culprit = undefined
    if (network.restrict(variable, low, high, inside) && (yield* this.consistency.propagate())) return true
    this.run.tally.cuts++
    this.failed(variable)
    return false
  }

  branch(): Steps<Decision[] | undefined> {
    const first = this.next()
    if (first) return immediately([first, { ...first, inside: !first.inside }])
    this.run.offer(this.consistency.elimination.solution())
    this.network.ceiling = this.network.bound
    return immediately(undefined)
  }

  narrowingOf({ variable, low, high, inside }: Decision): Narrowing {
    const values = this.network.domain(variable).filter((value) => (low <= value && value <= high) === inside)
    return [variable, [...values].sort((a, b) => a - b)]
  }

  private failed(variable: number): void {
    const { culprit } = this.network
    if (!this.options.conflicts || culprit?.isSoft) return
    if (culprit) {
      culprit.reverse.weight = ++culprit.weight
      this.wide.blame(culprit.from, culprit.to)
    }
    this.lastConflict = variable
  }

  private variable(): number {
    const { network } = this
    const { assignment, arcs, ties, dearestCells } = network
    const { cells } = network.trail
    if (this.lastConflict !== OPEN && assignment[this.lastConflict] === OPEN) return this.lastConflict
    let best = OPEN
    let least = Infinity
    for (let x = 0; x < assignment.length; x++) {
      if (assignment[x] !== OPEN) continue
      let weight = ties[x] > 0 ? 1 + ties[x] + this.wide.weightOn(x) : 1
      for (let i = 0; i < arcs[x].length; i++) weight += arcs[x][i].weight
      const score = network.size(x) / weight
      if (score < least || (score === least && cells[dearestCells + x] > cells[dearestCells + best])) {
        best = x
        least = score
      }
      network.pace.work += 4 + arcs[x].length
    }
    return best
  }

  /** The first branch to try; undefined when no variable is open. */
  private next(): Decision | undefined {
    const { network, phase } = this
    const variable = this.variable()
    if (variable === OPEN) return undefined
    const domain = network.domain(variable)
    const wishes = [phase?.[variable] ?? OPEN, network.favourites[variable], domain[0]]
    const value = wishes.find((wish) => wish !== OPEN && network.allows(variable, wish)) ?? 0
    if (!this.options.splitting || domain.length <= network.pace.thresholds.splitSize)
      return { variable, low: value, high: value, inside: true }
    const middle = domain.sort()[(domain.length - 1) >> 1]
    return { variable, low: 0, high: middle, inside: value <= middle }
  }
}
