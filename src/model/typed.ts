import { asUserError, PrefsolveError } from '../errors.js'
import { show, suggestion } from '../show.js'
import { isConstraintType } from './constraints.js'
import { builtInFactorTypes } from './factor-types/index.js'
import type { Factor, FactorContext, FactorType, FunctionFactor, TypedFactor } from './model.js'
import { refuse } from './scope.js'

export type FactorTypes = ReadonlyMap<string, FactorType>

export const isTyped = <E>(factor: Factor<E>): factor is TypedFactor =>
  typeof factor === 'object' && factor !== null && 'type' in factor

/** The built-in types and a model's own, by name. */
export function factorTypesOf(own: readonly FactorType[] = []): FactorTypes {
  if (!Array.isArray(own)) refuse('factorTypes', `expected an array, got ${show(own)}`)
  const types = new Map(builtInFactorTypes.map((entry) => [entry.type, entry]))
  own.forEach((entry: FactorType, i) => {
    const place = `factorTypes[${i}]`
    if (typeof entry?.type !== 'string' || typeof entry.create !== 'function')
      refuse(place, 'expected { type, create }')
    if ((types.get(entry.type) ?? entry) !== entry)
      refuse(place, `there is already a type ${show(entry.type)}`)
    types.set(entry.type, entry)
  })
  return types
}

/** The function that a typed factor stands for. */
export function asFunctionFactor<E>(
  { type, name, scope, ...parameters }: TypedFactor,
  types: FactorTypes,
  context: FactorContext<E>,
): FunctionFactor<E> {
  const { place } = context
  const known = types.get(type) as FactorType<E> | undefined
  if (!known) {
    if (isConstraintType(type))
      refuse(place, `${show(type)} is a type of constraint; it belongs in "constraints"`)
    const hint = suggestion(String(type), types.keys()) || `; the choices are ${[...types.keys()].join(', ')}`
    refuse(`${place}.type`, `unknown factor type ${show(type)}${hint}`)
  }
  try {
    const pricing = known.create(parameters, context)
    if (typeof pricing?.value !== 'function') refuse(place, `the type ${show(type)} gave no "value" function`)
    const { range } = pricing
    return { name, scope, value: pricing.value.bind(pricing), bound: pricing.bound?.bind(pricing), range }
  } catch (thrown) {
    if (!(thrown instanceof PrefsolveError)) throw asUserError(thrown, place)
    throw thrown.place ? thrown : new PrefsolveError(thrown.code, thrown.detail, { place })
  }
}
