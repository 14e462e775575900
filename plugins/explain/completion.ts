import { PrefsolveError } from '../../src/errors.js'
import { fixing } from '../../src/model/fixing.js'
import { indexedAssignment, type IndexedModel } from '../../src/model/indexed.js'
import type { Constraint, ModelDefinition, Variables } from '../../src/model/model.js'
import { type Indices, OPEN } from '../../src/model/tuples.js'
import { ask, type Inquiry } from '../inquiry.js'

/**
 * Gives the open variables, which are hidden, their best values. If there are none, the assignment is infeasible whatever they
 * are, and they only follow their definitions.
 */
export function* completed<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  { domains, constraints }: IndexedModel<A>,
  given: Indices,
): Inquiry<Indices> {
  if (!given.includes(OPEN)) return given
  const written = (definition.constraints ?? []) as readonly Constraint[]
  const fixed = fixing(domains, given)
  const defining = written.filter((_, at) => {
    const own = constraints[at]
    return own.kind === 'typed' && own.defines && given[own.defines.variable] === OPEN
  })
  for (const kept of [written, defining, []]) {
    const model = { ...definition, constraints: [...kept, ...fixed] } as ModelDefinition<A, Vs, E>
    const { solutions, status } = yield* ask(model, { task: 'one' })
    if (solutions.length > 0) return indexedAssignment(domains, solutions[0].assignment)
    if (status !== 'infeasible')
      throw new PrefsolveError(
        'invalid-input',
        'the search for the values of its hidden variables was cut short',
        { place: 'assignment' },
      )
  }
  return given.map((position) => Math.max(0, position))
}
