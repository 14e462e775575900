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
export type {
  AlgebraDecoder,
  AlgebraType,
  Codec,
  CodedAlgebra,
  SomeCodedAlgebra,
} from './src/algebra/codec.js'
export { algebraLaws, judgeLaw, lawsOf } from './src/algebra/laws.js'
export type { Law, LawGroup, Statement as LawStatement, Verdict as LawVerdict } from './src/algebra/laws.js'
export { lift } from './src/algebra/lifted.js'
export type { Packing, Rounding, Survey } from './src/algebra/packing.js'
export { exactSum } from './src/numbers/exact.js'
export * from './algebras/index.js'
export type { Naming as WithObjectiveNames } from './algebras/numeric/vectors.js'
export type { SomeAlgebra } from './algebras/combinators/tuples.js'

// Models
export { createModel } from './src/model/create.js'
export type * from './src/model/model.js'
export type {
  Declared as DeclaredVariables,
  InferredDefinition,
  StatedDefinition,
  WithValues as DeclaredVariable,
} from './src/model/inferred.js'
export type { RangeDefinition, RangeVariable } from './src/model/range.js'
export * from './plugins/modelling/index.js'
export type { Definition as ScopedDefinition, Over as OverScope } from './plugins/modelling/variables.js'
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
export { createRegistry } from './plugins/registry.js'
export type { Plugin } from './src/plugin.js'
export type { Extensions, Registry } from './src/run/run.js'

// What engines and bounds work with
export type { Found } from './src/fronts/archive.js'
export type { IndexedConstraint } from './src/model/rules.js'
export type { IndexedFactor, IndexedFunction, IndexedSparse, IndexedTable } from './src/model/factors.js'
export type { Domains } from './src/model/scope.js'
export type { TupleKey } from './src/model/tuples.js'
export type { MemoryBudget } from './src/run/memory.js'
export type { GlobalConstraint, Problem, Resource } from './src/problem/problem.js'
export type { Pace, Steps } from './src/run/pace.js'
export type { Run, RunContext, Settings } from './src/run/run.js'
export type { Tally } from './src/run/tally.js'
export type { Bound, BoundSet, SearchNode } from './src/search.js'
export type { BoundType, ValueOrder, VariableOrder } from './src/run/run.js'
export type { Outcome, Solver } from './src/run/run.js'
