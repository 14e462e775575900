import type { AlgebraType } from '../src/algebra/codec.js'
import { lexicographicType } from './lexicographic.js'
import { paretoType } from './pareto.js'
import { weightedType } from './weighted.js'

export { lexicographic, type LexicographicParameters } from './lexicographic.js'
export { pareto, type ParetoParameters } from './pareto.js'
export { weighted, type WeightedParameters } from './weighted.js'

export const builtInAlgebraTypes: readonly AlgebraType[] = [weightedType, paretoType, lexicographicType]
