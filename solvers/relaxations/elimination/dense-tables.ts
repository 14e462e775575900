import { nextTuple } from '../../../src/model/tuples.js'
import { FORBIDDEN, type Term } from '../../../src/problem/terms.js'
import type { Slab } from '../../../src/slab.js'

/** A table with the same number of lanes in every cell. `Infinity` is forbidden; the last variable is fastest. */
export interface DenseTable {
  readonly scope: readonly number[]
  readonly data: Float64Array
}

/** Weighted sums of a problem's lanes, with whole weights that are not negative. */
export type Directions = readonly (readonly number[])[]

export const identityDirections = (width: number): Directions =>
  Array.from({ length: width }, (_, i) => Array.from({ length: width }, (_, k) => Number(i === k)))

/** A term's weighted sums, over its variables in the order given. */
export function denseTableOf<A>(
  term: Term<A>,
  scope: readonly number[],
  sizes: readonly number[],
  directions: Directions,
  assignment: Int32Array,
  slab?: Slab<Float64Array>,
): DenseTable {
  const radices = scope.map((x) => sizes[x])
  const count = directions.length
  const length = radices.reduce((a, b) => a * b, count)
  const data = slab?.take(length) ?? new Float64Array(length)
  const tuple = new Int32Array(scope.length)
  let at = 0
  do {
    for (let i = 0; i < scope.length; i++) assignment[scope[i]] = tuple[i]
    const row = term.at(assignment)
    const { lanes, stride } = term.values
    for (let j = 0; j < count; j++, at++) {
      if (row === FORBIDDEN) data[at] = Infinity
      else if (row > 0)
        for (let k = 0; k < stride; k++) data[at] += directions[j][k] * lanes[row * stride + k]
    }
  } while (nextTuple(tuple, radices))
  return { scope, data }
}
