// Rounding can split a tie in one sum. These trials tell where that would hide a real gain in something else.
import type { Relation, ValueAlgebra } from '../../algebra/algebra.js'
import { costSign, mapAmounts, type NumericSums } from '../../algebra/numeric-sums.js'
import type { Archive } from '../../fronts/archive.js'
import { surveyOf } from '../../model/factors.js'
import type { IndexedModel } from '../../model/indexed.js'

/** An order that weighs the first against the second has no rate of exchange between them. */
const [SLIGHT, AMPLE] = [1e-9, 1e9]
const MOST_RESTS = 64

export class Ties<A> {
  private readonly algebra: ValueAlgebra<A>
  /** Some values of the model, with zero for each sum, that are not neutral. */
  private readonly rests: A[] = []

  constructor(
    { algebra, factors }: IndexedModel<A>,
    private readonly sums: NumericSums<A>,
  ) {
    this.algebra = algebra
    if (typeof algebra.empty === 'number') return
    for (const values of surveyOf(factors)) {
      for (let at = 0; at < values.length && this.rests.length < MOST_RESTS; at++) {
        const rest = mapAmounts(sums, values[at], () => 0)
        const isKnown = (known: A) => algebra.equals(known, rest)
        if (!isKnown(algebra.empty) && !this.rests.some(isKnown)) this.rests.push(rest)
      }
    }
  }

  private costing(costOf: (quantity: number) => number): A {
    const { sums } = this
    return mapAmounts(sums, this.algebra.empty, (_, k) => costSign(sums.quantities[k].goal) * costOf(k) + 0)
  }

  /** Whether a value is one sum and nothing else. */
  get isOneSum(): boolean {
    return this.sums.quantities.length === 1 && this.rests.length === 0
  }

  /** Whether a value is its sums alone, and no gain in some of them makes up for a loss in another. */
  get isComponentwise(): boolean {
    const { empty, covers } = this.algebra
    const losing = (lost: number) => this.costing((k) => (k === lost ? SLIGHT : -AMPLE))
    return this.rests.length === 0 && this.sums.quantities.every((_, k) => !covers(losing(k), empty))
  }

  /** Whether a relation holds between some real gain, with a slight loss in this sum, and what it was a gain on. */
  private holdsOfSplit(quantity: number, holds: Relation<A>): boolean {
    const { empty, concat, better } = this.algebra
    const others = [...this.sums.quantities.keys()].filter((k) => k !== quantity)
    const gains = others.map((gained) => this.costing((k) => (k === gained ? -AMPLE : 0)))
    const loss = this.costing((k) => (k === quantity ? SLIGHT : 0))
    const isSplit = (a: A, b: A) => better(a, b) && holds(concat(a, loss), b)
    return [...gains, ...this.rests].some((value) => isSplit(value, empty) || isSplit(empty, value))
  }

  /** Whether `covers` itself lets a slight loss in this sum outweigh a real gain, as a lexicographic order does. */
  outweighs(quantity: number): boolean {
    return this.holdsOfSplit(quantity, (a, b) => this.algebra.covers(b, a))
  }

  /** Under a monotone order, whether splitting a tie in this sum can take from an archive more than noise. */
  decides(quantity: number, { task, isPartial }: Archive<A>): boolean {
    const { better } = this.algebra
    // A whole front keeps a gain that nothing beats. A part of one keeps only a gain that beats what it holds.
    return task === 'all' || this.holdsOfSplit(quantity, (a, b) => (isPartial ? !better(a, b) : better(b, a)))
  }
}
