import type { Objective } from '../../src/algebra/algebra.js'
import type { Vector } from '../numeric/vectors.js'

/** One stated trade-off: two totals, each with a number for every objective. */
export interface TradeOffPreference {
  readonly better: readonly number[]
  readonly worse: readonly number[]
}

export interface TradeOffParameters {
  readonly objectives: readonly Objective[]
  readonly prefer: readonly TradeOffPreference[]
  /** `pairs` holds each preference between its own totals; `linear` also at any offset and scale. */
  readonly closure: 'pairs' | 'linear'
}

export const showVector = (vector: Vector): string => `[${vector.join(', ')}]`

export const showPreference = ({ better, worse }: TradeOffPreference, at: number): string =>
  `${showVector(better)} beats ${showVector(worse)} (prefer[${at}])`
