// How far one value falls short of another, and one set of values of another.

import { exactSum } from '../numbers/exact.js'
import type { Goal, ValueAlgebra } from './algebra.js'
import { otherFields } from './amounts.js'
import { costSign } from './numeric-sums.js'
import { isLawful } from './trust.js'

export type Gap<A> = (a: A, b: A) => number

/**
 * How far an amount is behind another, as a share of that one's size. It also holds for any amount that is worse than the
 * other, so it is infinite where one of those could be zero.
 */
export function shortfall(goal: Goal, amount: number, other: number): number {
  const [own, hoped] = [costSign(goal) * amount, costSign(goal) * other]
  if (own <= hoped) return 0
  if ((hoped <= 0 && own > 0) || !Number.isFinite(own - hoped)) return Infinity
  const isWhole = Number.isInteger(own) && Number.isInteger(hoped)
  return (isWhole ? own - hoped : exactSum(own, -hoped)) / Math.abs(hoped)
}

/** The widest shortfall in any of some objectives. */
export const vectorGap =
  (objectives: readonly { readonly goal: Goal }[]): Gap<readonly number[]> =>
  (a, b) => {
    let widest = 0
    for (let k = 0; k < objectives.length; k++)
      widest = Math.max(widest, shortfall(objectives[k].goal, a[k], b[k]))
    return widest
  }

const ORDER = Symbol('order')

/** A built-in's order with its gap. A copy with another `better` does not get the gap. */
export const orderWithGap = <A>(better: ValueAlgebra<A>['better'], gap: Gap<A> | undefined) => ({
  better,
  ...(gap && { gap: Object.assign(gap, { [ORDER]: better }) as Gap<A> }),
})

export function declaredGap<A>({ gap, better }: ValueAlgebra<A>): Gap<A> | undefined {
  return gap && ORDER in gap && gap[ORDER] !== better ? undefined : gap
}

/** Whether it is a built-in under which what is better is no worse in any objective. */
export const isOrderedByObjectives = <A>(algebra: ValueAlgebra<A>): boolean =>
  isLawful(algebra) && declaredGap(algebra) !== undefined

/** Whether it is a built-in whose value is one number, so that a front is one point. */
export const isOneAmount = <A>(algebra: ValueAlgebra<A>): boolean =>
  isOrderedByObjectives(algebra) &&
  algebra.objectives?.length === 1 &&
  otherFields(algebra.empty, algebra.objectives).length === 0

/** The positions of a list from one outwards, until one passes; -1 if none does. */
export function nearestPassing(length: number, from: number, passes: (at: number) => boolean): number {
  for (let step = 0; step < length; step++) {
    if (from + step < length && passes(from + step)) return from + step
    if (step < from && passes(from - step - 1)) return from - step - 1
  }
  return -1
}

/** Looking at every so many targets first finds a wide gap early, which most others are soon seen to be within. */
const STRIDES = [256, 16, 1]
/** The digits past these are the noise of division. */
const DIGITS = 12

export function roundedUp(share: number, digits = DIGITS): number {
  const nearest = Number(share.toPrecision(digits))
  if (nearest >= share) return nearest
  return Number((nearest + 10 ** (Math.floor(Math.log10(nearest)) + 1 - digits)).toPrecision(digits))
}

/** Never less than it is. */
export const percent = (share: number): string => `${Number((100 * roundedUp(share, 3)).toPrecision(3))}%`

/** The least share within which some value is of each target; undefined if there is none. It is quickest if both are sorted. */
export function gapBetween<A>(gap: Gap<A>, values: readonly A[], targets: readonly A[]): number | undefined {
  let widest = values.length > 0 ? 0 : Infinity
  for (const stride of STRIDES) {
    for (let at = 0, last = 0; at < targets.length && widest < Infinity; at += stride) {
      let least = Infinity
      nearestPassing(values.length, last, (other) => {
        const own = gap(values[other], targets[at])
        if (own < least) [least, last] = [own, other]
        return own <= widest
      })
      widest = Math.max(widest, least)
    }
  }
  return widest < Infinity ? roundedUp(widest) : undefined
}
