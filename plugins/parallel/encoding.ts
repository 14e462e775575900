import type { Codec } from '../../src/algebra/codec.js'
import { PrefsolveError } from '../../src/errors.js'
import type { Rows, Space } from '../../src/fronts/space.js'
import { price, type Problem } from '../../src/problem/problem.js'
import type { Witness } from './messages.js'
import { type Indices, indicesFor } from '../../src/model/tuples.js'

export function refuseMessage(detail: string): never {
  throw new PrefsolveError('invalid-input', `a job's message does not fit the model: ${detail}`)
}

export const toWitness = (assignment: Indices): Witness => assignment.join()

/** Leaves the solution's value in `out`. */
export function priceWitness<A>(problem: Problem<A>, witness: Witness, out: Rows<A>): Indices {
  const { sizes } = problem
  const values = witness === '' ? [] : witness.split(',').map(Number)
  const fits =
    values.length === sizes.length && values.every((v, x) => Number.isInteger(v) && v >= 0 && v < sizes[x])
  const assignment = indicesFor(sizes).map((_, x) => values[x])
  if (!fits || !price(problem, assignment, out)) refuseMessage('a solution is not feasible')
  return assignment
}

/**
 * Undefined when the codec would change a value, since a bound may be left out but not be wrong.
 * @param space The problem's. An engine's own rows may have further lanes, for resources.
 */
export function encodeBound<A>(bound: Rows<A>, space: Space<A>, codec: Codec<A>): unknown[] | undefined {
  const { lanes, stride, length } = bound
  if (!space.opaque) {
    const rows = Array.from({ length }, (_, row) => [
      ...lanes.subarray(row * stride, row * stride + space.width),
    ])
    return rows.flat().every(Number.isFinite) ? rows : undefined
  }
  const values = bound.values()
  try {
    const json = JSON.parse(JSON.stringify(values.map((value) => codec.encode(value)))) as unknown[]
    const read = decodeBound(json, space, codec)
    return values.every((value, row) => space.algebra.equals(value, space.read(read, row))) ? json : undefined
  } catch {
    return undefined
  }
}

export function decodeBound<A>(json: readonly unknown[], space: Space<A>, codec: Codec<A>): Rows<A> {
  const rows = space.rows(json.length)
  for (const item of json) {
    if (!space.opaque) {
      const isLanes = Array.isArray(item) && item.length === space.width && item.every(Number.isFinite)
      if (!isLanes) refuseMessage('a bound has the wrong lanes')
      rows.lanes.set(item, rows.grow() * rows.stride)
    } else {
      const value = codec.decode(item)
      rows.pushValue(value._tag === 'Right' ? value.right : refuseMessage('a bound is not a value'))
    }
  }
  return rows
}
