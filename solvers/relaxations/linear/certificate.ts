import { addMultiple, type LinearRow } from './sparse.js'
import { gapAt, type Support } from '../weighted-sums/support.js'

/** Every sum of magnitudes is kept below this. Rounding the multipliers may double it, and doubles stay exact. */
const EXACT = 2 ** 51

/** A multiplier this large loses nothing that matters when it is cut to a whole number. */
const FINE_MULTIPLIER = 2 ** 10

/** A row, with the largest magnitude that its limits or any part of its sum can have. */
export interface SizedRow extends LinearRow {
  readonly magnitude: number
}

/** The greatest power of two by which multipliers of this weighted magnitude can be scaled; 0 if there is none. */
export function exactScale(magnitude: number): number {
  const scale = 2 ** Math.floor(Math.log2(EXACT / magnitude))
  return scale > 0 && scale < Infinity ? scale : 0
}

/**
 * What any multipliers prove, worked out in whole numbers. For every solution within the columns' bounds,
 * `weights` · sums ≥ `bound` + Σ |`reduced`| × each column's distance from its cheaper bound.
 */
export class Certificate {
  /** By lane. All zero, with a bound above zero, says that there is no solution. Only a sole lane's may be a fraction. */
  readonly weights: Float64Array
  readonly reduced: Float64Array
  bound = 0
  /** Within any bounds, `weights` · sums ≥ `constant` + `reduced` · columns. */
  constant = 0

  /** @param lanes Each lane's sum is its row's activity less its `least`. */
  constructor(
    private readonly lanes: readonly SizedRow[],
    width: number,
  ) {
    this.weights = new Float64Array(lanes.length)
    this.reduced = new Float64Array(width)
  }

  /**
   * Returns the work.
   * @param proposed For the lanes and then for the rows. Any numbers give a true certificate, if a weak one.
   */
  derive(
    proposed: Float64Array,
    rows: readonly SizedRow[],
    lower: Float64Array,
    upper: Float64Array,
  ): number {
    const { lanes, weights, reduced } = this
    const rowAt = (i: number) => (i < lanes.length ? lanes[i] : rows[i - lanes.length])
    const count = lanes.length + rows.length
    let magnitude = 0
    for (let i = 0; i < count; i++) magnitude += Math.abs(proposed[i]) * rowAt(i).magnitude
    let scale = exactScale(magnitude)
    // A lane of very large numbers leaves its multiplier few bits, so that is made a power of two, which may be below 1.
    const own = lanes.length === 1 ? proposed[0] * scale : 0
    const isCoarse = own < FINE_MULTIPLIER && own > 1 / FINE_MULTIPLIER
    const coarseWeight = isCoarse ? 2 ** Math.floor(Math.log2(own)) : 0
    if (isCoarse) scale = coarseWeight / proposed[0]
    let [bound, work] = [0, count + 2 * reduced.length]
    reduced.fill(0)
    weights.fill(0)
    if (isCoarse) {
      // No column is negative, so rounding a coefficient down keeps the bound true.
      const [{ columns, coefficients, least }] = lanes
      columns.forEach((j, at) => (reduced[j] += Math.floor(coarseWeight * coefficients[at])))
      weights[0] = coarseWeight
      bound -= Math.ceil(coarseWeight * least)
      work += columns.length
    }
    for (let i = Number(isCoarse); scale > 0 && i < count; i++) {
      const multiplier = Math.round(proposed[i] * scale)
      if (multiplier === 0 || (i < lanes.length && multiplier < 0)) continue
      const row = rowAt(i)
      addMultiple(reduced, multiplier, row)
      work += row.columns.length
      if (i < lanes.length) weights[i] = multiplier
      bound -= multiplier * (i < lanes.length || multiplier < 0 ? row.least : row.most)
    }
    this.constant = bound
    for (let j = 0; j < reduced.length; j++) bound += reduced[j] * (reduced[j] > 0 ? lower[j] : upper[j])
    this.bound = bound
    return work
  }

  /** With one lane, the least that its sum can be. */
  get least(): number {
    return this.weights[0] > 0 ? -quotient(-this.bound, this.weights[0]) : 0
  }

  gapAt(sums: ArrayLike<number>): number {
    return gapAt(this, sums)
  }

  /** A copy of the weights and the bound, which the next `derive` leaves alone. */
  support(): Support {
    return { weights: Array.from(this.weights), bound: this.bound }
  }
}

/** The whole quotient, without the rounding that a division could bring. */
export const quotient = (dividend: number, divisor: number): number =>
  (dividend - (((dividend % divisor) + divisor) % divisor)) / divisor
