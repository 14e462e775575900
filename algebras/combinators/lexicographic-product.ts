import type { Algebra } from '../../src/algebra/algebra.js'
import { levelled } from '../../src/algebra/levels.js'
import { lexicographicLevels } from './lexicographic-levels.js'
import { packLexicographic } from './lexicographic-packing.js'
import { defineTupleType } from './tuple-type.js'
import { combineParts, POSITIONS, tupleMonoid, upperBoundsOf } from './tuples.js'
import type { Part, SomeAlgebra, Tuple, TupleAlgebra } from './tuples.js'
import { withOrderForm } from '../../src/algebra/order-form.js'
import { partsForm } from '../orders/forms.js'
import { packProduct } from './part-packings.js'

const TYPE = 'lexicographic-product'

function lexicographicProductOf(parts: readonly Part[]): Algebra<Tuple> {
  // A lead in a cancellative part lasts, and settles the parts after it. A lead in any other may become a tie.
  const settles = (at: number, a: unknown, b: unknown): boolean =>
    parts[at].cancellative === true && !parts[at].equals(a, b)
  // A limit is never settled: the leader may break it where the other does not.
  const guarded = parts.map(
    ({ acceptable }, at) => acceptable !== undefined && parts.slice(0, at).some((part) => part.cancellative),
  )
  const bounds = upperBoundsOf(parts)
  // Then `covers` is the product order, as it is after a bottleneck.
  const neverSettles = !parts.slice(0, -1).some(({ cancellative }) => cancellative)
  const packAsProduct: Algebra<Tuple>['pack'] = (survey, mixed) => {
    const packing = packProduct(parts, POSITIONS, survey, mixed)
    return packing && { ...packing, betterIsDominance: false }
  }
  const algebra: Algebra<Tuple> = {
    ...tupleMonoid(TYPE, parts),
    better: (a, b) => {
      const at = parts.findIndex((part, k) => !part.equals(a[k], b[k]))
      return at >= 0 && parts[at].better(a[at], b[at])
    },
    covers: (a, b) => {
      let settled = false
      for (let at = 0; at < parts.length; at++) {
        if ((!settled || guarded[at]) && !parts[at].covers(a[at], b[at])) return false
        settled ||= settles(at, a[at], b[at])
      }
      return true
    },
    ...(bounds && {
      ub: (a, b) => {
        let [leadsA, leadsB] = [false, false]
        return bounds.map((ub, at) => {
          const ofTheOther = leadsA ? b[at] : a[at]
          const bound = guarded[at] || !(leadsA || leadsB) ? ub(a[at], b[at]) : ofTheOther
          leadsA ||= settles(at, bound, a[at])
          leadsB ||= settles(at, bound, b[at])
          return bound
        })
      },
    }),
    ...(parts.every(({ pack }) => pack) && {
      pack: (survey, mixed) =>
        packLexicographic(parts, guarded, survey) ??
        (neverSettles ? packAsProduct(survey, mixed) : undefined),
    }),
    ...levelled<Tuple>((survey) => lexicographicLevels(parts, survey)),
  }
  return withOrderForm(algebra, (survey) => partsForm(parts, POSITIONS, 'lexicographic', survey))
}

/** Tuples, the most important part first: a later part only decides between tuples equal in those before it. */
export const lexicographicProduct = <Parts extends readonly SomeAlgebra[]>(
  ...parts: Parts
): TupleAlgebra<Parts> => combineParts(parts, lexicographicProductOf)

export const lexicographicProductType = defineTupleType(
  TYPE,
  'several algebras, in order of importance',
  lexicographicProductOf,
)
