export type { CountingOptions } from './ask.js'
export { countOptima, countSolutions, type OptimaCount, sumProduct } from './counting.js'
export { logPartition, type Marginal, type Marginals, marginals, type PartitionOptions } from './partition.js'
