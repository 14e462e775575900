/**
 * Property tests for algebras and engines. It loads fast-check.
 * @module
 */

export { checkLaws, testLaws } from './plugins/laws/algebra.js'
export type { CheckOptions } from './plugins/laws/property.js'
export { formatReport, type LawReport, type LawResult } from './plugins/laws/report.js'
export { checkSemiringLaws } from './plugins/laws/semiring.js'
export { modelArbitrary, type ModelSize } from './plugins/laws/models.js'
export { checkAlgebraSolves, checkSolver, type SolveCheckOptions } from './plugins/laws/solvers.js'
