// How a constraint with very many rows gives the linear relaxation only those that it needs.

import type { Named } from './named.js'

/** A multiple of a quantity, or with a value, of whether its variable has the value at that position. */
export type CutTerm = readonly [coefficient: number, quantity: Named, value?: number]

/** Limits on a sum, in whole numbers, which every solution meets. */
export interface Cut {
  readonly terms: readonly CutTerm[]
  readonly atLeast?: number
  readonly atMost: number
}

/** A solution of the relaxation. */
export interface FractionalPoint {
  meanOf(quantity: Named): number
  shareOf(variable: number, value: number): number
}

export interface Separator {
  /** The variables whose single values its cuts speak of. */
  readonly listed?: readonly number[]
  /** Quantities that follow from others, and are no use to branch on. */
  readonly implied?: readonly Named[]
  /** What the relaxation starts with. */
  readonly rows?: readonly Cut[]
  /** About that of a call of `separate`, without its cuts. */
  readonly work?: number
  /** Upper limits that the point may break. */
  separate(point: FractionalPoint): Cut[]
}
