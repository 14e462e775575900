/**
 * Algebras, models, solving and plugins. It uses no Node API, so it also runs in a browser.
 * @module prefsolve
 */

// Algebras
export { defineAlgebra } from './src/algebra/define.js'
export type {
  Algebra,
  AlgebraDefinition,
  AlgebraSpec,
  Goal,
  Objective,
  Relation,
  ValueAlgebra,
} from './src/algebra/algebra.js'
export type { AlgebraType, Codec } from './src/algebra/codec.js'
export { lift } from './src/algebra/lifted.js'
export type { Criteria, Criterion, CriterionTerm } from './src/algebra/criteria.js'
export type { Packing, Rounding, Survey } from './src/algebra/packing.js'
export { exactSum } from './src/numbers/exact.js'
export * from './algebras/index.js'
export type { SomeAlgebra } from './algebras/combinators/tuples.js'

// Models
export { createModel } from './src/model/create.js'
export type * from './src/model/model.js'
export type { Expression, Operator } from './src/expressions/expression.js'
export type { RangeDefinition, RangeVariable } from './src/model/range.js'
export * from './plugins/modelling/index.js'
export * from './plugins/formats/public.js'
export * from './plugins/generators/index.js'

// Solving
export { type AsyncSolveOptions, solve, solveAsync, type SolveOptions } from './plugins/solve.js'
export { solveSequence, solveSequenceAsync } from './plugins/sequence.js'
export * from './solvers/semiring/index.js'
export { inspect, type Inspection } from './solvers/inspect.js'
export type { Branching } from './solvers/engines/hybrid/branchings.js'
export type { EngineOptions, Ordering, Task, Technique } from './src/run/options.js'
export type * from './src/run/result.js'
export type { CutCause, TraceEvent, TraceStep } from './src/run/trace-events.js'
export { type ErrorCode, PrefsolveError } from './src/errors.js'

// Understanding an answer
export * from './plugins/explain/index.js'
export * from './plugins/choosing/index.js'

// Plugins
export * from './plugins/definition/public.js'
export type { AlgebraEntry } from './plugins/definition/algebra-entry.js'
export type { Plugin } from './src/plugin.js'

// What engines and bounds work with
export type { Domains } from './src/model/scope.js'
export type { Indices } from './src/model/tuples.js'
export type { MemoryBudget } from './src/run/memory.js'
export type { Problem, Resource } from './src/problem/problem.js'
export type { Pace, Steps } from './src/run/pace.js'
export type { Run, Settings } from './src/run/run.js'
export type { Tally } from './src/run/tally.js'
export type { Bound, BoundSet, SearchNode } from './src/search.js'
export type { BoundType, ValueOrder, VariableOrder } from './src/run/run.js'
export type { Outcome, Solver } from './src/run/run.js'
