import {
  type BigFraction,
  bigMinus,
  bigPlus,
  bigSum,
  compareBig,
  fromBig,
  toBig,
} from '../numbers/big-fraction.js'
import type { Relation, ValueAlgebra } from './algebra.js'
import {
  costSign,
  followsGoals,
  mapAmounts,
  type NumericSums,
  numericSumsOf,
  type Quantity,
} from './numeric-sums.js'
import { isLawful, isProven } from './trust.js'

/** A value whose sums have as many digits as they need. */
export interface Exact<A> {
  /** The value with zero for each sum. */
  readonly rest: A
  readonly sums: readonly BigFraction[]
  nearest?: A
}

/** An operation on fractions, in table look-ups. */
const WORK_PER_SUM = 100
/** A step of this share of a double reaches the next one, and no further. */
const NEXT_DOUBLE = 0.51 * Number.EPSILON

export const LIMIT_IN_DOUBT =
  'a total is within one last digit of a limit that sees only doubles, and so cannot tell whether it is met; ' +
  'use an objective\'s own "limit", or set "precision"'

/** An algebra whose built-in sums are never rounded, however their numbers are mixed. It is slow. */
export class ExactTotals<A> {
  readonly algebra: ValueAlgebra<Exact<A>>
  /** Whether a limit has told apart the two doubles around a total, which it then counted as broken. */
  isLimitInDoubt = false
  private readonly sums: NumericSums<A>

  constructor(
    private readonly plain: ValueAlgebra<A>,
    private readonly meter = { work: 0 },
  ) {
    this.sums = numericSumsOf(plain) ?? { quantities: [], amountOf: () => NaN, withAmounts: (value) => value }
    const { name, empty, cancellative, ub, acceptable } = plain
    const covers = this.byDifference((a, b) => plain.covers(a, b))
    const equals = this.byDifference((a, b) => plain.equals(a, b))
    this.algebra = {
      name,
      cancellative,
      empty: this.of(empty),
      concat: (a, b) => this.combined(plain.concat(a.rest, b.rest), a, b, bigPlus),
      equals,
      covers,
      // An order of the user's may depend on the totals themselves, so it sees the nearest numbers.
      better: isProven(plain)
        ? this.byDifference(plain.better)
        : (a, b) =>
            covers(a, b) ? !equals(a, b) : !covers(b, a) && plain.better(this.nearest(a), this.nearest(b)),
      ub:
        ub && followsGoals(plain, this.sums)
          ? (a, b) => (covers(a, b) ? a : covers(b, a) ? b : this.bestOfEach(ub(a.rest, b.rest), a, b))
          : undefined,
      acceptable: acceptable && ((a) => this.meetsLimits(a, acceptable.bind(plain))),
    }
  }

  readonly of = (value: A): Exact<A> => ({
    rest: mapAmounts(this.sums, value, () => 0),
    sums: this.sums.quantities.map((_, k) => toBig(this.sums.amountOf(value, k))),
    nearest: value,
  })

  readonly isSumsAlone = ({ rest }: Exact<A>): boolean => this.plain.equals(rest, this.plain.empty)

  nearest(total: Exact<A>): A {
    return (total.nearest ??= this.sums.withAmounts(total.rest, total.sums.map(fromBig)))
  }

  /** With each sum as a double: the next worse one where `isWorsened` says so, and otherwise the next better. */
  private rounded(total: Exact<A>, isWorsened: (quantity: Quantity) => boolean): A {
    this.meter.work += WORK_PER_SUM * total.sums.length
    return mapAmounts(this.sums, this.nearest(total), (amount, k) => {
      const quantity = this.sums.quantities[k]
      const sign = costSign(quantity.goal) * (isWorsened(quantity) ? 1 : -1)
      const fallsShort = sign * compareBig(toBig(amount), total.sums[k]) < 0
      return fallsShort ? amount + sign * NEXT_DOUBLE * Math.abs(amount) : amount
    })
  }

  noBetterThan(total: Exact<A>): A {
    return this.rounded(total, () => true)
  }

  private meetsLimits(total: Exact<A>, acceptable: (value: A) => boolean): boolean {
    const atWorst = acceptable(this.noBetterThan(total))
    if (atWorst === acceptable(this.rounded(total, () => false))) return atWorst
    // A copy of a built-in may have other limits than its sums declare.
    if (isLawful(this.plain)) {
      if (!this.meetsDeclaredLimits(total)) return false
      if (acceptable(this.rounded(total, ({ group }) => !group))) return true
    }
    this.isLimitInDoubt = true
    return false
  }

  private meetsDeclaredLimits({ sums }: Exact<A>): boolean {
    const { quantities } = this.sums
    return quantities.every(({ goal, group, limit }, k) => {
      const isWithin = (sum: BigFraction, most?: number) =>
        most === undefined || costSign(goal) * compareBig(sum, toBig(most)) <= 0
      const members = sums.filter((_, other) => quantities[other].group === group)
      return isWithin(sums[k], limit) && isWithin(bigSum(members), group?.sumLimit)
    })
  }

  private combined(
    rest: A,
    a: Exact<A>,
    b: Exact<A>,
    combine: (x: BigFraction, y: BigFraction, quantity: number) => BigFraction,
  ): Exact<A> {
    this.meter.work += (WORK_PER_SUM / 4) * a.sums.length
    return { rest, sums: a.sums.map((sum, k) => combine(sum, b.sums[k], k)), nearest: undefined }
  }

  private bestOfEach(rest: A, a: Exact<A>, b: Exact<A>): Exact<A> {
    const { quantities } = this.sums
    return this.combined(rest, a, b, (x, y, k) =>
      costSign(quantities[k].goal) * compareBig(x, y) <= 0 ? x : y,
    )
  }

  /** A monotone relation sees only the differences between sums, and a difference keeps its sign when it is rounded. */
  private byDifference(holds: Relation<A>): Relation<Exact<A>> {
    return (a, b) => {
      this.meter.work += WORK_PER_SUM * a.sums.length
      const gaps = a.sums.map((sum, k) => fromBig(bigMinus(sum, b.sums[k])))
      const excess = ({ rest }: Exact<A>, sign: number) =>
        this.sums.withAmounts(
          rest,
          gaps.map((gap) => Math.max(0, sign * gap)),
        )
      return holds(excess(a, 1), excess(b, -1))
    }
  }
}
