import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra } from '../../src/algebra/algebra.js'
import type { AlgebraType, Codec, CodedAlgebra, SomeCodedAlgebra } from '../../src/algebra/codec.js'
import { arrayOf, strictStruct, within } from '../../src/decoding.js'
import { combineParts, type Part, type Tuple } from './tuples.js'

function tupleCodec(codecs: readonly Codec<unknown>[], nullable: boolean): Codec<Tuple> {
  return {
    decode: (json) => {
      if (!Array.isArray(json) || json.length !== codecs.length) {
        return D.failure(json, `an array of ${codecs.length}, with an item for each part`)
      }
      const tuple: unknown[] = []
      for (const [at, codec] of codecs.entries()) {
        const item = nullable && json[at] === null ? D.success(null) : codec.decode(json[at])
        if (item._tag === 'Left') return within<never>(at, item)
        tuple.push(item.right)
      }
      return D.success(tuple)
    },
    encode: (tuple) => codecs.map((codec, at) => (tuple[at] === null ? null : codec.encode(tuple[at]))),
  }
}

/** The JSON form of a combinator over `parts`, which are algebras of any registered type. */
export const defineTupleType = (
  type: string,
  description: string,
  combine: (parts: readonly Part[]) => Algebra<Tuple>,
): AlgebraType => ({
  type,
  description,
  read: (json, nested) => {
    const result = strictStruct({ type: D.string, parts: arrayOf(nested) }).decode(json)
    if (result._tag === 'Left') return result
    const parts = result.right.parts.map((some) => some((part) => part as unknown as CodedAlgebra<unknown>))
    if (parts.length === 0) return within('parts', D.failure(parts, 'at least one algebra'))
    const entries = parts.map(({ entry }) => entry)
    const values = parts.map(({ value }) => value)
    const coded = {
      algebra: combineParts(
        parts.map(({ algebra }) => algebra),
        combine,
      ),
      entry: tupleCodec(entries, true),
      value: tupleCodec(values, false),
    }
    return D.success<SomeCodedAlgebra>((use) => use(coded))
  },
})
