import { indexModel } from './indexed.js'
import type { InferredDefinition } from './inferred.js'
import type { Model, ModelDefinition, Variables } from './model.js'

/**
 * Checks a model, and throws `invalid-model` with the place of its first fault. The arguments of a function
 * factor that is written in place are typed by its scope, for variables made by `variable`.
 */
export function createModel<
  A,
  const Vs extends Variables,
  E = A,
  const Scopes extends readonly unknown[] = readonly unknown[],
>(definition: InferredDefinition<A, Vs, E, Scopes>): Model<A, Vs, E>
export function createModel<A, const Vs extends Variables, E = A>(
  definition: ModelDefinition<A, Vs, E>,
): Model<A, Vs, E>
export function createModel<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
): Model<A, Vs, E> {
  indexModel(definition)
  return { ...definition, constraints: definition.constraints ?? [] }
}
