/** For each factor of a model, the values that it can take. A total uses one from each list. */
export type Survey<A> = readonly (readonly A[])[]

/**
 * An embedding into vectors of safe integers, called lanes, in which `concat` is `+`, unless `maxima` or
 * `minima` says otherwise, and smaller is better:
 * `covers(a, b)` exactly when no lane of `a` is above that lane of `b`. It need only hold for products of
 * the surveyed values, at most one from each factor.
 */
export interface Packing<A> {
  readonly width: number
  /** Writes the lanes of `value` to `lanes[at]` and on. */
  readonly encode: (value: A, lanes: Float64Array, at: number) => void
  /**
   * The inverse of `encode`. Bounds take the least of each lane, which may encode no value: the result must
   * then cover every value whose lanes are nowhere below these.
   */
  readonly decode: (lanes: Float64Array, at: number) => A
  /**
   * Declares that a value is acceptable exactly when no lane is above its limit (`Infinity` for none).
   * Without it, values are decoded for `acceptable`.
   */
  readonly limits?: readonly number[]
  /** Declares that `better` is "covers, and is not equal". Without it, values are decoded for `better`. */
  readonly betterIsDominance?: boolean
  /** After the lanes that add, this many take the greater of two. `empty` has 0 there, and no value has less. */
  readonly maxima?: number
  /** After those, this many take the lesser. `empty` has 0 there, and no value has more. */
  readonly minima?: number
  /**
   * What the lanes leave out: a value is the product of this and its decoded lanes, and covers another when both
   * its lanes and its rest do. `limits` is then only a part of `acceptable`.
   */
  readonly rest?: (value: A) => A
}

type Layout = Pick<Packing<never>, 'width' | 'maxima' | 'minima'>

/** How many lanes add. */
export const sumWidthOf = ({ width, maxima = 0, minima = 0 }: Layout): number => width - maxima - minima

/** Whether the lanes hold the whole value, and all add. */
export const isAdditive = <A>(packing: Packing<A>): boolean =>
  sumWidthOf(packing) === packing.width && !packing.rest

/** What `concat` makes of two entries of a lane. */
export function combineLane(layout: Layout, lane: number, a: number, b: number): number {
  if (lane < sumWidthOf(layout)) return a + b
  return lane < layout.width - (layout.minima ?? 0) ? Math.max(a, b) : Math.min(a, b)
}

export interface Rounding<A> {
  readonly apply: (value: A) => A
  /** Tells the user what was rounded, and to what. */
  readonly warning: string
}
