import { type Exact, ExactTotals } from '../algebra/exact-totals.js'
import { factorValue, type IndexedFactor, statedCostOf } from './factors.js'
import { type IndexedModel, meetsConstraints } from './indexed.js'
import { exactValue } from './costs/stated-cost.js'
import { nearest } from '../numbers/rational.js'

/** Prices assignments by a model's own numbers, with no rounding before the total is reported. */
export class Pricing<A> {
  readonly totals: ExactTotals<A>
  private readonly known = new Map<A, Exact<A>>()

  constructor(private readonly model: IndexedModel<A>) {
    this.totals = new ExactTotals(model.algebra)
  }

  private exact(entry: A): Exact<A> {
    const value = this.known.get(entry) ?? this.totals.of(entry)
    this.known.set(entry, value)
    return value
  }

  /** The amounts of a stated cost count as they are, since they may have more digits than an entry holds. */
  private termsOf(factor: IndexedFactor<A>, assignment: ArrayLike<number>): (Exact<A> | null)[] {
    const exact = (entry: A | null) =>
      entry === null
        ? null
        : entry === this.model.algebra.empty
          ? this.totals.algebra.empty
          : this.exact(entry)
    const stated = statedCostOf(factor)
    if (!stated) return [exact(factorValue(factor, assignment))]
    const amounts = stated.amountsUnder(assignment)
    if (!amounts) return [null]
    return stated.pieces().map((piece) => {
      const own = piece.keys.map((key) => amounts[key])
      return exactValue(piece, own, this.totals) ?? exact(piece.valueOf(own.map(nearest)))
    })
  }

  /** The product of the factors, or null when one forbids. Constraints and limits are not applied. */
  totalOf(assignment: ArrayLike<number>): Exact<A> | null {
    const { empty, concat } = this.totals.algebra
    let total = empty
    for (const factor of this.model.factors) {
      for (const term of this.termsOf(factor, assignment)) {
        if (term === null) return null
        if (term !== empty) total = concat(total, term)
      }
    }
    return total
  }

  isAcceptable(total: Exact<A>): boolean {
    return this.totals.algebra.acceptable?.(total) ?? true
  }

  /** The value of a complete assignment, or null when it is forbidden or outside the algebra's limits. */
  valueOf(assignment: ArrayLike<number>): A | null {
    if (!meetsConstraints(this.model, assignment)) return null
    const total = this.totalOf(assignment)
    return total && this.isAcceptable(total) ? this.totals.nearest(total) : null
  }
}
