import * as D from 'io-ts/lib/Decoder.js'
import type { AlgebraDecoder, AlgebraType } from '../../../src/algebra/codec.js'
import { fault, isRecord, within } from '../../../src/decoding.js'
import { MAX_ALGEBRA_NESTING } from '../limits.js'
import { unknownName } from '../names.js'

/** Reads an `algebra` object with the registered type that it names. */
export const algebraDecoder = (types: ReadonlyMap<string, AlgebraType>, depth = 0): AlgebraDecoder => ({
  decode: (json) => {
    if (!isRecord(json)) return D.failure(json, 'an object with a "type"')
    if (depth > MAX_ALGEBRA_NESTING) return fault(json, `algebras nest more than ${MAX_ALGEBRA_NESTING} deep`)
    if (typeof json.type !== 'string') return within('type', D.failure(json.type, 'the name of an algebra'))
    const type = types.get(json.type)
    if (type) return type.read(json, algebraDecoder(types, depth + 1))
    return within('type', fault(json.type, unknownName('algebra', json.type, types)))
  },
})
