import type { IndexedModel } from '../model/indexed.js'
import type { MemoryBudget } from './memory.js'
import type { Pace, Steps } from './pace.js'
import type { Task } from './options.js'

/** What presolve may do to a model, and the view that is wanted of it. */
export interface PresolveOptions {
  /** If given, it may drop solutions that the task has no need of. */
  readonly task?: Task
  /** Who cannot work on intervals, if anyone, as the subject of a sentence. */
  readonly needsTables?: string
  /** Every factor stays whole, and keeps its position. */
  readonly keepsFactors?: boolean
  /** Every value keeps its position. */
  readonly keepsRanges?: boolean
  /** A sum with too many digits may lose its last, and so allow more. That is quicker to solve than carrying them. */
  readonly mayRelax?: boolean
  /** A range that nothing bounds reaches this far from 0, or from its one end. Otherwise it is refused. */
  readonly box?: number
  /** Whether `precision` will round the entries. */
  readonly isRounded?: boolean
}

export type Presolve = <A>(
  stated: IndexedModel<A>,
  options: PresolveOptions,
  pace: Pace,
  memory: MemoryBudget,
) => Steps<IndexedModel<A>>
