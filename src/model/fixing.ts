import type { Constraint } from './model.js'
import { valueAt } from './range.js'
import type { Domains } from './scope.js'
import { type Indices, OPEN } from './tuples.js'

/** The rules that hold a model to a partial assignment, so that a solve completes it. */
export const fixing = ({ variables }: Domains, given: Indices): Constraint[] =>
  variables.flatMap((variable, x): Constraint[] =>
    given[x] === OPEN
      ? []
      : [{ type: 'holds', condition: ['is', variable.name, valueAt(variable, given[x])] }],
  )
