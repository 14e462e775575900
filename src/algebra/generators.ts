// A guess only proposes the generators. If each entry is a product of their powers, then by the monoid laws so is every
// total, with the exponents that the lanes add up. And if each generator is a step for the worse, then by
// monotonicity lower lanes cover higher ones. So the lanes may cut, though the order may say more than they do.

import { leastPassing } from '../numbers/bisection.js'
import { gcd } from '../numbers/fraction.js'
import { show } from '../show.js'
import type { ValueAlgebra } from './algebra.js'
import type { Guess } from './inference.js'
import { type Packing, sumWidthOf, type Survey } from './packing.js'

/** The values of the algebra along one lane. */
interface Axis<A> {
  /** The least place from this one up that a total can take; undefined if there is none. */
  from(lane: number): number | undefined
  /** The value at such a place. */
  at(place: number): A
  /** The place for a lane that no total reaches. */
  readonly last: number
}

/** Powers are remembered for the digits of an exponent in this base. */
const BASE = 1024

function powersOf<A>(algebra: ValueAlgebra<A>, generator: A): (exponent: number) => A {
  const low = [algebra.empty]
  let high: ((exponent: number) => A) | undefined
  const power = (exponent: number): A => {
    if (exponent > BASE)
      return algebra.concat(
        (high ??= powersOf(algebra, power(BASE)))(Math.floor(exponent / BASE)),
        power(exponent % BASE),
      )
    const half = exponent >> 1
    return (low[exponent] ??= half === 0 ? generator : algebra.concat(power(half), power(exponent - half)))
  }
  return power
}

/** @param places Those of the entries. */
function sumAxis<A>(
  algebra: ValueAlgebra<A>,
  places: readonly number[],
  proposed: (place: number) => A,
): Axis<A> | undefined {
  const { empty } = algebra
  const unit = places.reduce(gcd, 0) || 1
  const [hasCosts, hasGains] = [1, -1].map((sign) => places.some((place) => sign * place > 0))
  const [cost, gain] = [hasCosts ? proposed(unit) : empty, hasGains ? proposed(-unit) : empty]
  if (!algebra.covers(empty, cost) || !algebra.covers(gain, empty)) return undefined
  if (hasCosts && hasGains && !algebra.equals(algebra.concat(cost, gain), empty)) return undefined
  const [costs, gains] = [powersOf(algebra, cost), powersOf(algebra, gain)]
  return {
    from(lane) {
      const finite = Math.sign(lane) * Math.min(Math.abs(lane), Number.MAX_SAFE_INTEGER)
      const rest = finite % unit
      const place = finite - rest + (rest > 0 ? unit : 0)
      return place > 0 ? (hasCosts ? place : undefined) : hasGains ? place : 0
    },
    at: (place) => (place < 0 ? gains : costs)(Math.round(Math.abs(place) / unit)),
    last: 0,
  }
}

/** Each level must absorb itself and the one before it, and so all that are nearer to `empty`. */
function extremeAxis<A>(
  algebra: ValueAlgebra<A>,
  places: readonly number[],
  proposed: (place: number) => A,
): Axis<A> | undefined {
  const levels = [...new Set([0, ...places])].sort((a, b) => a - b)
  const values = levels.map((level) => (level === 0 ? algebra.empty : proposed(level)))
  const absorbs = (a: A, b: A) => algebra.equals(algebra.concat(a, b), a)
  const isChain = values.slice(1).every((upper, at) => {
    const [far, near] = levels[at] < 0 ? [values[at], upper] : [upper, values[at]]
    return algebra.covers(values[at], upper) && absorbs(far, far) && absorbs(far, near)
  })
  const rankOf = (lane: number) => leastPassing(0, levels.length - 1, (rank) => levels[rank] >= lane)
  return isChain
    ? { from: (lane) => levels.at(rankOf(lane)), at: (place) => values[rankOf(place)], last: levels.at(-1)! }
    : undefined
}

function axesOf<A>(
  algebra: ValueAlgebra<A>,
  packing: Packing<A>,
  entries: Iterable<A>,
): Axis<A>[] | undefined {
  const lanes = new Float64Array(packing.width)
  const places = Array.from(lanes, () => new Set<number>())
  for (const entry of entries) {
    packing.encode(entry, lanes, 0)
    lanes.forEach((lane, k) => places[k].add(lane))
  }
  const axes = places.map((own, k) =>
    (k < sumWidthOf(packing) ? sumAxis : extremeAxis)(algebra, [...own], (place) =>
      packing.decode(lanes.fill(0).with(k, place), 0),
    ),
  )
  return axes.every((axis) => axis !== undefined) ? axes : undefined
}

/**
 * The guess with lanes that the laws prove, if they do. It throws where a value turns out to be no product of the generators.
 * @param listsTies Ties could hide at higher lanes, if a step from an optimum made no difference.
 */
export function provedByGenerators<A>(
  algebra: ValueAlgebra<A>,
  guess: Guess<A>,
  survey: Survey<A>,
  listsTies: boolean,
): Guess<A> | undefined {
  const entries = new Set(survey.flat())
  const axes = axesOf(algebra, guess.packing, entries)
  if (!axes) return undefined
  function decode(lanes: Float64Array, at: number): A {
    let value = algebra.empty
    for (let k = 0; k < axes!.length; k++) {
      const axis = axes![k]
      const place = axis.from(lanes[at + k]) ?? axis.last
      if (place !== 0)
        value = value === algebra.empty ? axis.at(place) : algebra.concat(value, axis.at(place))
    }
    return value
  }
  function encode(value: A, lanes: Float64Array, at: number): void {
    guess.packing.encode(value, lanes, at)
    const isOnAxes = axes!.every((axis, k) => axis.from(lanes[at + k]) === lanes[at + k])
    if (!isOnAxes || !algebra.equals(decode(lanes, at), value))
      throw new Error(`${show(value)} is no product of the generators`)
  }
  const scratch = new Float64Array(axes.length)
  for (const entry of entries) encode(entry, scratch, 0)
  function faultAt(value: A, lanes: Float64Array): string | undefined {
    const isFlat = (axis: Axis<A>, k: number) => {
      const next = axis.from(lanes[k] + 1)
      return next !== undefined && algebra.equals(decode(lanes.with(k, next), 0), value)
    }
    return axes!.some(isFlat) ? `${show(value)} has other lanes too` : undefined
  }
  return {
    ...guess,
    packing: { ...guess.packing, encode, decode },
    faultAt: listsTies ? faultAt : () => undefined,
  }
}
