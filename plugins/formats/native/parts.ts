import * as D from 'io-ts/lib/Decoder.js'
import { arrayOf, fault, finiteNumber, isRecord, strictStruct, within } from '../../../src/decoding.js'
import { HINT_PICKS, HINT_VALUES } from '../../../src/model/hints.js'
import {
  type Constraint,
  type DomainValue,
  type Factor,
  type TypedFactor,
  type Variable,
} from '../../../src/model/model.js'
import { typedConstraint } from '../../../src/model/own-types.js'
import { unknownName } from '../names.js'
import { withValues } from '../../../src/model/range.js'
import { WHOLE_TYPES } from '../../../src/model/constraint-types/index.js'

// These decoders check shapes only. Whether names and lengths agree is for `createModel` to say.

type Decoder<A> = D.Decoder<unknown, A>

/** In place of `D.string`, which passes through several layers of closures for every name. */
export const text: Decoder<string> = {
  decode: (input) => (typeof input === 'string' ? D.success(input) : D.failure(input, 'a string')),
}

export const domainValue: Decoder<DomainValue> = {
  decode: (input) =>
    typeof input === 'string' || typeof input === 'boolean' || Number.isFinite(input)
      ? D.success(input as DomainValue)
      : D.failure(input, 'a string, a number, true or false'),
}

const tuple = arrayOf(domainValue)
const scope = arrayOf(text)
const named = { name: text }
const limits = { atLeast: finiteNumber, atMost: finiteNumber }

const listedVariable = strictStruct({ name: text, values: tuple })
/** JSON has no infinity. */
const end = (none: number): Decoder<number> => ({
  decode: (input) => (input === null ? D.success(none) : finiteNumber.decode(input)),
})
const rangeVariable = D.map(withValues)(
  strictStruct({ name: text, from: end(-Infinity), to: end(Infinity) }, { step: finiteNumber }),
)

export const variable: Decoder<Variable> = {
  decode: (input) =>
    (isRecord(input) && !('values' in input) && ('from' in input || 'to' in input)
      ? rangeVariable
      : listedVariable
    ).decode(input),
}

export const hint = strictStruct(
  { scope },
  { pick: D.literal(...HINT_PICKS), value: D.literal(...HINT_VALUES) },
)

const typedHead = strictStruct({ type: text, scope }, named)
const unscopedHead = strictStruct({ type: text }, { ...named, scope })

const needsScope = (type: unknown, parameters: object): boolean =>
  !['expression', 'holds', 'cumulative', 'if-then'].includes(type as string) &&
  !(type === 'no-overlap' && !('durations' in parameters))

/** The parameters are for the factor's type to check. */
function typedFactor({ type, name, scope, ...parameters }: Readonly<Record<string, unknown>>) {
  const head = (needsScope(type, parameters) ? typedHead : unscopedHead).decode({ type, name, scope })
  return head._tag === 'Left' ? head : D.success({ ...head.right, ...parameters } as TypedFactor)
}

export function factor<E>(entry: Decoder<E>): Decoder<Factor<E>> {
  const orForbidden: Decoder<E | null> = {
    decode: (input) => (input === null ? D.success(null) : entry.decode(input)),
  }
  const table = arrayOf(orForbidden)
  const tuples = arrayOf(strictStruct({ when: tuple, value: orForbidden }))
  const dense = strictStruct({ scope, table }, named)
  const sparse = strictStruct({ scope, default: orForbidden, tuples }, named)
  const eitherKind = strictStruct({ scope }, { ...named, table, default: orForbidden, tuples })
  return {
    decode: (input): ReturnType<Decoder<Factor<E>>['decode']> => {
      if (!isRecord(input)) return D.failure(input, 'an object')
      if ('type' in input) return typedFactor(input)
      const isSparse = 'default' in input || 'tuples' in input
      if (isSparse !== 'table' in input) return isSparse ? sparse.decode(input) : dense.decode(input)
      // A misspelt key is the likelier cause, and the more useful thing to hear.
      const keys = eitherKind.decode(input)
      return keys._tag === 'Left' ? keys : fault(input, 'expected either "table", or "default" and "tuples"')
    },
  }
}

/** The type has been looked up by the time that a constraint's own decoder runs. */
const known = <T extends string>(type: T): Decoder<T> => ({ decode: () => D.success(type) })

const tuples = arrayOf(tuple)
const usage = arrayOf(arrayOf(finiteNumber))
const counts = arrayOf(strictStruct({ value: domainValue }, limits))

const CONSTRAINTS: ReadonlyMap<string, Decoder<Constraint>> = new Map<string, Decoder<Constraint>>([
  ['forbid', strictStruct({ type: known('forbid'), scope, tuples }, named)],
  ['allow', strictStruct({ type: known('allow'), scope, tuples }, named)],
  ['capacity', strictStruct({ type: known('capacity'), scope, usage }, { ...named, ...limits })],
  ['cardinality', strictStruct({ type: known('cardinality'), scope, counts }, named)],
  ['all-different', strictStruct({ type: known('all-different'), scope }, named)],
])

/** A `rule` holds a function, which no file can. */
const FILED_TYPES = new Map([...WHOLE_TYPES].filter(([type]) => type !== 'rule'))

/** The parameters of the other types are left to those types. */
export const constraint = (ownTypes: ReadonlyMap<string, unknown>): Decoder<Constraint> => ({
  decode: (input) => {
    if (!isRecord(input)) return D.failure(input, 'an object')
    const { type } = input
    if (typeof type !== 'string') return within('type', D.failure(type, [...CONSTRAINTS.keys()].join(' | ')))
    const decoder = CONSTRAINTS.get(type)
    if (decoder) return decoder.decode(input)
    if (ownTypes.has(type) || FILED_TYPES.has(type)) {
      const typed = typedFactor(input)
      return typed._tag === 'Left' ? typed : D.success(typedConstraint(typed.right))
    }
    const types = new Map([...CONSTRAINTS, ...FILED_TYPES, ...ownTypes])
    return within('type', fault(type, unknownName('constraint type', type, types)))
  },
})
