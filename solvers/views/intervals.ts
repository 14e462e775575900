// The view in which ranges stay intervals, and formulas stay whole until the linear form reads them.

import type { Cost } from '../presolve/reading.js'
import type { Draft } from '../presolve/draft.js'
import type { Formula } from '../../src/expressions/formula.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import type { PresolveOptions } from '../../src/run/presolving.js'
import type { Presolved } from '../presolve/presolve.js'
import { Scaling } from '../../src/problem/scaling.js'
import { functionOf, hasExactEnds, operandsIn, split, tablesOf } from './costs.js'
import { numericSumsOf } from '../../src/algebra/numeric-sums.js'
import { plus, times } from '../../src/numbers/rational.js'
import { tabulated } from '../../src/problem/compile.js'
import { ruleOf } from './rules.js'
import { energyRows } from '../presolve/energy.js'

const RADIX = 32

/** Rounding moves each entry of a table by itself, so a term that needs it is written as tables on a few digits. */
function* addInDigits<A>(cost: Cost<A>, { draft, formulas }: Presolved<A>, pace: Pace): Steps<Formula> {
  const [{ operand, coefficients }] = cost.terms
  const steps = formulas.sum([operand], [1], -operand.low)
  const [digits, places]: [Formula[], number[]] = [[], []]
  for (let place = 1; place <= steps.high; place *= RADIX) {
    const size = Math.min(RADIX, Math.floor(steps.high / place) + 1)
    const digit = formulas.variable(draft.sizes.push(size) - 1, 0, size - 1)
    const shifted = formulas.division('quotient', steps, formulas.constant(place))
    draft.defineAs(digit, formulas.division('remainder', shifted, formulas.constant(RADIX)))
    const constants = cost.constants.map((constant, k) =>
      place > 1 ? 0 : plus(constant, times(coefficients[k], operand.low)),
    )
    const terms = [{ operand: digit, coefficients: coefficients.map((own) => times(own, place)) }]
    draft.factors.push(...(yield* tablesOf({ ...cost, constants, terms }, draft, pace))!)
    digits.push(digit)
    places.push(place)
  }
  return formulas.equal(steps, formulas.sum(digits, places))
}

function addCondition<A>(condition: Formula, draft: Draft<A>): void {
  const rule = ruleOf(condition, draft.sizes)
  draft.constraints.push(rule.scope.length > 0 ? { ...rule, whole: condition } : rule)
}

export function* addIntervals<A>(presolved: Presolved<A>, { isRounded }: PresolveOptions, pace: Pace): Steps {
  const { draft, conditions, costs, isListed } = presolved
  const { sizes, stated } = draft
  const { smallDomain, listedRange, tabulatedRange, listedFunctions } = pace.thresholds
  const isRow = ({ sole, op }: Formula) =>
    sole >= 0 && (isListed(sole) || sizes[sole] <= (op === 'variable' ? smallDomain : tabulatedRange))
  const mostCalls = listedFunctions / costs.filter(({ piece }) => !piece.units).length
  const linear: Cost<A>[] = []
  for (const cost of costs.flatMap((own) => split(own, isRow))) {
    const operands = operandsIn(cost)
    const isUnary = operands.every((operand) => isRow(operand) && operand.sole === operands[0].sole)
    const tables = isUnary ? yield* tablesOf(cost, draft, pace) : undefined
    if (!tables && cost.piece.units) linear.push(cost)
    else draft.factors.push(...(tables ?? [functionOf(cost, draft, pace, mostCalls)]))
    if (pace.due(200)) yield
  }
  const { algebra } = stated
  const functions = linear.map((cost) => functionOf(cost, draft, pace))
  const factors =
    linear.length > 0
      ? yield* tabulated({ ...stated, factors: [...draft.factors, ...functions] }, pace)
      : draft.factors
  const keepsDigits = numericSumsOf(algebra) && !algebra.round && !isRounded && linear.every(hasExactEnds)
  const isExact = linear.length === 0 || (keepsDigits && !Scaling.of({ ...stated, factors }))
  factors.slice(0, isExact ? undefined : -linear.length).forEach((factor, at) => (draft.factors[at] = factor))
  for (const cost of isExact ? [] : linear) addCondition(yield* addInDigits(cost, presolved, pace), draft)
  for (const condition of conditions) {
    for (const own of [condition, ...energyRows(condition, presolved.precedences, presolved.formulas)])
      addCondition(own, draft)
    if (pace.due(100 + 20 * condition.operands.length)) yield
  }
  // A wide range that nothing uses must not be taken for a list.
  const isUsed = new Set([...draft.factors, ...draft.constraints].flatMap(({ scope }) => scope))
  for (const [x, size] of sizes.entries()) {
    if (size <= listedRange || isUsed.has(x)) continue
    const always = presolved.formulas.constant(1)
    draft.add([x], { kind: 'typed', written: [x], holds: () => true, whole: always })
  }
}
