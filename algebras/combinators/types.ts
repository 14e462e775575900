import type { AlgebraType } from '../../src/algebra/codec.js'
import { tableType } from './from-table.js'
import { lexicographicProductType } from './lexicographic-product.js'
import { productType } from './product.js'
import { refineType } from './refine.js'
import { structType } from './struct.js'

/** The combinators that a model file can name. */
export const combinatorTypes: readonly AlgebraType[] = [
  productType,
  lexicographicProductType,
  structType,
  refineType,
  tableType,
]
