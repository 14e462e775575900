import { arrayOf, strictStruct } from '../../decoding.js'
import { show } from '../../show.js'
import type { FactorType } from '../model.js'
import { checkOrderedLimits, refuse } from '../scope.js'
import { byPosition, checkedBy, checkKnown, cost, domainValue, growth, limits } from './parameters.js'
import { type Cost, gaps, GROWTHS, perViolation, rising, tally, upTo } from './violations.js'

const amongParameters = checkedBy(
  strictStruct({ values: arrayOf(domainValue), cost }, { ...limits, growth, byPosition }),
)

export const softAmong: FactorType<Cost> = {
  type: 'soft-among',
  description: 'a cost for each variable too few or too many that takes one of some values',
  create(given, context) {
    const { place, domains } = context
    const checked = amongParameters(given, place)
    checkOrderedLimits(checked, place)
    checked.values.forEach((value, i) => checkKnown(value, context, `${place}.values[${i}]`))
    const counted = new Set(checked.values)
    const grow = GROWTHS[checked.growth ?? 'linear']
    const levels = rising(upTo(domains.length).map((count) => grow(gaps(count, count, checked)[0])))
    return perViolation(checked, context, levels, (values) => {
      let taken = 0
      let open = 0
      for (const value of values) {
        if (value === undefined) open++
        else if (counted.has(value)) taken++
      }
      const [nearest, furthest] = gaps(taken, taken + open, checked)
      return [grow(nearest), grow(furthest)]
    })
  },
}

const cardinalityParameters = checkedBy(
  strictStruct({ counts: arrayOf(strictStruct({ value: domainValue }, limits)), cost }, { byPosition }),
)

export const softCardinality: FactorType<Cost> = {
  type: 'soft-cardinality',
  description: 'a cost for each variable that must change for every value to be used within its limits',
  create(given, context) {
    const { place, domains } = context
    const checked = cardinalityParameters(given, place)
    const { counts } = checked
    const seen = new Set<unknown>()
    counts.forEach((count, i) => {
      const countPlace = `${place}.counts[${i}]`
      checkOrderedLimits(count, countPlace)
      checkKnown(count.value, context, `${countPlace}.value`)
      if ((count.atMost ?? 0) < 0) refuse(`${countPlace}.atMost`, 'expected 0 or more')
      if (seen.has(count.value)) refuse(countPlace, `${show(count.value)} is listed twice`)
      seen.add(count.value)
    })
    const wanted = counts.reduce((sum, { atLeast = 0 }) => sum + Math.max(0, atLeast), 0)
    return perViolation(checked, context, upTo(Math.max(domains.length, wanted)), (values) => {
      const { uses, open } = tally(values)
      let shortage = 0
      let excess = 0
      for (const { value, atLeast = 0, atMost = Infinity } of counts) {
        const used = uses.get(value) ?? 0
        shortage += Math.max(0, atLeast - used)
        excess += Math.max(0, used - atMost)
      }
      return [Math.max(shortage - open, excess), Math.max(shortage, excess + open)]
    })
  },
}
