import type { Assignment, Variables } from '../model/model.js'

export type Status = 'optimal' | 'infeasible' | 'unproved'

export type Reason = 'time' | 'memory' | 'aborted' | 'approximation' | 'nodes' | 'rounding'

export interface Solution<A, Vs extends Variables = Variables> {
  readonly value: A
  readonly assignment: Assignment<Vs>
}

/** What one engine, or one of the helpers of `auto`, did in a run. What it left to another is that one's. */
export interface EngineStats<A = unknown> {
  readonly name: string
  /** How many of the proofs that the answer is made of are its own: one for each part or job. */
  readonly proofs: number
  readonly seconds: number
  readonly nodes: number
  /** Nodes and partial results that it gave up, as infeasible or by their bounds. */
  readonly cuts: number
  /** Values that it tested against the solutions or against a front. */
  readonly dominanceTests: number
  /** The most values in one of its fronts. */
  readonly widestFront: number
  /** The most that it held at once of what `memoryLimit` counts. */
  readonly peakMegabytes: number
  /** Covers every optimal value; absent if it had none for the whole problem. */
  readonly bound?: readonly A[]
}

export interface Stats<A = unknown> {
  readonly seconds: number
  /** Whether the run was on typed arrays. */
  readonly packed: boolean
  /** Search nodes, or diagram states, visited. */
  readonly nodes: number
  /** The engines that `auto` used, each with the number of parts that it solved. */
  readonly chosen?: Readonly<Record<string, number>>
  /** Each that ran, in the order that they started. */
  readonly engines: readonly EngineStats<A>[]
  /** Counters of the engine's own, such as `width`. */
  readonly counters: Readonly<Record<string, number>>
  /** When the problem was split, the time of each job that ran to its end. */
  readonly jobSeconds?: readonly number[]
}

export interface Result<A, Vs extends Variables = Variables> {
  /** `optimal` and `infeasible` are proofs. */
  readonly status: Status
  /** Only when unproved. */
  readonly reason?: Reason
  /** Present under the task `ranked`, where `optimal` says that no assignment left out is better than one listed. */
  readonly ranked?: true
  /** Present when optimal solutions may be left out of a proved result, as by the task `one` or a `count`. */
  readonly partial?: true
  /** Ordered by value, then by assignment; under `ranked`, best first. */
  readonly solutions: readonly Solution<A, Vs>[]
  /** Covers every optimal value; absent if none is known. */
  readonly bound?: readonly A[]
  /**
   * For every feasible assignment, some solution falls short of it by at most this share of that assignment's own total, in every
   * objective. It is 0 for a complete front, and absent if none is proved.
   */
  readonly gap?: number
  readonly solver: string
  readonly stats: Stats<A>
  readonly warnings: readonly string[]
}

export interface Progress<A> {
  readonly seconds: number
  readonly nodes: number
  /** The values of the best solutions so far. */
  readonly values: readonly A[]
  readonly bound?: readonly A[]
  readonly gap?: number
}

/** Whether it is the approximation that an `epsilon` asks for. */
export const endsWithin = (
  epsilon = 0,
  { reason, gap = Infinity }: Pick<Result<unknown>, 'reason' | 'gap'>,
): boolean => epsilon > 0 && reason === 'approximation' && gap <= epsilon
