import type { Algebra } from '../../../src/algebra/algebra.js'
import type { Codec } from '../../../src/algebra/codec.js'
import { specOf } from '../../../src/algebra/origin.js'
import { isRecord } from '../../../src/decoding.js'
import { asUserError, PrefsolveError } from '../../../src/errors.js'
import type { FormatContext } from '../../../src/format.js'
import type {
  CompositeFactor,
  Constraint,
  Factor,
  FunctionFactor,
  Model,
  Variables,
} from '../../../src/model/model.js'
import { nextTuple } from '../../../src/model/tuples.js'
import { isTyped } from '../../../src/model/typed.js'
import { show } from '../../../src/show.js'
import { decodeOrThrow } from '../json.js'
import { algebraDecoder } from './algebra.js'
import { isRange, sizeOf, valueAt } from '../../../src/model/range.js'
import { Domains } from '../../../src/model/scope.js'
import { type IndexedFunction, indexFactor } from '../../../src/model/factors.js'
import { asWrittenFunction } from '../../../src/model/as-function.js'

type AlgebraTypes = FormatContext['algebras']

interface Writing<A, E> {
  readonly algebra: Algebra<A, E>
  readonly codec: Codec<E>
  readonly domains: Domains
}

const MOST_TABULATED = 2 ** 18

function entryCodecOf<A, E>(algebra: Algebra<A, E>, algebras: AlgebraTypes): Codec<E> {
  const spec = specOf(algebra)
  if (!spec) {
    const detail = `${show(algebra.name)} has no "spec", the JSON by which a file would name it`
    throw new PrefsolveError('unsupported', detail, { place: 'algebra' })
  }
  const withAlgebra = decodeOrThrow(algebraDecoder(algebras), spec, 'algebra')
  // A spec reads back as the algebra that carries it, so the entries are of one type.
  return withAlgebra(({ entry }) => entry as unknown as Codec<E>)
}

/** A repeated variable is listed once, so the function is never asked about two values of it. */
function tabulate<A, E>(factor: FunctionFactor<E>, { algebra, domains }: Writing<A, E>, place: string) {
  const scope = [...new Set(factor.scope)]
  const variables = scope.map((name) => domains.variables[domains.variableIndex(name)!])
  const radices = variables.map(sizeOf)
  if (radices.reduce((size, radix) => size * radix, 1) > MOST_TABULATED) {
    const subject = factor.name === undefined ? 'the function' : `the function ${show(factor.name)}`
    const detail = `${subject} has more than ${MOST_TABULATED} tuples, too many to write as a table`
    throw new PrefsolveError('unsupported', detail, { place })
  }
  const positions = factor.scope.map((name) => scope.indexOf(name))
  const tuple = scope.map(() => 0)
  const table: (E | null)[] = []
  do table.push(factor.value(...positions.map((at) => valueAt(variables[at], tuple[at]))))
  while (nextTuple(tuple, radices))
  // Unlike a table's, these entries have not been checked with the model.
  for (const entry of table) if (entry !== null) algebra.readEntry?.(entry)
  return { scope, table }
}

function overScope<A, E>(factor: CompositeFactor<E>, { algebra, domains }: Writing<A, E>): FunctionFactor<E> {
  const onEntries = { ...algebra, readEntry: undefined } as unknown as Algebra<E>
  return {
    name: factor.name,
    ...asWrittenFunction(indexFactor(factor, domains, onEntries, 'factor') as IndexedFunction<E>, domains),
  }
}

/** JSON would turn other parameters into null, or drop them, and the factor might then mean something else. */
export function checkPlain<T>(value: T, place: string): T {
  const isContainer =
    Array.isArray(value) || (isRecord(value) && Object.getPrototypeOf(value) === Object.prototype)
  if (isContainer) {
    for (const [key, part] of Object.entries(value))
      if (part !== undefined || Array.isArray(value)) checkPlain(part, `${place}.${key}`)
  } else if (
    value !== null &&
    typeof value !== 'string' &&
    typeof value !== 'boolean' &&
    !Number.isFinite(value)
  ) {
    throw new PrefsolveError('unsupported', `${show(value)} has no JSON form`, { place })
  }
  return value
}

function factorAsJson<A, E>(factor: Factor<E>, writing: Writing<A, E>, place: string): object {
  const encode = (entry: E | null) => {
    if (entry === null) return null
    const json = entry === undefined ? undefined : writing.codec.encode(entry)
    // JSON would write either as null, which means forbidden.
    if (json !== undefined && !Number.isNaN(json)) return json
    throw new PrefsolveError('invalid-model', `the entry ${show(entry)} has no JSON form`, { place })
  }
  try {
    if (isTyped(factor)) return checkPlain(factor, place)
    if ('tuples' in factor) {
      const tuples = factor.tuples.map(({ when, value }) => ({ when, value: encode(value) }))
      return { name: factor.name, scope: factor.scope, default: encode(factor.default), tuples }
    }
    const { scope, table } =
      'table' in factor
        ? factor
        : tabulate('of' in factor ? overScope(factor, writing) : factor, writing, place)
    return { name: factor.name, scope, table: table.map(encode) }
  } catch (thrown) {
    throw asUserError(thrown, place)
  }
}

function constraintAsJson(constraint: Constraint, at: number): Constraint {
  if (constraint.type === 'if-then')
    for (const nested of [constraint.if, constraint.then]) constraintAsJson(nested, at)
  if (!('holds' in constraint && typeof constraint.holds === 'function')) return constraint
  const detail = `the rule has more than ${MOST_TABULATED} tuples, too many to write as a table`
  throw new PrefsolveError('unsupported', detail, { place: `constraints[${at}]` })
}

/** A line for each variable, factor and constraint, so that files compare well. */
function layOut(file: object): string {
  const field = (value: unknown) =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value)
  const fields = Object.entries(file).filter(([, value]) => value !== undefined)
  return `{\n${fields.map(([key, value]) => `  "${key}": ${field(value)}`).join(',\n')}\n}\n`
}

export function nativeText<A, E>(
  format: string,
  model: Model<A, Variables, E>,
  algebras: AlgebraTypes,
): string {
  const { name, algebra, variables, factors, constraints, hidden, hints } = model
  const codec = entryCodecOf(algebra, algebras)
  const domains = new Domains(variables)
  return layOut({
    format,
    name,
    algebra: algebra.spec,
    variables: variables.map((variable) =>
      isRange(variable)
        ? { name: variable.name, from: variable.from, to: variable.to, step: variable.step }
        : { name: variable.name, values: variable.values },
    ),
    factors: factors.map((factor, at) => factorAsJson(factor, { algebra, codec, domains }, `factors[${at}]`)),
    constraints: constraints.length > 0 ? constraints.map(constraintAsJson) : undefined,
    hidden: hidden?.length ? hidden : undefined,
    hints: hints?.length ? hints : undefined,
  })
}
