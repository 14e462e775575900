import type { FactorType } from '../model.js'
import { softAllDifferent } from './all-different.js'
import { softDifference, softDisjunction } from './arithmetic.js'
import { softAutomaton } from './automaton.js'
import { softAmong, softCardinality } from './counting.js'
import { softCapacity, softMaximum } from './usage.js'

/** A user's type may have had one of these names before it was built in, and so keeps it. */
export const laterFactorTypes: readonly FactorType[] = [softAutomaton, softCapacity, softMaximum]

/** Like the constraints, these are known to every model. */
export const builtInFactorTypes: readonly FactorType[] = [
  softAllDifferent,
  softAmong,
  softCardinality,
  softDifference,
  softDisjunction,
  ...laterFactorTypes,
]
