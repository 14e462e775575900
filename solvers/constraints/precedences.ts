import { ANY, type PastDomains, type Propagator, type Removal } from '../../src/propagator.js'
import { type Inequality, mostUsage } from '../../src/model/usage.js'
import type { Pace } from '../../src/run/pace.js'
import { isStep, Row } from './row.js'
import type { Store } from '../kernel/store.js'

/** The places of an arc's variables in its row, which its hints hold too. */
const [FROM, TO, OTHER] = [0, 1, 2]

/** The row with its variables in those places, if it says that one range is at least another and what a third variable adds. */
export function asPrecedence({ scope, usage, limit }: Inequality, store: Store): Inequality | undefined {
  if (scope.length > 3) return undefined
  const [from, to] = [1, -1].map((slope) => usage.findIndex((own, i) => isStep(own, slope, scope[i], store)))
  const places = [from, to, ...[...scope.keys()].filter((i) => i !== from && i !== to)]
  const isPrecedence = from >= 0 && to >= 0 && places.slice(OTHER).every((i) => store.isListed(scope[i]))
  return isPrecedence
    ? { scope: places.map((i) => scope[i]), usage: places.map((i) => usage[i]), limit }
    : undefined
}

/**
 * All such rows at once. It prunes and explains as `Linear` would, but a change of one task's time visits the many
 * orders that are still open without writing to the trail.
 */
export class Precedences implements Propagator {
  readonly scope: number[] = []
  readonly wakes = 'change'
  /** By position in the scope: the arcs that leave it, those that enter it, and those whose weight it decides. */
  private readonly arcsAt: number[][][] = []
  private readonly ends: Int32Array
  /** By arc, its weight when the other variable adds nothing, and when it adds its most. */
  private readonly bases: Float64Array
  private readonly heaviest: Float64Array
  private readonly rows: (Row | undefined)[]
  /** The first cells of the arcs' weights, and of each variable's bounds as last seen. */
  private readonly weights: number
  private readonly seen: number

  constructor(
    private readonly store: Store,
    private readonly arcs: readonly Inequality[],
    private readonly pace: Pace,
  ) {
    const positions = new Map<number, number>()
    arcs.forEach(({ scope }, arc) =>
      scope.forEach((x, place) => {
        if (!positions.has(x)) this.arcsAt[positions.set(x, this.scope.push(x) - 1).size - 1] = [[], [], []]
        this.arcsAt[positions.get(x)!][place].push(arc)
      }),
    )
    this.ends = Int32Array.from(arcs.flatMap(({ scope }) => scope.slice(0, OTHER)))
    this.bases = Float64Array.from(arcs, ({ usage, limit }) => mostUsage(usage[TO]) - limit)
    this.heaviest = this.bases.map(
      (base, arc) => base + (arcs[arc].usage.length > OTHER ? mostUsage(arcs[arc].usage[OTHER]) : 0),
    )
    this.rows = arcs.map(() => undefined)
    this.weights = store.trail.allocate(arcs.length)
    this.seen = store.trail.allocate(2 * this.scope.length)
    store.trail.cells.set(this.bases, this.weights)
    store.trail.cells.fill(-1, this.seen, this.seen + 2 * this.scope.length)
    pace.work += 100 * arcs.length
  }

  private rowOf(arc: number): Row {
    return (this.rows[arc] ??= new Row(this.store, this.arcs[arc], this.pace))
  }

  private revise(arc: number): boolean {
    const { store } = this
    const from = this.ends[2 * arc]
    const to = this.ends[2 * arc + 1]
    const weight = store.trail.cells[this.weights + arc]
    const earliest = store.low(from)
    const latest = store.high(to)
    store.hint = 4 * arc + TO
    if (earliest + weight > store.low(to) && !store.tighten(to, earliest + weight, Infinity)) return false
    store.hint = 4 * arc + FROM
    if (latest - weight < store.high(from) && !store.tighten(from, 0, latest - weight)) return false
    if (latest - earliest >= this.heaviest[arc] || store.sizes[this.arcs[arc].scope[OTHER]] === 1) return true
    store.hint = 4 * arc + OTHER
    return this.rowOf(arc).keepWithin(OTHER, latest - earliest - this.bases[arc])
  }

  private reviseAll(arcs: readonly number[]): boolean {
    this.pace.work += 2 * arcs.length
    for (let i = 0; i < arcs.length; i++) if (!this.revise(arcs[i])) return false
    return true
  }

  propagate(position: number): boolean {
    if (position === ANY) return this.scope.every((_, each) => this.propagate(each))
    const { store } = this
    const x = this.scope[position]
    const [leaving, entering, weighed] = this.arcsAt[position]
    for (let i = 0; i < weighed.length; i++) {
      const arc = weighed[i]
      if (
        store.trail.renew(this.weights + arc, this.bases[arc] + this.rowOf(arc).least(OTHER, store)) &&
        !this.revise(arc)
      )
        return false
    }
    if (weighed.length > 0) return true
    return (
      (!store.trail.renew(this.seen + 2 * position, store.low(x)) || this.reviseAll(leaving)) &&
      (!store.trail.renew(this.seen + 2 * position + 1, store.high(x)) || this.reviseAll(entering))
    )
  }

  explain(past: PastDomains, removal?: Removal): void {
    this.rowOf(past.hint >> 2).explain(past, past.hint & 3, removal)
  }
}
