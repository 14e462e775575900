import { ANY, type PastDomains, type Propagator } from '../../src/propagator.js'
import { type Inequality, mostUsage } from '../../src/model/usage.js'
import { once } from '../../src/once.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { isStep, Usages } from './usages.js'

/** Says that one quantity is at least another and a weight. */
export interface Arc {
  from: number
  to: number
  readonly weight: number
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

export interface ExplainedArc extends Arc {
  explain(past: PastDomains): void
}

/** A constraint that keeps some variables after others, as the search goes on. */
export interface ArcSource {
  readonly nodes: readonly number[]
  /** Between variables. */
  arcsInForce(): ExplainedArc[]
}

/** The arcs of inequalities, whose other variables add their least usages to the weights. */
export function rowArcs(store: Store, sums: readonly Inequality[], pace: Pace): ArcSource {
  const arcs = sums.flatMap(({ scope, usage, limit }) => {
    if (scope.length > LONGEST_ROW) return []
    const sloping = (slope: number) =>
      [...scope.keys()].filter((i) => isStep(usage[i], slope, scope[i], store))
    return sloping(1).flatMap((i) =>
      sloping(-1).map((j) => {
        const isOther = (_: unknown, k: number) => k !== i && k !== j
        const others = once(() => new Usages(store, scope.filter(isOther), usage.filter(isOther), pace))
        return { from: scope[i], to: scope[j], base: mostUsage(usage[j]) - limit, others }
      }),
    )
  })
  return {
    nodes: arcs.flatMap(({ from, to }) => [from, to]),
    arcsInForce: () =>
      arcs.map(({ from, to, base, others }) => {
        const own = others()
        return {
          from,
          to,
          weight: own.scope.reduce((weight, _, i) => weight + own.least(i), base),
          explain: (past) => own.scope.forEach((_, i) => own.blameBelow(past, i, own.leastIn(i, past))),
        }
      }),
  }
}

/** Fails at once on a cycle of precedences, around which the sums alone would push the bounds a step at a time. */
export class Differences implements Propagator {
  readonly scope: readonly number[]
  readonly wakes = 'change'
  private readonly positions: ReadonlyMap<number, number>
  private cycle: readonly ExplainedArc[] = []
  private epoch = -1
  private due = 0

  constructor(
    private readonly store: Store,
    private readonly sources: readonly ArcSource[],
    private readonly pace: Pace,
  ) {
    this.scope = [...new Set(sources.flatMap(({ nodes }) => nodes))]
    this.positions = new Map(this.scope.map((x, at) => [x, at]))
  }

  propagate(position: number): boolean {
    const { store, scope, positions, pace } = this
    if (this.epoch !== store.epoch) [this.epoch, this.due] = [store.epoch, SUSPECT_NARROWINGS]
    if (position === ANY || store.narrowingsOf(scope[position]) < this.due) return true
    this.due *= 2
    const arcs = this.sources.flatMap((source) => source.arcsInForce())
    for (const arc of arcs) [arc.from, arc.to] = [positions.get(arc.from)!, positions.get(arc.to)!]
    pace.work += 20 * arcs.length
    this.cycle =
      positiveCycle(
        arcs,
        scope.map((x) => store.low(x)),
        pace,
      ) ?? []
    return this.cycle.length === 0
  }

  explain(past: PastDomains): void {
    for (const arc of this.cycle) arc.explain(past)
  }
}
