import { show, suggestion } from '../show.js'
import { isConstraintType } from './constraints.js'
import { builtInFactorTypes } from './factor-types/index.js'
import type {
  CompositeFactor,
  ExpressionFactor,
  Factor,
  FactorContext,
  FactorType,
  FunctionFactor,
  TypedFactor,
} from './model.js'
import { creating, typesIn } from './own-types.js'
import { refuse } from './scope.js'
import { ALTERNATIVES, type Alternatives, type Stated } from './usage.js'

export type FactorTypes = ReadonlyMap<string, FactorType>

export const isTyped = <E>(factor: Factor<E>): factor is TypedFactor | ExpressionFactor =>
  typeof factor === 'object' && factor !== null && 'type' in factor

/** These are built in too, but have no `FactorType`, since presolve takes them apart. */
export const isStatedType = (type: unknown): boolean => type === 'linear' || type === 'expression'

export type StatedFactor<E> =
  CompositeFactor<E> | ExpressionFactor | (TypedFactor & { readonly type: 'linear' })

export const isStatedCost = <E>(factor: Factor<E>): factor is StatedFactor<E> =>
  isTyped(factor)
    ? isStatedType(factor.type)
    : typeof factor === 'object' && factor !== null && 'of' in factor

/** The built-in types and a model's own, by name. */
export function factorTypesOf(own: readonly FactorType[] = []): FactorTypes {
  return typesIn(own, 'factorTypes', builtInFactorTypes, isStatedType)
}

export interface Resolved<E> {
  readonly factor: FunctionFactor<E>
  readonly alternatives?: Alternatives
}

/** The function that a typed factor stands for. */
export function asFunctionFactor<E>(
  { type, name, scope, ...parameters }: TypedFactor,
  types: FactorTypes,
  context: FactorContext<E>,
): Resolved<E> {
  const { place } = context
  const known = types.get(type) as FactorType<E> | undefined
  if (!known) {
    if (isConstraintType(type))
      refuse(place, `${show(type)} is a type of constraint; it belongs in "constraints"`)
    const hint = suggestion(String(type), types.keys()) || `; the choices are ${[...types.keys()].join(', ')}`
    refuse(`${place}.type`, `unknown factor type ${show(type)}${hint}`)
  }
  return creating(place, () => {
    const pricing = known.create(parameters, context)
    if (typeof pricing?.value !== 'function') refuse(place, `the type ${show(type)} gave no "value" function`)
    const { range } = pricing
    const factor = {
      name,
      scope,
      value: pricing.value.bind(pricing),
      bound: pricing.bound?.bind(pricing),
      range,
    }
    return { factor, alternatives: (pricing as Stated)[ALTERNATIVES] }
  })
}
