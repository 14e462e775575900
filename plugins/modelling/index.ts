export { capacity, type CapacityDefinition, hardRule } from './constraints.js'
export { type FactorHelpers, factorsFor } from './factors.js'
export type { RuleDefinition } from './rules.js'
export { type ValuesOf, variable } from './variables.js'
