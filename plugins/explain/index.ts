export type { Breach, BrokenRule } from './broken.js'
export type { BetterSolution, FactorValue } from './comparison.js'
export { type Conflict, findConflict, findConflictAsync } from './conflict.js'
export {
  type AsyncExplainOptions,
  explain,
  explainAsync,
  type ExplainOptions,
  type Explanation,
} from './explanation.js'
export type {
  AsyncInquiryOptions as AsyncConflictOptions,
  InquiryOptions as ConflictOptions,
} from '../inquiry.js'
export type { ModelPart } from './parts.js'
export type { EarlierResult } from './standing.js'
export {
  type AsyncWhyNotOptions,
  type WhyNot,
  whyNot,
  whyNotAsync,
  type WhyNotOptions,
  type Wish,
  type WishedSolution,
} from './why-not.js'
