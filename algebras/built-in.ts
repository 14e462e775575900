import type { AlgebraType } from '../src/algebra/codec.js'
import { lexicographicType } from './lexicographic.js'
import { paretoType } from './pareto.js'
import { weightedType } from './weighted.js'

export const builtInAlgebraTypes: readonly AlgebraType[] = [weightedType, paretoType, lexicographicType]
