import { strictStruct } from '../../decoding.js'
import { show } from '../../show.js'
import type { FactorContext, FactorType, Pricing } from '../model.js'
import { checkOrderedLimits, refuse } from '../scope.js'
import { byPosition, checkedBy, cost, costOrNull, count, limits, wholePair } from './parameters.js'
import { type Cost, gaps, type PartialTuple, perViolation, upTo } from './violations.js'
import { type Alternatives, ALTERNATIVES } from '../usage.js'

/** Up to this many tuples a pair is left without a bound, since engines do better with it as a table. */
const MOST_TABULATED = 2 ** 16

/** Gives the least and greatest that each of two variables can still be: x low, x high, y low, y high. */
function intervalsOf({ domains, place }: FactorContext<Cost>, positional = false) {
  if (domains.length !== 2) refuse(`${place}.scope`, `expected 2 variables, got ${domains.length}`)
  const [[xLow, xHigh], [yLow, yHigh]] = domains.map((values, i) => {
    if (positional) return [0, values.length - 1]
    let [low, high] = [Infinity, -Infinity]
    for (const value of values) {
      if (!Number.isSafeInteger(value))
        refuse(`${place}.scope[${i}]`, `expected whole values, got ${show(value)}`)
      low = Math.min(low, Number(value))
      high = Math.max(high, Number(value))
    }
    return [low, high]
  })
  return ([x, y]: PartialTuple) => [x ?? xLow, x ?? xHigh, y ?? yLow, y ?? yHigh] as number[]
}

const tabulatedIfSmall = (pricing: Pricing<Cost>, { domains: [xs, ys] }: FactorContext<Cost>) =>
  xs.length * ys.length <= MOST_TABULATED ? { ...pricing, bound: undefined } : pricing

const differenceParameters = checkedBy(strictStruct({ cost }, { ...limits, tolerance: count, byPosition }))

export const softDifference: FactorType<Cost> = {
  type: 'soft-difference',
  description: 'a cost for each step by which x - y misses its limits',
  create(given, context) {
    const checked = differenceParameters(given, context.place)
    checkOrderedLimits(checked, context.place)
    const intervals = intervalsOf(context, checked.byPosition)
    const { tolerance = Infinity } = checked
    const spanOf = (values: PartialTuple) => {
      const [xLow, xHigh, yLow, yHigh] = intervals(values)
      const [nearest, furthest] = gaps(xLow - yHigh, xHigh - yLow, checked)
      return nearest > tolerance ? null : ([nearest, Math.min(furthest, tolerance)] as const)
    }
    const [fewest, most] = spanOf([]) ?? [0, 0]
    const levels = upTo(most - fewest).map((step) => fewest + step)
    return tabulatedIfSmall(perViolation(checked, context, levels, spanOf), context)
  },
}

/** Either task starts after the other has ended, or is absent. Undefined unless the times are consecutive. */
function waysApart(
  { domains }: FactorContext<Cost>,
  positional: boolean | undefined,
  durations: readonly number[],
  absentFrom: readonly number[],
): Alternatives | undefined {
  const firsts = domains.map((values) => (positional ? 0 : Number(values[0])))
  if (!positional && !domains.every((values, i) => values.every((value, at) => value === firsts[i] + at)))
    return undefined
  const ramp = (i: number, slope: number) => ({ slope, from: 0, to: domains[i].length - 1 })
  return [0, 1].flatMap((i) => {
    const last = firsts[i] + domains[i].length - 1
    const after = {
      scope: [i, 1 - i],
      usage: [ramp(i, -1), ramp(1 - i, 1)],
      limit: last - firsts[1 - i] - durations[1 - i],
    }
    const absent = { scope: [i], usage: [ramp(i, -1)], limit: last - absentFrom[i] }
    return [[after], [absent]].filter(([{ limit }]) => limit >= 0)
  })
}

const disjunctionParameters = checkedBy(
  strictStruct({ durations: wholePair, cost: costOrNull }, { absentFrom: wholePair, byPosition }),
)

export const softDisjunction: FactorType<Cost> = {
  type: 'soft-disjunction',
  description: 'a cost when two tasks, given by their start times, overlap',
  create(given, context) {
    const checked = disjunctionParameters(given, context.place)
    const { durations, absentFrom = [Infinity, Infinity] } = checked
    const intervals = intervalsOf(context, checked.byPosition)
    const isHard = checked.cost === null
    const canBeApart = (xLow: number, xHigh: number, yLow: number, yHigh: number) =>
      xHigh >= Math.min(absentFrom[0], yLow + durations[1]) ||
      yHigh >= Math.min(absentFrom[1], xLow + durations[0])
    const priced = { ...checked, cost: checked.cost ?? 0 }
    const pricing = perViolation(priced, context, isHard ? [0] : [0, 1], (values) => {
      const [xLow, xHigh, yLow, yHigh] = intervals(values)
      if (!canBeApart(xLow, xHigh, yLow, yHigh)) return isHard ? null : [1, 1]
      return [0, isHard ? 0 : 1]
    })
    const alternatives = isHard ? waysApart(context, checked.byPosition, durations, absentFrom) : undefined
    return { ...tabulatedIfSmall(pricing, context), [ALTERNATIVES]: alternatives }
  },
}
