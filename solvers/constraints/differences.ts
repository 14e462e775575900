import { ANY, type PastDomains, type Propagator } from '../../src/propagator.js'
import { type Inequality, mostUsage } from '../../src/model/usage.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { isStep, Usages } from './row.js'

/** Says that one quantity is at least another and a weight. */
export interface Arc {
  readonly from: number
  readonly to: number
  weight: number
}

/** The search for a cycle is given up after this many visits to each arc. */
const MOST_PASSES = 50
/** A cycle is looked for once a range has been narrowed so often at one node, and again at each doubling. */
const SUSPECT_NARROWINGS = 8
const LONGEST_ROW = 5

function cycleAmong<T extends Arc>(parents: readonly (T | undefined)[]): T[] | undefined {
  const seenFrom = new Int32Array(parents.length).fill(-1)
  for (let start = 0; start < parents.length; start++) {
    let node: number | undefined = start
    for (; node !== undefined && seenFrom[node] < 0; node = parents[node]?.from) seenFrom[node] = start
    if (node === undefined || seenFrom[node] !== start) continue
    const cycle = [parents[node]!]
    while (cycle[cycle.length - 1].from !== node) cycle.push(parents[cycle[cycle.length - 1].from]!)
    // Distances may have been rounded.
    if (cycle.reduce((sum, { weight }) => sum + BigInt(weight), 0n) > 0n) return cycle
  }
  return undefined
}

/**
 * Arcs that cannot all hold, by Bellman and Ford's method. It may miss a very long cycle.
 * @param distances By node, a first guess at its value. They are changed.
 */
export function positiveCycle<T extends Arc>(
  arcs: readonly T[],
  distances: number[],
  pace: Pace,
): T[] | undefined {
  const parents = distances.map((): T | undefined => undefined)
  for (let pass = 0, isRaised = true; isRaised && pass < MOST_PASSES; pass++) {
    isRaised = false
    // Both directions in turn, so that a chain takes few passes however it is written.
    for (const arc of pass % 2 === 0 ? arcs : arcs.toReversed()) {
      if (distances[arc.from] + arc.weight <= distances[arc.to]) continue
      distances[arc.to] = distances[arc.from] + arc.weight
      parents[arc.to] = arc
      isRaised = true
    }
    pace.work += 2 * (arcs.length + distances.length)
    const cycle = isRaised ? cycleAmong(parents) : undefined
    if (cycle) return cycle
  }
  return undefined
}

/** An arc of an inequality, whose other variables add their least usages to its weight. */
interface RowArc extends Arc {
  readonly base: number
  readonly others: Usages
}

/** Fails at once on a cycle of precedences, around which the sums alone would push the bounds a step at a time. */
export class Differences implements Propagator {
  readonly scope: number[] = []
  readonly wakes = 'change'
  private readonly arcs: RowArc[] = []
  private cycle: readonly RowArc[] = []
  private epoch = -1
  private due = 0

  constructor(
    private readonly store: Store,
    sums: readonly Inequality[],
    private readonly pace: Pace,
  ) {
    const nodes = new Map<number, number>()
    const nodeOf = (x: number) => nodes.get(x) ?? nodes.set(x, this.scope.push(x) - 1).size - 1
    for (const { scope, usage, limit } of sums.filter((sum) => sum.scope.length <= LONGEST_ROW)) {
      const sloping = (slope: number) =>
        [...scope.keys()].filter((i) => isStep(usage[i], slope, scope[i], store))
      for (const i of sloping(1)) {
        for (const j of sloping(-1)) {
          const isOther = (_: unknown, k: number) => k !== i && k !== j
          const others = new Usages(store, scope.filter(isOther), usage.filter(isOther), pace)
          this.arcs.push({
            from: nodeOf(scope[i]),
            to: nodeOf(scope[j]),
            weight: 0,
            base: mostUsage(usage[j]) - limit,
            others,
          })
        }
      }
    }
  }

  propagate(position: number): boolean {
    const { store, scope } = this
    if (this.epoch !== store.epoch) [this.epoch, this.due] = [store.epoch, SUSPECT_NARROWINGS]
    if (position === ANY || store.narrowingsOf(scope[position]) < this.due) return true
    this.due *= 2
    for (const arc of this.arcs)
      arc.weight = arc.others.scope.reduce((weight, _, i) => weight + arc.others.least(i, store), arc.base)
    this.cycle =
      positiveCycle(
        this.arcs,
        scope.map((x) => store.low(x)),
        this.pace,
      ) ?? []
    return this.cycle.length === 0
  }

  explain(past: PastDomains): void {
    for (const { others } of this.cycle)
      others.scope.forEach((_, i) => others.blameBelow(past, i, others.least(i, past)))
  }
}
