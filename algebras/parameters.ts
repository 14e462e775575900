import * as D from 'io-ts/lib/Decoder.js'
import type { AlgebraType, SomeCodedAlgebra } from '../src/algebra/codec.js'
import { isRecord, toInputError } from '../src/decoding.js'
import { PrefsolveError } from '../src/errors.js'
import { type AlgebraWithCodecs, withDefaultCodecs } from './plain-json.js'

/** Holds a constructor's argument to the rules that a file is held to, and returns a copy. */
export function checkParameters<P>(decoder: D.Decoder<unknown, P>, parameters: unknown): P {
  const result = decoder.decode(parameters)
  if (result._tag === 'Right') return result.right
  const { detail, place } = toInputError(result.left, 'algebra')
  throw new PrefsolveError('invalid-algebra', detail, { place })
}

interface AlgebraTypeDefinition<P, A, E> {
  readonly type: string
  readonly description?: string
  /** Decodes every key but `type`. */
  readonly parameters: D.Decoder<unknown, P>
  readonly create: (parameters: P) => AlgebraWithCodecs<A, E>
  readonly examples?: AlgebraType['examples']
}

/** The JSON form of an algebra that nests no other. */
export function defineAlgebraType<P, A, E>(definition: AlgebraTypeDefinition<P, A, E>): AlgebraType {
  const { type, description = '', parameters, create, examples } = definition
  if (typeof parameters?.decode !== 'function' || typeof create !== 'function') {
    const detail = 'expected "parameters" to be an io-ts decoder, and "create" a function'
    throw new PrefsolveError('invalid-plugin', detail, { place: `algebra type "${type}"` })
  }
  return {
    type,
    description,
    ...(examples && { examples }),
    read: (json) => {
      if (!isRecord(json)) return D.failure(json, 'an object')
      const untyped = Object.fromEntries(Object.entries(json).filter(([key]) => key !== 'type'))
      const result = parameters.decode(untyped)
      if (result._tag === 'Left') return result
      const created = create(result.right)
      if (!created?.algebra) {
        const detail = 'expected "create" to return { algebra }, with any codecs beside it'
        throw new PrefsolveError('invalid-plugin', detail, { place: `algebra type "${type}"` })
      }
      const coded = withDefaultCodecs(created)
      return D.success<SomeCodedAlgebra>((use) => use(coded))
    },
  }
}
