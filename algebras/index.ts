export { lexicographic, type LexicographicParameters } from './lexicographic.js'
export { pareto, type ParetoParameters } from './pareto.js'
export { weighted, type WeightedParameters } from './weighted.js'
