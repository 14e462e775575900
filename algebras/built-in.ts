import type { AlgebraType } from '../src/algebra/codec.js'
import { combinatorTypes } from './combinators/types.js'
import { lexicographicType } from './lexicographic.js'
import { paretoType } from './pareto.js'
import { dynamicWeightType } from './dynamic-weight/algebra.js'
import { tradeOffType } from './trade-off/index.js'
import { weightedType } from './weighted.js'
import { booleanType } from './boolean.js'
import { constraintPreferencesType } from './constraint-preferences.js'
import { fuzzyType } from './fuzzy.js'
import { leximinType } from './leximin.js'
import { probabilisticType } from './probabilistic.js'
import { setInclusionType } from './set-inclusion.js'
import { bottleneckType } from './bottleneck.js'

export const builtInAlgebraTypes: readonly AlgebraType[] = [
  weightedType,
  paretoType,
  tradeOffType,
  dynamicWeightType,
  lexicographicType,
  ...combinatorTypes,
  booleanType,
  bottleneckType,
  constraintPreferencesType,
  fuzzyType,
  leximinType,
  probabilisticType,
  setInclusionType,
]
