import { declaredGap } from '../gap.js'
import type { Relation, ValueAlgebra } from '../algebra.js'
import type { Survey } from '../packing.js'
import { leavesOf } from './leaves.js'
import { misleadingOf, MISLEADS } from '../criteria.js'

/** A value, with a bit for each factor that went into it. */
export interface Traced<A> {
  readonly value: A
  readonly factors: number
  readonly size: number
}

/** Larger values are not multiplied into the pool, since a product of sets may be as large as both. */
const MOST_SIZE_OF_PRODUCT = 150

/** Its leaves are a stand-in for how slow a value is to work on, which no clock could give repeatably. */
export const trace = <A>(value: A, factors: number): Traced<A> => ({
  value,
  factors,
  size: leavesOf(value).length || 1,
})

/** An algebra that knows which factors its values are made of. */
export class Tracing<A> {
  /** The algebra on traced values. */
  readonly algebra: ValueAlgebra<Traced<A>>
  /** Set when `algebra` is asked to use a factor twice, after which its answers mean nothing. */
  strayed = false
  /** Rises with each call of `algebra`, by the sizes of the values. */
  work = 0

  constructor(readonly plain: ValueAlgebra<A>) {
    this.algebra = this.traced(plain)
  }

  private traced(plain: ValueAlgebra<A>): ValueAlgebra<Traced<A>> {
    const { ub, ubConcat, acceptable, pruning } = plain
    const gap = declaredGap(plain)
    const relation =
      (holds: Relation<A>): Relation<Traced<A>> =>
      (a, b) => {
        this.work += a.size * b.size
        return !this.strayed && holds.call(plain, a.value, b.value)
      }
    const operation = (apply: (a: A, b: A) => A, multiplies: boolean) => (a: Traced<A>, b: Traced<A>) => {
      if (multiplies && a.factors & b.factors) this.strayed = true
      if (this.strayed) return a
      const result = trace(apply.call(plain, a.value, b.value), a.factors | b.factors)
      this.work += Math.max(a.size * b.size, result.size ** 2)
      return result
    }
    const misleads = misleadingOf(plain)
    return {
      ...(misleads && { [MISLEADS]: relation(misleads) }),
      name: plain.name,
      empty: trace(plain.empty, 0),
      concat: operation(plain.concat, true),
      equals: relation(plain.equals),
      better: relation(plain.better),
      covers: relation(plain.covers),
      ub: ub && operation(ub, false),
      ubConcat: ubConcat && operation(ubConcat, true),
      acceptable: acceptable && ((a) => acceptable.call(plain, a.value)),
      gap: gap && ((a, b) => gap.call(plain, a.value, b.value)),
      cancellative: plain.cancellative,
      pruning: { one: pruning?.one && relation(pruning.one), all: pruning?.all && relation(pruning.all) },
    }
  }
}

/**
 * A few factors' values, with products and upper bounds of them, so that many are related. As in a solve,
 * no product uses a factor twice: rounding, packing and freedom from overflow are promised for no others.
 */
export class Pool<A> extends Tracing<A> {
  /** The simplest first. */
  readonly values: Traced<A>[]

  /** @param survey At most 31 factors. */
  constructor(plain: ValueAlgebra<A>, survey: Survey<A>) {
    super(plain)
    const factors = survey
      .map((values, at) => values.map((value) => trace(value, 1 << at)))
      .filter((values) => values.length > 0)
    this.values = [this.algebra.empty, ...factors.flat()]
    this.addProducts(factors)
  }

  private addProducts(factors: readonly Traced<A>[][]): void {
    const add = (a: Traced<A>, b: Traced<A>): Traced<A> => {
      if (a.size * b.size > MOST_SIZE_OF_PRODUCT) return a
      const product = this.algebra.concat(a, b)
      this.values.push(product)
      return product
    }
    if (factors.length < 2) return
    // One product made both ways round gives values that are equal without being the same.
    add(factors[1][0], factors[0][0])
    factors.map((values) => values[0]).reduce(add)
    factors.map((values) => values[values.length - 1]).reduceRight(add)
  }

  /** The values and some bounds on them, which need not be products and so need not pack. */
  withBounds(): Traced<A>[] {
    const { ub } = this.algebra
    const [, a, b, c] = this.values
    if (!ub || !b || a.size * b.size > MOST_SIZE_OF_PRODUCT) return this.values
    const bound = ub(a, b)
    return [...this.values, bound, ...(c ? [ub(bound, c)] : [])]
  }
}
