// Algebras
export { defineAlgebra } from './src/algebra/algebra.js'
export type {
  Algebra,
  AlgebraDefinition,
  Goal,
  Objective,
  Relation,
  ValueAlgebra,
} from './src/algebra/algebra.js'
export type {
  AlgebraDecoder,
  AlgebraType,
  Codec,
  CodedAlgebra,
  SomeCodedAlgebra,
} from './src/algebra/codec.js'
export { algebraLaws, judgeLaw, type Law, lawsOf } from './src/algebra/laws.js'
export { lift } from './src/algebra/lifted.js'
export type { Packing, Rounding, Survey } from './src/algebra/packing.js'
export { exactSum } from './src/decimal.js'
export * from './algebras/index.js'

// Models
export { createModel } from './src/model/create.js'
export type * from './src/model/model.js'
export * from './plugins/modelling/index.js'
export * from './plugins/formats/public.js'
export * from './plugins/generators/index.js'

// Solving
export { type AsyncSolveOptions, solve, solveAsync, type SolveOptions } from './plugins/solve.js'
export { solveSequence, solveSequenceAsync } from './plugins/sequence.js'
export * from './solvers/semiring/index.js'
export { inspect, type Inspection } from './solvers/inspect.js'
export type { EngineOptions, Ordering, Task, Technique } from './src/run/options.js'
export type * from './src/run/result.js'
export { type ErrorCode, PrefsolveError } from './src/errors.js'

// Understanding an answer
export * from './plugins/explain/index.js'
export * from './plugins/choosing/index.js'

// Plugins
export * from './plugins/definition/public.js'
export { createRegistry } from './plugins/registry.js'
export type { Plugin, Registry } from './src/plugin.js'
export type { Problem } from './src/problem/problem.js'
export type { Steps } from './src/run/pace.js'
export type { Run } from './src/run/run.js'
export type * from './src/search.js'
export type { Outcome, Solver } from './src/solver.js'
