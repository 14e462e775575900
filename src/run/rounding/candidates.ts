import type { Exact } from '../../algebra/exact-totals.js'
import { costSign, type NumericSums, numericSumsOf } from '../../algebra/numeric-sums.js'
import type { Packing } from '../../algebra/packing.js'
import { isProven } from '../../algebra/trust.js'
import { createArchive } from '../../fronts/archives/create.js'
import { Space } from '../../fronts/space.js'
import { meetsConstraints, productOf } from '../../model/indexed.js'
import { Pricing } from '../../model/pricing.js'
import { MemoryBudget } from '../memory.js'
import type { RunOptions } from '../options.js'
import type { Priced } from '../solutions.js'
import type { Started } from '../start.js'
import type { Valued } from './margins.js'
import { assignmentsOf, type Pass, presolvedInto } from './passes.js'
import { Ties } from './ties.js'
import type { Indices } from '../../model/tuples.js'

const MOST_PRICES_KEPT = 2 ** 15
/** Up to so many solutions are compared in pairs, whatever the order. */
const FEW_SOLUTIONS = 64

/** A solution of a rounded model, by the user's own numbers. */
interface Price<A> {
  readonly total: Exact<A>
  readonly value: A
  readonly isFeasible: boolean
}

export type Repriced<A> = Price<A> & Valued<A>

/** The costs themselves as lanes. They need not be whole, since an archive compares them and never adds. */
const costLanes = <A>({ quantities, amountOf, withAmounts }: NumericSums<A>, empty: A): Packing<A> => ({
  width: quantities.length,
  encode: (value, lanes, at) =>
    quantities.forEach(({ goal }, k) => (lanes[at + k] = costSign(goal) * amountOf(value, k))),
  decode: (lanes, at) =>
    withAmounts(
      empty,
      quantities.map(({ goal }, k) => costSign(goal) * lanes[at + k] + 0),
    ),
  betterIsDominance: true,
})

/** The solutions of all the solves of a rounded model, priced as it was written. */
export class Candidates<A> {
  readonly pricing: Pricing<A>
  /** Gives the solutions of the pass that is under way, or else of the last. */
  latest: () => readonly Indices[]
  /** Whether the latest pass has had exact totals, and started from all that was known. */
  areSettled = false
  /** Whether they may be others than the first pass's. */
  areRenewed = false
  /** The solutions of the passes before the latest. */
  private earlier: readonly Indices[] = []
  private readonly prices = new Map<string, Price<A>>()
  private knownTies?: Ties<A>
  private sifted?: { readonly from: readonly Indices[]; readonly best: Priced<A>[] }

  constructor(
    private readonly first: Started<A>,
    private readonly options: RunOptions<A>,
  ) {
    this.pricing = new Pricing(options.precision === undefined ? first.stated : first.written)
    this.latest = () => assignmentsOf(first)
  }

  /** Only for an algebra with built-in sums. */
  get ties(): Ties<A> {
    const { written } = this.first
    return (this.knownTies ??= new Ties(written, numericSumsOf(written.algebra)!))
  }

  priced(indices: Indices): Price<A> {
    const { pricing, first, prices } = this
    const key = indices.join()
    if (prices.has(key)) return prices.get(key)!
    const total = pricing.totalOf(
      this.options.precision === undefined ? indices : presolvedInto(first.written, indices),
    )!
    const isFeasible = pricing.isAcceptable(total) && meetsConstraints(first.stated, indices)
    const price = { total, value: pricing.totals.nearest(total), isFeasible }
    if (prices.size >= MOST_PRICES_KEPT) prices.clear()
    prices.set(key, price)
    return price
  }

  repriced(pass: Pass<A>): Repriced<A>[] {
    const { assignments } = pass.run.archive.found()
    return assignmentsOf(pass).map((indices, at) => ({
      ...this.priced(indices),
      solved: productOf(pass.model, assignments[at])!,
    }))
  }

  areFeasible<V>(pass: Pass<V>): boolean {
    return assignmentsOf(pass).every((indices) => this.priced(indices).isFeasible)
  }

  /** The best of all passes, among those that the written model allows. */
  best(): Priced<A>[] {
    const from = [...(this.areSettled ? [] : this.earlier), ...this.latest()]
    const { sifted } = this
    const isSame = (indices: Indices, at: number) => indices.every((own, x) => own === from[at][x])
    if (!this.areSettled && sifted?.from.length === from.length && sifted.from.every(isSame))
      return sifted.best
    const feasible = from
      .map((indices) => ({ indices, ...this.priced(indices) }))
      .filter(({ isFeasible }) => isFeasible)
    return this.areSettled ? feasible : (this.sifted = { from, best: this.unbeaten(feasible) }).best
  }

  /** Their totals, each rounded to the worse. */
  bestAtWorst(): A[] {
    return this.best().map(({ indices }) => this.pricing.totals.noBetterThan(this.priced(indices).total))
  }

  private unbeaten(solutions: readonly Priced<A>[]): Priced<A>[] {
    const { algebra } = this.first.written
    const sums = solutions.length > FEW_SOLUTIONS && isProven(algebra) ? numericSumsOf(algebra) : undefined
    const isIndexed = sums && this.first.approximation.scaling && this.ties.isComponentwise
    const lanes = isIndexed ? costLanes(sums, algebra.empty) : undefined
    const space = Space.of({ ...algebra, acceptable: undefined }, lanes)
    const archive = createArchive(space, new MemoryBudget(Infinity), this.options.task, this.options.count)
    const row = space.unit()
    for (const { value, indices } of solutions) {
      space.write(row, 0, value)
      archive.offer(row, 0, indices)
    }
    const { values, assignments } = archive.found()
    return assignments.map((indices, at) => ({ indices, value: space.read(values, at) }))
  }

  /** Puts the best so far aside, for the next pass to start from. */
  putAside(): readonly Indices[] {
    this.earlier = this.best().map(({ indices }) => indices)
    this.areRenewed = true
    this.latest = () => []
    return this.earlier
  }
}
