import { type Formula, isDisjunction, limitsOf, partsOf, widthOf } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import { forEachAmount } from '../../src/expressions/intervals.js'
import { unlessTooLong } from '../../src/expressions/normaliser.js'
import type { Pace, Steps } from '../../src/run/pace.js'

/** A condition that puts limits on a formula, unless a small variable has a value that excuses it. */
interface Case extends NonNullable<ReturnType<typeof limitsOf>> {
  readonly condition: Formula
  readonly selector: Formula
  readonly excuses: readonly Formula[]
}

function caseOf(condition: Formula, mostValues: number): Case | undefined {
  if (!isDisjunction(condition)) return undefined
  const excuses = condition.operands.filter(({ sole }) => sole >= 0)
  const rest = condition.operands.filter(({ sole }) => sole < 0)
  const limits = rest.length === 1 ? limitsOf(rest[0]) : undefined
  const selectors = limits ? partsOf(excuses).filter(({ op }) => op === 'variable') : []
  return limits && selectors.length === 1 && widthOf(selectors[0]) <= mostValues
    ? { ...limits, condition, selector: selectors[0], excuses }
    : undefined
}

function merged(cases: readonly Case[], formulas: Formulas): Formula[] {
  const [{ limited, selector }] = cases
  const [lows, highs] = [limited.low, limited.high].map((end) =>
    new Array<number>(widthOf(selector)).fill(end),
  )
  for (const { excuses, atLeast, atMost } of cases) {
    const isExcused = lows.map(() => false)
    for (const excuse of excuses) forEachAmount(excuse, (at, truth) => (isExcused[at] ||= truth === 1))
    isExcused.forEach((excused, at) => {
      if (!excused) [lows[at], highs[at]] = [Math.max(lows[at], atLeast), Math.min(highs[at], atMost)]
    })
  }
  const index = formulas.sum([selector], [1], -selector.low)
  const [low, high] = [lows, highs].map((ends) => formulas.lookup(index, ends))
  return lows.every((end, at) => end === highs[at])
    ? [formulas.equal(limited, low)]
    : [formulas.atMost(low, limited), formulas.atMost(limited, high)]
}

/**
 * Joins conditions of the form "if x is this, the sum is at least that" into one row whose limit is a look-up. The row
 * holds the weakest of the limits before x is known, as none of the conditions does.
 */
export function* withCasesMerged(
  conditions: readonly Formula[],
  formulas: Formulas,
  pace: Pace,
): Steps<Formula[]> {
  const groups = new Map<string, Case[]>()
  for (const condition of conditions) {
    const own = caseOf(condition, pace.thresholds.smallDomain)
    const key = own && `${own.selector.id} ${own.limited.id}`
    if (key) (groups.get(key) ?? groups.set(key, []).get(key)!).push(own)
    if (pace.due(own ? 200 : 10)) yield
  }
  const kept = new Set(conditions)
  for (const cases of groups.values()) {
    const rows = cases.length > 1 ? unlessTooLong(() => merged(cases, formulas)) : undefined
    for (const { condition } of rows ? cases : []) kept.delete(condition)
    for (const row of rows ?? []) for (const part of formulas.conjuncts(row)) kept.add(part)
    if (pace.due(200 * cases.length)) yield
  }
  return [...kept]
}
