// The meanings of toulbar2's global and arithmetic functions, for the readers of .wcsp and .cfn.
export { type Comparison, comparison, disjunction, isComparison, specialDisjunction } from './arithmetic.js'
export {
  allDifferent,
  allDifferentByName,
  among,
  type Bounds,
  cardinality,
  cardinalityByName,
  type ValueBounds,
} from './counting.js'
export { clique, knapsack, knapsackOfValues, type WeightedValue } from './linear.js'
export { maximum, MAXIMUM_KEYWORDS } from './maximum.js'
export { type Meaning, together } from './meaning.js'
export {
  ALL_DIFFERENT_METRICS,
  AMONG_METRICS,
  CARDINALITY_METRICS,
  NETWORK_METRICS,
  REGULAR_METRICS,
  VARIABLE_AMONG_METRICS,
} from './metrics.js'
export { type Automaton, overlap, regular, reweighted, weightedRegular } from './regular.js'
export { same, sameByChanges, sameWithCardinality } from './same.js'
export {
  COMPARATORS,
  diverse,
  DIVERSE_KEYWORDS,
  type Penalty,
  sum,
  variableAmong,
  variableSum,
} from './sums.js'
export { type Amount, checkWeights, valueCount } from './weights.js'
