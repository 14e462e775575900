import { indexModel } from './indexed.js'
import type { Model, ModelDefinition, Variables } from './model.js'

/** Checks a model, and throws `invalid-model` with the place of its first fault. */
export function createModel<A, const Vs extends Variables, E = A>(
  definition: ModelDefinition<A, Vs, E>,
): Model<A, Vs, E> {
  indexModel(definition)
  return { ...definition, constraints: definition.constraints ?? [] }
}
