// What `renderReport` writes into the page, and the page's script reads.
import type { Goal, Objective } from '../../src/algebra/algebra.js'
import type { EngineStats, Reason, Status } from '../../src/run/result.js'
import type { CutCause, TraceStep } from '../../src/run/trace-events.js'
import type { ProgressPoint } from './history.js'
import type { Packed } from './packed.js'

/** A value as text, a cell for each column. Text keeps the infinities that JSON loses. */
export type Cells = readonly string[]

/** The position in `values` of the algebra's neutral value. */
export const NEUTRAL = 0

export interface VariableData {
  readonly name: string
  readonly values: readonly string[]
  /** The index of its value in each solution. */
  readonly chosen: Packed
}

export interface FactorData {
  readonly name?: string
  readonly scope: readonly number[]
  /** Whether `entries` has one for each tuple of the scope, or one for each solution: whichever is fewer. */
  readonly byTuple: boolean
  /** Positions in `values`. */
  readonly entries: Packed
}

/** A column whose cells are sets. */
export interface SetData {
  readonly column: number
  /** `min` if a subset is seen to be better, and `max` if a superset is. */
  readonly goal?: Goal
  readonly names: readonly string[]
  /** For each of the `values`, positions among the names. */
  readonly members: readonly (readonly number[])[]
}

export interface BoundData {
  readonly value: number
  /** How it stands to the solutions, where objectives do not say. */
  readonly order?: {
    readonly reached: boolean
    /** The first few solutions that it is better than, and how many there are. */
    readonly beats: readonly number[]
    readonly beaten: number
  }
}

export interface EngineData extends Omit<EngineStats, 'bound'> {
  readonly boundSize?: number
  /** The position in `values` of a bound of one value. */
  readonly soleBound?: number
}

export interface SearchNodeData {
  readonly id: number
  /** This and the next two are absent at a root. */
  readonly parent?: number
  readonly variable?: string
  readonly values?: readonly string[]
  /** Positions in `values`. */
  readonly bound?: readonly number[]
  /** When the search went below it, or ended it. */
  readonly step?: number
  readonly cause?: CutCause
  readonly leaf?: { readonly number: number; readonly isOptimal: boolean }
}

export type BucketData = Extract<TraceStep<never>, { type: 'bucket' }>

export type TreeData =
  | { readonly engine: string; readonly nodes: readonly SearchNodeData[]; readonly isWhole: boolean }
  | { readonly engine: string; readonly buckets: readonly BucketData[] }

export interface ReportData {
  readonly title: string
  readonly status: Status
  readonly reason?: Reason
  readonly ranked?: boolean
  readonly partial?: boolean
  readonly gap?: number
  readonly algebra: string
  readonly isRefined: boolean
  readonly solver: string
  readonly engines: readonly EngineData[]
  readonly trees: readonly TreeData[]
  readonly seconds: number
  readonly nodes: number
  readonly constraints: number
  readonly warnings: readonly string[]
  readonly conflict?: { readonly names: readonly string[]; readonly minimal: boolean }
  readonly history: readonly ProgressPoint[]
  readonly objectives: readonly Objective[]
  /** Those of the objectives come first. */
  readonly columns: readonly string[]
  /** Every value that is shown, once. */
  readonly values: readonly Cells[]
  readonly sets: readonly SetData[]
  /** The position in `values` of each solution's value. */
  readonly solutions: readonly number[]
  /** Empty unless the run is unproved. */
  readonly bound: readonly BoundData[]
  readonly variables: readonly VariableData[]
  readonly factors: readonly FactorData[]
}
