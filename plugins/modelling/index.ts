export {
  allDifferent,
  capacity,
  type CapacityDefinition,
  cardinality,
  type CardinalityDefinition,
  hardRule,
} from './constraints.js'
export {
  count,
  type CountDefinition,
  defined,
  type FunctionDefinition,
  type Named as NamedDefinition,
  total,
} from './derived.js'
export { type FactorHelpers, factorsFor } from './factors.js'
export type { RuleDefinition } from './rules.js'
export {
  automaton,
  type AutomatonDefinition,
  ifThen,
  type IfThenDefinition,
  linear,
  type LinearDefinition,
  noOverlap,
  type NoOverlapDefinition,
  type Widened as WidenedState,
} from './stated.js'
export { type ConstraintOver, range, type ValuesOf, variable } from './variables.js'
export type { ExactVariable } from '../../src/model/inferred.js'
