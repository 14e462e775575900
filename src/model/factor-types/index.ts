import type { FactorType } from '../model.js'
import { softAllDifferent } from './all-different.js'
import { softDifference, softDisjunction } from './arithmetic.js'
import { softAmong, softCardinality } from './counting.js'

/** Like the constraints, these are known to every model. */
export const builtInFactorTypes: readonly FactorType[] = [
  softAllDifferent,
  softAmong,
  softCardinality,
  softDifference,
  softDisjunction,
]
