import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra, Objective } from '../../src/algebra/algebra.js'
import { pathOf } from '../../src/algebra/amounts.js'
import type { AlgebraType, Codec, CodedAlgebra, SomeCodedAlgebra } from '../../src/algebra/codec.js'
import { fault, isRecord, strictStruct, within } from '../../src/decoding.js'
import { show, suggestion } from '../../src/show.js'
import { checkParameters } from '../parameters.js'
import { withOrderForm } from '../../src/algebra/order-form.js'
import { partsForm } from '../orders/forms.js'
import { productOrder } from './product.js'
import { checkPart, type EntryOf, type Part, partByPart, readPart, sealed } from './tuples.js'
import type { Shape, SomeAlgebra } from './tuples.js'

const TYPE = 'struct'

type Fields = Readonly<Record<string, unknown>>

/** An algebra over records, whose objectives have names that `factorsFor` can check. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
export interface RecordAlgebra<A, E = A, Name extends string = string> extends Algebra<A, E> {}

/** An algebra over records with a value of each of these algebras. An entry may leave a key out, and a `null` forbids it. */
export type StructAlgebra<Parts extends Readonly<Record<string, SomeAlgebra>>> = RecordAlgebra<
  { readonly [K in keyof Parts]: Parts[K]['empty'] },
  { readonly [K in keyof Parts]?: EntryOf<Parts[K]> | null },
  { [K in keyof Parts & string]: Parts[K]['empty'] extends number ? K : `${K}.${string}` }[keyof Parts &
    string]
>

export const recordShape = (keys: readonly string[]): Shape<Fields> => ({
  get: (record, at) => record[keys[at]],
  make(items) {
    const record: Record<string, unknown> = {}
    for (let at = 0; at < keys.length; at++) record[keys[at]] = items[at]
    return record
  },
})

const namedParts: D.Decoder<unknown, Fields> = {
  decode(input) {
    if (!isRecord(input) || typeof input.concat === 'function')
      return D.failure(input, 'an object with an algebra for each name')
    if (Object.hasOwn(input, '__proto__')) return fault(input, '"__proto__" cannot name a part')
    return Object.keys(input).length > 0 ? D.success(input) : D.failure(input, 'at least one algebra')
  },
}

const unknownPart = (key: string, keys: readonly string[]): string =>
  `there is no part ${show(key)}${suggestion(key, keys) || `; the parts are ${keys.join(', ')}`}`

function readRecord(keys: readonly string[], parts: readonly Part[], entry: Fields): unknown[] {
  if (!isRecord(entry) || Symbol.iterator in entry)
    throw new Error(`expected an object with entries by part (${keys.join(', ')}), got ${show(entry)}`)
  for (const key of Object.keys(entry)) if (!keys.includes(key)) throw new Error(unknownPart(key, keys))
  return keys.map((key, at) =>
    Object.hasOwn(entry, key) ? readPart(parts[at], entry[key], key) : parts[at].empty,
  )
}

/** A part that is one number takes its key as its name. Those of a larger part follow the key and a dot. */
const objectivesOf = (key: string, { objectives = [], empty }: Part): Objective[] =>
  objectives.map((objective, at) => {
    const path = pathOf(objective, at, empty)
    return path.length === 0
      ? { ...objective, name: key }
      : { ...objective, name: `${key}.${objective.name}`, path: [key, ...path] }
  })

/** `product` with names: entries and values are records, and a key left out of an entry is that part's neutral value. */
export function struct<Parts extends Readonly<Record<string, SomeAlgebra>>>(
  named: Parts,
): StructAlgebra<Parts> {
  const keys = Object.keys(checkParameters(strictStruct({ parts: namedParts }), { parts: named }).parts)
  const parts = keys.map((key) => checkPart(named[key], `algebra.parts.${key}`))
  const shape = recordShape(keys)
  const objectives = keys.flatMap((key, at) => objectivesOf(key, parts[at]))
  const specs = parts.map(({ spec }) => spec)
  const algebra: Algebra<Fields> = {
    name: `${TYPE}(${keys.join(', ')})`,
    ...partByPart(parts, shape),
    ...productOrder(parts, shape),
    readEntry(entry) {
      const items = readRecord(keys, parts, entry)
      return items.includes(null) ? null : shape.make(items)
    },
    ...(objectives.length > 0 && { objectives }),
    ...(specs.every((spec) => spec) && { spec: { type: TYPE, parts: shape.make(specs) } }),
  }
  return sealed(
    withOrderForm(algebra, (survey) => partsForm(parts, shape, 'pareto', survey)),
    parts,
  ) as unknown as StructAlgebra<Parts>
}

function recordCodec(codecs: ReadonlyMap<string, Codec<unknown>>, isEntry: boolean): Codec<Fields> {
  const keys = [...codecs.keys()]
  return {
    decode(json) {
      if (!isRecord(json)) return D.failure(json, `an object with the keys ${keys.join(', ')}`)
      const stranger = Object.keys(json).find((key) => !codecs.has(key))
      if (stranger !== undefined) return within(stranger, fault(json[stranger], unknownPart(stranger, keys)))
      const record: Record<string, unknown> = {}
      for (const [key, codec] of codecs) {
        if (isEntry && !Object.hasOwn(json, key)) continue
        const item = isEntry && json[key] === null ? D.success(null) : codec.decode(json[key])
        if (item._tag === 'Left') return within<never>(key, item)
        record[key] = item.right
      }
      return D.success(record)
    },
    encode: (record) =>
      Object.fromEntries(
        Object.entries(record).map(([key, item]) => [
          key,
          item === null ? null : codecs.get(key)?.encode(item),
        ]),
      ),
  }
}

export const structType: AlgebraType = {
  type: TYPE,
  description: 'several algebras by name, none traded for another',
  read(json, nested) {
    const result = strictStruct({ type: D.string, parts: namedParts }).decode(json)
    if (result._tag === 'Left') return result
    const parts: [string, CodedAlgebra<unknown>][] = []
    for (const [key, spec] of Object.entries(result.right.parts)) {
      const part = nested.decode(spec)
      if (part._tag === 'Left') return within('parts', within<never>(key, part))
      parts.push([key, part.right((coded) => coded as unknown as CodedAlgebra<unknown>)])
    }
    const coded: CodedAlgebra<Fields> = {
      algebra: struct(Object.fromEntries(parts.map(([key, { algebra }]) => [key, algebra]))),
      entry: recordCodec(new Map(parts.map(([key, { entry }]) => [key, entry])), true),
      value: recordCodec(new Map(parts.map(([key, { value }]) => [key, value])), false),
    }
    return D.success<SomeCodedAlgebra>((use) => use(coded))
  },
}
