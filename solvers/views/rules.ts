// Conditions and rows as the rules of an indexed model.

import { Evaluator } from '../../src/expressions/intervals.js'
import { type FlatRow, rowOf } from '../constraints/flat-sums.js'
import { type Formula, limitsOf, termsOf, variablesOf } from '../../src/expressions/formula.js'
import type { IndexedConstraint } from '../../src/model/rules.js'
import type { TypedRule } from '../../src/model/constraint-types/contract.js'
import { once } from '../../src/once.js'

/** A rule that can be asked about whole assignments. */
export function ruleOf(condition: Formula, sizes: readonly number[]): TypedRule {
  const evaluator = once(() => new Evaluator([condition]))
  const scope = variablesOf([condition])
  const holds = (assignment: ArrayLike<number>) => evaluator().valueUnder(assignment) === 1
  return { kind: 'typed', scope, radices: scope.map((x) => sizes[x]), written: scope, holds }
}

export function sumRuleOf(
  { scope, amounts, constant, atLeast, atMost }: FlatRow,
  sizes: readonly number[],
): IndexedConstraint {
  const usage = amounts.map((own, i) => rowOf(own, sizes[scope[i]]))
  const sums = [{ usage, atLeast: atLeast - constant, atMost: atMost - constant }]
  return { kind: 'sums', scope, radices: scope.map((x) => sizes[x]), sums }
}

/** Limits on a sum of functions of one variable each. */
export function separableLimits(condition: Formula): ReturnType<typeof limitsOf> {
  const limits = limitsOf(condition)
  return limits && termsOf(limits.limited).operands.every(({ sole }) => sole >= 0) ? limits : undefined
}
