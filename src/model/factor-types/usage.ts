import { arrayOf, strictStruct } from '../../decoding.js'
import type { FactorContext, FactorType, Limits } from '../model.js'
import { checkOrderedLimits, refuse } from '../scope.js'
import { magnitudeOf } from '../usage.js'
import { checkedBy, cost, count, growth, limits, whole } from './parameters.js'
import {
  type Cost,
  gaps,
  type Growth,
  GROWTHS,
  type PartialTuple,
  perViolation,
  rising,
  totalsOf,
} from './violations.js'
import { checkExact } from '../../numbers/exact.js'

type Rows = readonly (readonly number[])[]

/** What a total should be: within limits, or anything but one number. */
export interface Aim extends Limits {
  readonly except?: number
}

/** How far the nearest and the furthest of the totals from `low` to `high` are from the aim. */
export function misses(low: number, high: number, aim: Aim) {
  const { except } = aim
  if (except === undefined) return gaps(low, high, aim)
  return [Number(low === except && except === high), Number(low <= except && except <= high)] as const
}

/** The violations that a `soft-capacity` can give or be bounded by. */
export function capacityLevels(usage: Rows, aim: Aim, name: Growth): number[] {
  if (name === 'flat' || aim.except !== undefined) return [0, 1]
  // A bound is 0 whenever the limits lie between two totals.
  return rising([0, ...totalsOf(usage).map((total) => GROWTHS[name](gaps(total, total, aim)[0]))])
}

/** Folds the usage of the positions taken: once with the least of each open variable, and once with its most. */
function folding(
  usage: Rows,
  { domains, place }: FactorContext<Cost>,
  fold: (a: number, b: number) => number,
) {
  if (usage.length !== domains.length)
    refuse(`${place}.usage`, `expected ${domains.length} rows, one for each variable, got ${usage.length}`)
  usage.forEach(({ length }, i) => {
    if (length !== domains[i].length)
      refuse(
        `${place}.usage[${i}]`,
        `expected ${domains[i].length} entries, one for each value, got ${length}`,
      )
  })
  const ends = [Math.min, Math.max].map((end) => usage.map((row) => row.reduce((a, b) => end(a, b))))
  return (positions: PartialTuple): [number, number] => {
    let [low, high] = [0, 0]
    for (let i = 0; i < usage.length; i++) {
      const at = positions[i] as number | undefined
      low = fold(low, at === undefined ? ends[0][i] : usage[i][at])
      high = fold(high, at === undefined ? ends[1][i] : usage[i][at])
    }
    return [low, high]
  }
}

const capacityParameters = checkedBy(
  strictStruct({ usage: arrayOf(arrayOf(whole)), cost }, { ...limits, except: whole, growth }),
)

export const softCapacity: FactorType<Cost> = {
  type: 'soft-capacity',
  description: 'a cost for each unit by which a total usage misses its limits',
  create(given, context) {
    const { place } = context
    const checked = capacityParameters(given, place)
    const { usage, growth: name = 'linear' } = checked
    if (checked.except === undefined) checkOrderedLimits(checked, place)
    else if ((checked.atLeast ?? checked.atMost) !== undefined)
      refuse(place, 'expected either "except" or limits')
    const totals = folding(usage, context, (a, b) => a + b)
    checkExact(magnitudeOf(usage))
    const levels = capacityLevels(usage, checked, name)
    return perViolation({ ...checked, byPosition: true }, context, levels, (positions) => {
      const [nearest, furthest] = misses(...totals(positions), checked)
      return [GROWTHS[name](nearest), GROWTHS[name](furthest)]
    })
  },
}

const maximumParameters = checkedBy(strictStruct({ usage: arrayOf(arrayOf(count)), cost }))

export const softMaximum: FactorType<Cost> = {
  type: 'soft-maximum',
  description: 'a cost for each unit of the largest usage',
  create(given, context) {
    const checked = maximumParameters(given, context.place)
    const largest = folding(checked.usage, context, Math.max)
    return perViolation(
      { ...checked, byPosition: true },
      context,
      rising([0, ...checked.usage.flat()]),
      largest,
    )
  },
}
