import type { Algebra } from '../../src/algebra/algebra.js'
import type { Packing, Survey } from '../../src/algebra/packing.js'
import { joinLimits, offsetsOf, packParts } from './part-packings.js'
import { defineTupleType } from './tuple-type.js'
import { combineParts, tupleMonoid, upperBoundsOf } from './tuples.js'
import type { Part, SomeAlgebra, Tuple, TupleAlgebra } from './tuples.js'

const TYPE = 'product'

function pack(parts: readonly Part[], survey: Survey<Tuple>): Packing<Tuple> | undefined {
  const packings = packParts(parts, survey)
  if (!packings) return undefined
  const widths = packings.map(({ width }) => width)
  const offsets = offsetsOf(widths)
  return {
    width: offsets[parts.length],
    encode: (tuple, lanes, at) => {
      for (let k = 0; k < packings.length; k++) packings[k].encode(tuple[k], lanes, at + offsets[k])
    },
    decode: (lanes, at) => packings.map((packing, k) => packing.decode(lanes, at + offsets[k])),
    limits: joinLimits(parts, packings, widths),
    betterIsDominance: packings.every(({ betterIsDominance }) => betterIsDominance),
  }
}

function productOf(parts: readonly Part[]): Algebra<Tuple> {
  const bounds = upperBoundsOf(parts)
  return {
    ...tupleMonoid(TYPE, parts),
    better: (a, b) => {
      let wins = false
      for (let at = 0; at < parts.length; at++) {
        if (parts[at].better(a[at], b[at])) wins = true
        else if (!parts[at].equals(a[at], b[at])) return false
      }
      return wins
    },
    covers: (a, b) => parts.every((part, at) => part.covers(a[at], b[at])),
    ...(bounds && { ub: (a, b) => bounds.map((ub, at) => ub(a[at], b[at])) }),
    ...(parts.every((part) => part.pack) && { pack: (survey) => pack(parts, survey) }),
  }
}

/** Tuples, of which one is better than another when it is better or equal in each part, and better in one. */
export const product = <Parts extends readonly SomeAlgebra[]>(...parts: Parts): TupleAlgebra<Parts> =>
  combineParts(parts, productOf)

export const productType = defineTupleType(TYPE, 'several algebras, none traded for another', productOf)
