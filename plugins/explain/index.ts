export { type Conflict, findConflict, findConflictAsync } from './conflict.js'
export type { AsyncConflictOptions, ConflictOptions } from './inquiry.js'
export type { ModelPart } from './parts.js'
