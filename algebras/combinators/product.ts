import type { Algebra } from '../../src/algebra/algebra.js'
import { declaredGap, type Gap, orderWithGap } from '../../src/algebra/gap.js'
import { withOrderForm } from '../../src/algebra/order-form.js'
import { partsForm } from '../orders/forms.js'
import { packProduct } from './part-packings.js'
import { defineTupleType } from './tuple-type.js'
import { combineParts, POSITIONS, tupleMonoid, upperBoundsOf } from './tuples.js'
import type { Part, Shape, SomeAlgebra, Tuple, TupleAlgebra } from './tuples.js'

const TYPE = 'product'

/** The widest of the parts' gaps. A part that has no numbers must be matched. */
function productGap<V>(parts: readonly Part[], { get }: Shape<V>): Gap<V> | undefined {
  const gaps = parts.map(declaredGap)
  if (!gaps.some(Boolean) || parts.some(({ objectives }, at) => objectives && !gaps[at])) return undefined
  const each = parts.map(
    (part, at): Gap<unknown> =>
      gaps[at] ?? ((a, b) => (part.equals(a, b) || part.better(a, b) ? 0 : Infinity)),
  )
  return (a, b) => each.reduce((widest, gap, at) => Math.max(widest, gap(get(a, at), get(b, at))), 0)
}

/** The order in which no part is traded for another, with its bounds and lanes. */
export function productOrder<V>(
  parts: readonly Part[],
  shape: Shape<V>,
): Pick<Algebra<V>, 'better' | 'gap' | 'covers' | 'ub' | 'pack'> {
  const { get, make } = shape
  const bounds = upperBoundsOf(parts)
  const better = (a: V, b: V) => {
    let wins = false
    for (let at = 0; at < parts.length; at++) {
      if (parts[at].better(get(a, at), get(b, at))) wins = true
      else if (!parts[at].equals(get(a, at), get(b, at))) return false
    }
    return wins
  }
  return {
    ...orderWithGap(better, productGap(parts, shape)),
    covers: (a, b) => parts.every((part, at) => part.covers(get(a, at), get(b, at))),
    ...(bounds && { ub: (a, b) => make(bounds.map((ub, at) => ub(get(a, at), get(b, at)))) }),
    ...(parts.some(({ pack }) => pack) && {
      pack: (survey, mixed) => packProduct(parts, shape, survey, mixed),
    }),
  }
}

const productOf = (parts: readonly Part[]): Algebra<Tuple> =>
  withOrderForm({ ...tupleMonoid(TYPE, parts), ...productOrder(parts, POSITIONS) }, (survey) =>
    partsForm(parts, POSITIONS, 'pareto', survey),
  )

/** Tuples, of which one is better than another when it is better or equal in each part, and better in one. */
export const product = <Parts extends readonly SomeAlgebra[]>(...parts: Parts): TupleAlgebra<Parts> =>
  combineParts(parts, productOf)

export const productType = defineTupleType(TYPE, 'several algebras, none traded for another', productOf)
