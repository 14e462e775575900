/** For each factor of a model, the values that it can take. A total uses one from each list. */
export type Survey<A> = readonly (readonly A[])[]

/**
 * An embedding into vectors of safe integers, called lanes, in which `concat` is `+` and smaller is better:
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
}

export interface Rounding<A> {
  readonly apply: (value: A) => A
  /** Tells the user what was rounded, and to what. */
  readonly warning: string
}
