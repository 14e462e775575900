import type { Assignment, DomainValue } from '../model/model.js'

/**
 * - `infeasible`: the hard rules leave the node no completion.
 * - `limit`: its bound is outside the algebra's limits.
 * - `bound`: it cannot improve on the solutions so far.
 * - `conflict`: a dead end that `clause-learning` learns from.
 */
export type CutCause = 'infeasible' | 'limit' | 'bound' | 'conflict'

/**
 * One step of an engine. A `node` is a number that no other node or bucket of the run has. A leaf has given a solution of
 * the problem, or of the part that is being searched.
 */
export type TraceStep<A> =
  | { readonly type: 'root'; readonly node: number; readonly bound?: readonly A[] }
  | {
      readonly type: 'branch'
      readonly node: number
      readonly parent: number
      readonly variable: string
      /** Those that the branch leaves the variable. */
      readonly values: readonly DomainValue[]
      /** True if they are too many to list, so that `values` holds the least and the greatest. */
      readonly areEnds?: boolean
      readonly bound?: readonly A[]
    }
  | { readonly type: 'cut'; readonly node: number; readonly cause: CutCause }
  | { readonly type: 'leaf'; readonly node: number }
  | {
      readonly type: 'bucket'
      readonly node: number
      readonly variable: string
      /** How many of the problem's own it takes. */
      readonly tables: number
      /** The buckets whose messages it takes. */
      readonly inputs: readonly number[]
      /** Of the message that it sends, as are `cells` and `values`. */
      readonly scope: readonly string[]
      readonly cells: number
      readonly values: number
    }
  | { readonly type: 'layer'; readonly variable: string; readonly states: number; readonly values: number }
  | { readonly type: 'solution'; readonly value: A; readonly assignment: Assignment }

export type TraceEvent<A = unknown> = TraceStep<A> & { readonly engine: string }

/** @internal What a listener returns once it wants no more, so that the rest of the run pays nothing. */
export const ENOUGH = Symbol('enough')
