import { PrefsolveError } from '../errors.js'
import type { DomainValue } from '../model/model.js'
import type { Progress } from './result.js'
import type { TraceEvent } from './trace-events.js'

export const TASKS = ['front', 'one', 'all', 'ranked'] as const
export type Task = (typeof TASKS)[number]

export const ORDERINGS = ['min-fill', 'min-degree', 'declared'] as const
export type Ordering = (typeof ORDERINGS)[number]

export const PROPAGATIONS = ['forward-checking', 'full-look-ahead'] as const
export type Propagation = (typeof PROPAGATIONS)[number]

export const TECHNIQUES = [
  'first-search',
  'diffusion',
  'elimination',
  'dominance',
  'conflict-weights',
  'domain-splitting',
  'best-first',
  'local-search',
] as const
export type Technique = (typeof TECHNIQUES)[number]

/** What the engines can be told. Each reads the ones that concern it. */
export interface EngineOptions {
  /** The static variable order, first to last: search follows it and elimination reverses it. */
  readonly order?: Ordering | readonly string[]
  /** L: the most variables in a mini-bucket. */
  readonly maxVariables?: number
  /** M: the most tuples in a mini-bucket. */
  readonly maxTableSize?: number
  /** K: the most elements in a bound set. 1 gives single bounds, and `Infinity` exact sets. */
  readonly setSize?: number
  /** The name of the bound that search prunes with. */
  readonly bound?: string
  /** The name of the heuristic that picks the next variable in search. */
  readonly variableOrder?: string
  /** The name of the heuristic that orders a variable's values in search. */
  readonly valueOrder?: string
  /** How far search follows forbidden entries: to a factor's last open variable, or to arc consistency. */
  readonly propagation?: Propagation
  /** `hybrid` eliminates a variable with at most this many open neighbours; -1 is plain search. */
  readonly k?: number
  /** In `hybrid` and the bound `directed-arc`, the most open variables of a factor that is bounded afresh. */
  readonly s?: number
  /** The most partial results in a layer of a decision diagram's first pass. */
  readonly firstWidth?: number
  /** Techniques of `cost-shifting` to leave out. */
  readonly without?: readonly Technique[]
  /** Parameters for a plugin's engine, bound or heuristic. */
  readonly parameters?: Readonly<Record<string, unknown>>
}

export const ENGINE_OPTIONS = [
  ...(['order', 'maxVariables', 'maxTableSize', 'setSize', 'bound', 'variableOrder', 'valueOrder'] as const),
  ...(['propagation', 'k', 's', 'firstWidth', 'without', 'parameters'] as const),
] satisfies (keyof EngineOptions)[]

export interface RunOptions<A> extends EngineOptions {
  readonly solver?: string
  readonly task?: Task
  /** At most this many solutions, each proved optimal; or for the task `ranked`, how many of the best. */
  readonly count?: number
  /** A gap that will do, such as 0.02. The run then ends sooner, with few solutions. */
  readonly epsilon?: number
  /** Seconds. */
  readonly timeLimit?: number
  /** The run ends as `unproved` once it has counted this many nodes. */
  readonly nodeLimit?: number
  /** Megabytes for the engine's tables and fronts. */
  readonly memoryLimit?: number
  /** For the engines' random choices. Any seed gives the same values, and the same seed the same run. */
  readonly seed?: number
  /** Decimal places to round entries to. Without it, no entry is changed. */
  readonly precision?: number
  /**
   * `false` keeps a packed algebra on the generic path. `'infer'` reads the structure of a hand-written one off its
   * behaviour on the model's values, and you vouch that it holds throughout.
   */
  readonly packed?: boolean | 'infer'
  /** `false` skips the tests of an algebra's laws on the model's values. */
  readonly guard?: boolean
  /** A capacity, cardinality or all-different with at most this many tuples is compiled into tables. */
  readonly maxConstraintTable?: number
  /** An earlier result, whose assignments are priced again and started from. */
  readonly warmStart?: {
    readonly solutions: readonly { readonly assignment: Readonly<Record<string, DomainValue>> }[]
  }
  readonly onProgress?: (progress: Progress<A>) => void
  /** Called with each branch, cut, bucket, layer and solution, as it happens. */
  readonly onTrace?: (event: TraceEvent<A>) => void
}

export function refuseOption(option: string, detail: string): never {
  throw new PrefsolveError('invalid-options', detail, { place: `options.${option}` })
}
