export type { Breach, BrokenRule } from './broken.js'
export { type Conflict, findConflict, findConflictAsync } from './conflict.js'
export {
  type AsyncExplainOptions,
  type BetterSolution,
  explain,
  explainAsync,
  type ExplainOptions,
  type Explanation,
  type FactorValue,
} from './explanation.js'
export type {
  AsyncInquiryOptions as AsyncConflictOptions,
  InquiryOptions as ConflictOptions,
} from '../inquiry.js'
export type { ModelPart } from './parts.js'
export type { EarlierResult } from './standing.js'
