import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra } from '../src/algebra/algebra.js'
import type { Codec, CodedAlgebra, LawSamples } from '../src/algebra/codec.js'
import { type Decoded, fault, isRecord, within } from '../src/decoding.js'
import { show } from '../src/show.js'

/** An algebra whose codecs may be left out where its values are plain JSON. */
export interface AlgebraWithCodecs<A, E = A> extends LawSamples<E> {
  readonly algebra: Algebra<A, E>
  /** Reads and writes the entries of factors. */
  readonly entry?: Codec<E>
  /** Writes the values of results; by default as entries are written. */
  readonly value?: Codec<A>
}

/** Undefined for what JSON cannot hold. */
function kindOf(value: unknown): string | undefined {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'an array'
  if (typeof value === 'boolean') return 'true or false'
  if (typeof value === 'number' || typeof value === 'string') return `a ${typeof value}`
  const plain = isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value))
  return plain ? 'an object' : undefined
}

/** Holds JSON to what the known entries have in common, since `0 + "3"` would give a wrong answer in silence. */
function resembling(json: unknown, known: readonly unknown[]): Decoded<unknown> {
  if (known.length === 0) return D.success(json)
  const foreign = known.find((value) => kindOf(value) === undefined)
  if (foreign !== undefined) {
    return fault(
      json,
      `values such as ${show(foreign)} are not plain JSON; give the algebra an "entry" codec`,
    )
  }
  const alike = known.filter((value) => kindOf(value) === kindOf(json))
  if (alike.length === 0) return D.failure(json, [...new Set(known.map(kindOf))].join(' or '))
  const parts: Decoded<unknown>[] = []
  if (Array.isArray(json)) {
    const arrays = alike as unknown[][]
    const { length } = arrays[0]
    const fixed = length > 1 && arrays.every((array) => array.length === length)
    if (fixed && json.length !== length) return D.failure(json, `an array of ${length}`)
    json.forEach((item, i) =>
      parts.push(within(i, resembling(item, fixed ? arrays.map((a) => a[i]) : arrays.flat()))),
    )
  } else if (isRecord(json)) {
    const records = alike as Record<string, unknown>[]
    for (const key of Object.keys(records[0])) {
      const fields = records.map((record) => record[key])
      if (!fields.includes(undefined)) parts.push(within(key, resembling(json[key], fields)))
    }
  }
  return parts.find((part) => part._tag === 'Left') ?? D.success(json)
}

/** What JSON would lose or refuse is written as text or as an array. */
function toJson(value: unknown): unknown {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value)
  if (typeof value !== 'object' || value === null) return value
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, toJson)
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, toJson(field)]))
}

const plainJson = <A>(known: readonly unknown[]): Codec<A> => ({
  decode: (json) => resembling(json, known) as Decoded<A>,
  encode: toJson,
})

export function withDefaultCodecs<A, E>(given: AlgebraWithCodecs<A, E>): CodedAlgebra<A, E> {
  const { algebra, sample = [] } = given
  // With `readEntry`, entries are not values, and the algebra checks them itself.
  if (algebra.readEntry) {
    return { ...given, entry: given.entry ?? plainJson([]), value: given.value ?? plainJson([]) }
  }
  const entry = given.entry ?? plainJson<E>([algebra.empty, ...sample])
  return { ...given, entry, value: given.value ?? (entry as Codec<unknown> as Codec<A>) }
}
