import { type Formula, isConstant } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import { ANY, type PastDomains, type Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { Connectivity } from './connectivity.js'
import type { Decomposer, Successor } from './decomposition.js'
import { amountsByPosition } from './flat-sums.js'
import { Reasons } from './reasons.js'
import { Roads } from './roads.js'
import { subtourCuts } from './subtour-cuts.js'

/** That the successors are stops and differ, and that following them from the first stop on the round reaches all the others on it. */
export function* visitsOf({ operands }: Formula, formulas: Formulas): Generator<Formula> {
  const last = operands.length - 1
  for (const successor of operands) yield formulas.within(successor, 0, last)
  yield formulas.allDifferent(operands)
  const stops = operands.map((own) =>
    formulas.min([formulas.max([own, formulas.constant(0)]), formulas.constant(last)]),
  )
  const skips = operands.map((own, stop) => formulas.within(own, stop, stop))
  const first = formulas.min([
    formulas.constant(last),
    ...skips.map((isSkipped, stop) => formulas.sum([isSkipped], [last], stop)),
  ])
  const path = [first]
  while (path.length < operands.length) path.push(formulas.element(path.at(-1)!, stops))
  for (const [stop, isSkipped] of skips.entries())
    yield formulas.any([isSkipped, ...path.map((own) => formulas.within(own, stop, stop))])
}

const NONE = -1

/** Each stop has one predecessor, and a chain of fixed successors may close only if every other stop can be skipped. */
class Circuit implements Propagator {
  readonly scope: readonly number[]
  readonly wakes = 'fixed'
  /** By position in the scope. */
  private readonly stops: readonly number[]
  private readonly reasons: Reasons
  /** The first of the cells with each stop's successor, as far as it has taken those in, and then of its predecessor. */
  private readonly links: number
  private readonly isOnChain: Uint8Array

  constructor(
    private readonly store: Store,
    private readonly roads: Roads,
    private readonly pace: Pace,
  ) {
    const { tour, count } = roads
    this.stops = [...tour.keys()].filter((stop) => tour[stop].variable >= 0)
    this.scope = this.stops.map((stop) => tour[stop].variable)
    this.reasons = new Reasons(store)
    this.links = store.trail.allocate(2 * count)
    store.trail.cells.fill(NONE, this.links, this.links + 2 * count)
    this.isOnChain = new Uint8Array(count)
  }

  private link(from: number): boolean {
    const { store, roads, reasons, links } = this
    const { count, tour } = roads
    const { variable, stops } = tour[from]
    if (store.trail.cells[links + from] !== NONE) return true
    const to = stops[variable < 0 ? 0 : store.low(variable)]
    reasons.begin().blame(variable, 0, Infinity)
    reasons.close()
    this.pace.work += 20 * count
    if (!(to >= 0 && to < count)) return false
    for (let other = 0; other < count; other++)
      if (other !== from && !roads.close(store, other, to)) return false
    store.trail.set(links + from, to)
    store.trail.set(links + count + to, from)
    return from === to || this.keepsOpen(from)
  }

  private keepsOpen(through: number): boolean {
    const { store, roads, reasons, links, isOnChain } = this
    const { count, tour } = roads
    const { cells } = store.trail
    let first = through
    while (cells[links + count + first] !== NONE && cells[links + count + first] !== through)
      first = cells[links + count + first]
    isOnChain.fill(0)
    reasons.begin()
    let last = first
    for (; !isOnChain[last] && cells[links + last] !== NONE; last = cells[links + last]) {
      isOnChain[last] = 1
      reasons.blame(tour[last].variable, 0, Infinity)
    }
    if (isOnChain[last]) {
      reasons.close()
      return tour.every((_, stop) => isOnChain[stop] || roads.take(store, stop, stop))
    }
    const needed = tour.findIndex(
      (_, stop) => stop !== last && !isOnChain[stop] && !roads.isOpen(store, stop, stop),
    )
    if (needed < 0) return true
    roads.blame(reasons, needed, needed)
    reasons.close()
    return roads.close(store, last, first)
  }

  propagate(position: number): boolean {
    const { store, roads } = this
    if (position !== ANY) return this.link(this.stops[position])
    return roads.tour.every(
      ({ variable }, stop) => (variable >= 0 && store.size(variable) > 1) || this.link(stop),
    )
  }

  explain(past: PastDomains): void {
    this.reasons.explain(past)
  }
}

/** For a `circuit` that must hold. */
export function postCircuit({ operands }: Formula, decomposer: Decomposer): void {
  const { formulas, post, structure, sizes } = decomposer
  const last = operands.length - 1
  const tour = operands.map((operand): Successor => {
    decomposer.enforce(formulas.within(operand, 0, last))
    const own = decomposer.isListed(operand) ? operand : decomposer.variable(operand, { low: 0, high: last })
    if (isConstant(own)) return { variable: -1, offset: 0, stops: [own.low] }
    return { variable: own.sole, offset: 0, stops: amountsByPosition(own, sizes) }
  })
  const roads = new Roads(tour)
  structure.tours.push(tour)
  structure.separators.push(subtourCuts(roads))
  post!((store, pace) => new Circuit(store, roads, pace))
  post!((store, pace) => new Connectivity(store, roads, pace))
}
