import * as D from 'io-ts/lib/Decoder.js'
import type { Objective } from '../../../src/algebra/algebra.js'
import { arrayOf, refined, strictStruct } from '../../../src/decoding.js'
import type { Answer } from './interview.js'

/** JSON writes an infinite total, as of a bottleneck of no entries, as `null`. */
export function answersDecoder(objectives: readonly Objective[]): D.Decoder<unknown, readonly Answer[]> {
  const totals = D.map((amounts: unknown) =>
    (amounts as (number | null)[]).map(
      (amount, k) => amount ?? (objectives[k].goal === 'min' ? -Infinity : Infinity),
    ),
  )(
    refined(
      `a total for each objective (${objectives.map(({ name }) => name).join(', ')})`,
      (input) =>
        Array.isArray(input) &&
        input.length === objectives.length &&
        input.every((amount) => amount === null || (typeof amount === 'number' && !Number.isNaN(amount))),
    ),
  )
  return arrayOf(strictStruct({ better: totals, worse: totals }, { unsure: D.literal(true) }))
}
