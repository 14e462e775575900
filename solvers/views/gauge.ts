// How the lanes of a linear form stand to the algebra's values.

import type { Rows, Space } from '../../src/fronts/space.js'
import type { Inequality } from '../../src/model/usage.js'
import { type Amounts, type FlatSum, rowOf, usagesOf } from '../constraints/flat-sums.js'

/** A number to make small: `floor` and a sum of usages. The limit is the most that the sum may be. */
export interface Lane extends Inequality {
  readonly floor: number
}

/** @param atMost The most that the whole may be. */
export function laneOf(
  { scope, amounts, constant }: FlatSum,
  sizes: readonly number[],
  atMost = Infinity,
): Lane {
  const varies = (own: Amounts) => (typeof own === 'number' ? own !== 0 : own.some((cost) => cost !== own[0]))
  const kept = [...scope.keys()].filter((i) => varies(amounts[i]))
  const sum = {
    scope: kept.map((i) => scope[i]),
    amounts: kept.map((i) => amounts[i]),
    constant: amounts.reduce(
      (total: number, own) => (varies(own) ? total : total + rowOf(own, 1)[0]),
      constant,
    ),
  }
  const { usage, floor, most } = usagesOf(sum, sizes)
  return { scope: sum.scope, usage, floor, limit: Math.min(most, atMost - floor) }
}

/** A sum for each lane. As a region, it is all the solutions whose sums are nowhere lower. */
export type Point = readonly number[]

export interface Gauge<A> {
  readonly space: Space<A>
  /** Whether the lanes are an order's scores. If not, they are those of the packing. */
  readonly isScored: boolean
  /** The lanes to settle, in turn. In any stage but the last, what is dominated is worse, and ties go on to the next. */
  readonly stages: readonly (readonly number[])[]
  /** No lane of a solution with this value is higher. */
  sumsOf(rows: Rows<A>, row: number): number[]
  /** What a value covers. */
  coveredBy(sums: Point): Point
  /** What a value beats, or unless ties are wanted, equals. */
  beatenBy(sums: Point, mayTie: boolean): Point[]
  /** A row that covers a point's solutions, if the space has one. It is valid until the next call. */
  boundAt(point: ArrayLike<number>): Rows<A> | undefined
}

/** The stages up to the first that leaves a front of several points. */
export const leadingStages = <A>({ stages }: Gauge<A>): Gauge<A>['stages'] =>
  stages.slice(0, 1 + stages.findIndex((lanes, at) => lanes.length > 1 || at === stages.length - 1))

export function packedGauge<A>(space: Space<A>, lanes: readonly Lane[]): Gauge<A> {
  const bound = space.unit()
  return {
    space,
    isScored: false,
    stages: [[...lanes.keys()]],
    sumsOf: (rows, row) => lanes.map(({ floor }, k) => rows.lanes[row * rows.stride + k] - floor),
    coveredBy: (sums) => sums,
    beatenBy: (sums, mayTie) => (mayTie ? sums.map((sum, k) => sums.with(k, sum + 1)) : [sums]),
    boundAt(point) {
      for (let k = 0; k < lanes.length; k++) bound.lanes[k] = lanes[k].floor + point[k]
      return lanes.length > 0 ? bound : undefined
    },
  }
}
