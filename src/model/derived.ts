import { show } from '../show.js'
import type { Constraint, Variable, Variables } from './model.js'
import { withValues } from './range.js'
import { refuse } from './scope.js'

const DEFINITION = Symbol('the constraint that ties a variable to others')
const DEFINES = Symbol('ties the last variable of its scope to the others')

type Derived = Variable & { readonly [DEFINITION]?: Constraint }

/** A variable that brings its constraint into a model with it, also when it has been copied. */
export const derived = <V extends Variable>(variable: V, definition: Constraint): V =>
  Object.assign(variable, { [DEFINITION]: Object.defineProperty(definition, DEFINES, { value: true }) })

/** Whether the constraint came with the last variable of its scope. */
export const isDefinition = (constraint: object): boolean => DEFINES in constraint

/** The variables without their definitions, and those as constraints. */
export function expanded(given: Variables): { variables: Variables; definitions: Constraint[] } {
  const definitions: Constraint[] = []
  const variables = given.map((variable: Derived) => {
    if (typeof variable?.name !== 'string') return variable
    const definition = variable[DEFINITION]
    if (!definition) return withValues(variable)
    const { [DEFINITION]: _, ...plain } = variable
    definitions.push(definition)
    return withValues(plain)
  })
  return { variables: variables.every((each, at) => each === given[at]) ? given : variables, definitions }
}

/** Without its constraint, such a variable would be free to take any value. */
export function refuseUnexpanded(variables: readonly Derived[]): void {
  const at = variables.findIndex((variable) => variable[DEFINITION])
  if (at >= 0)
    refuse(
      `variables[${at}]`,
      `${show(variables[at].name)} depends on others, so make the model with createModel`,
    )
}
