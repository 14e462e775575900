import {
  denied,
  type Formula,
  isCondition,
  isDisjunction,
  isGlobal,
  limitsOf,
  termsOf,
} from '../../src/expressions/formula.js'
import type { Decomposer } from '../constraints/decomposition.js'
import { enforceOnItems } from '../constraints/element.js'
import { flatSumOf } from '../constraints/flat-sums.js'
import { conditionsOf } from '../constraints/globals.js'
import { Pairs } from '../constraints/pairs.js'
import type { FlatStatements } from './flat-statements.js'

const MOST_LIMITS_BY_ITEM = 8

/** A condition that is the item of a list, or its denial, as limits on that. */
function itemLimitsOf(condition: Formula): ReturnType<typeof limitsOf> {
  const {
    operands: [limited],
    coefficients,
    constant,
  } = termsOf(condition)
  const value = coefficients[0] * (1 - constant) + 0
  return limited?.op === 'element' ? { limited, atLeast: value, atMost: value } : undefined
}

/** Chooses how to state that a condition holds wherever a flat guard does: as a clause, a row, by values or by cases. */
export class Enforcement {
  private readonly enforced = new Set<Formula>()
  private readonly limited = new Map<Formula, number>()
  private pairs?: Pairs

  constructor(
    private readonly into: FlatStatements & Decomposer & { isFlattened(formula: Formula): boolean },
  ) {}

  /** Whether a condition is flat, or has a variable already. */
  private isLiteral(condition: Formula): boolean {
    const own = termsOf(condition).operands.at(0)
    return !own || own.op === 'variable' || this.into.isListed(own) || this.into.isFlattened(own)
  }

  /** Whether it is an equation, in a view that can state one by values. */
  private isEquation(condition: Formula): condition is Formula<'within'> {
    return Boolean(this.into.post) && condition.op === 'within' && condition.atLeast === condition.atMost
  }

  private isSmallPair(scope: readonly number[]): boolean {
    const { sizes, pace } = this.into
    return scope.length === 2 && scope.every((x) => x >= 0 && sizes[x] <= pace.thresholds.pairedValues)
  }

  /** States by values that a sum of two small variables is a number, or is not; false if it is no such condition. */
  private enforceByValues(condition: Formula, guard: Formula): boolean {
    const opposite = denied(condition)
    const own = opposite ?? condition
    if (!this.isEquation(own) || own.sole >= 0) return false
    const { operands } = termsOf(own.operands[0])
    if (operands.length > 2 || operands.some((each) => each.op === 'element' && !this.into.isFlattened(each)))
      return false
    const sum = flatSumOf(this.into.flat(own.operands[0]), this.into.sizes)
    if (!this.isSmallPair(sum.scope)) return false
    for (const box of (this.pairs ??= new Pairs(this.into.sizes)).boxesOf(sum, own.atMost, !opposite))
      this.into.clause([this.into.formulas.not(guard)], box)
    return true
  }

  /** Counts one more limit on an item of a list. Each is stated on all the items, so after a few it is better to have a variable. */
  private isOftenLimited(element: Formula): boolean {
    return this.limited.set(element, (this.limited.get(element) ?? 0) + 1).get(element)! > MOST_LIMITS_BY_ITEM
  }

  enforceOne(condition: Formula, guard: Formula): void {
    const { enforced, into } = this
    const { formulas } = into
    // An equation of numbers that always holds keeps its rows too, for the relaxation.
    const needsRows = () =>
      !denied(condition) && guard.low > 0 && !termsOf(condition.operands[0]).operands.every(isCondition)
    if (!this.isLiteral(condition) && this.enforceByValues(condition, guard) && !needsRows()) return
    const limits = limitsOf(condition) ?? itemLimitsOf(condition)
    const isPlainRow = limits && (limits.limited.op !== 'element' || this.isOftenLimited(limits.limited))
    // A condition that is used again gets a variable, or sharing would be undone at every level.
    if (
      this.isLiteral(condition) ||
      (!limits && !this.isGap(condition) && enforced.size === enforced.add(condition).size)
    )
      into.clause([formulas.not(guard), into.flat(condition)])
    else if (isPlainRow || (limits && enforced.size === enforced.add(condition).size))
      into.guardedRow(into.flat(limits.limited), limits.atLeast, limits.atMost, guard)
    else if (limits)
      enforceOnItems(
        limits.limited,
        (item) => formulas.within(item, limits.atLeast, limits.atMost),
        guard,
        into,
      )
    else if (isGlobal(condition))
      for (const part of conditionsOf(condition, formulas)) into.enforce(part, guard)
    else if (condition.op === 'predicate' && guard.low > 0) into.test(condition)
    else if (isDisjunction(condition) || this.isGap(condition))
      this.disjunction([formulas.not(guard), ...this.alternativesOf(condition)])
    else into.clause([formulas.not(guard), into.flat(condition)])
  }

  /** Whether it keeps a formula out of an interval. */
  private isGap(condition: Formula): boolean {
    const opposite = denied(condition)
    return opposite?.op === 'within' && opposite.atLeast > -Infinity && !this.isLiteral(condition)
  }

  private isSmallGap(gap: Formula): boolean {
    const equation = denied(gap)!
    if (!this.isEquation(equation)) return false
    return this.isSmallPair(termsOf(equation.operands[0]).operands.map(({ sole }) => sole))
  }

  private alternativesOf(condition: Formula): readonly Formula[] {
    const { formulas } = this.into
    if (isDisjunction(condition))
      return condition.operands.flatMap((own) =>
        this.isGap(own) && !this.isSmallGap(own) ? this.alternativesOf(own) : own,
      )
    const {
      operands: [limited],
      atLeast,
      atMost,
    } = denied(condition) as Formula<'within'>
    return [formulas.within(limited, -Infinity, atLeast - 1), formulas.within(limited, atMost + 1, Infinity)]
  }

  /** Whether two conditions are limits that cannot both be met, as the two orders of two tasks are. */
  private areExclusive(conditions: readonly Formula[]): boolean {
    const { formulas } = this.into
    const excesses = conditions.map(limitsOf).flatMap((limits) => {
      if (!limits) return []
      const { limited, atLeast, atMost } = limits
      return atMost < Infinity
        ? formulas.sum([limited], [1], -atMost)
        : formulas.sum([limited], [-1], atLeast)
    })
    return conditions.length === 2 && excesses.length === 2 && formulas.total(excesses).low > 0
  }

  private disjunction(alternatives: readonly Formula[]): void {
    const { formulas } = this.into
    const open = alternatives.filter((each) => !this.isLiteral(each))
    const literals = alternatives.flatMap((each) =>
      this.isLiteral(each) && each.high > 0 ? this.into.flat(each) : [],
    )
    if (open.length === 0) return this.into.clause(literals)
    const denials = () => literals.map((literal) => formulas.not(literal))
    if (!this.areExclusive(open)) {
      const last = open.pop()!
      for (const other of open) literals.push(this.into.flat(other))
      return this.into.enforce(last, formulas.all(denials()))
    }
    const choices = open
      .slice(0, literals.length > 0 ? 2 : 1)
      .map((each) => this.into.auxiliary(formulas.all([each, ...denials()])))
    if (literals.length > 0) this.into.clause([...literals, ...choices])
    else choices.push(formulas.not(choices[0]))
    open.forEach((each, at) => {
      this.enforceOne(each, choices[at])
      for (const denial of denials()) this.into.clause([formulas.not(choices[at]), denial])
    })
    if (literals.length > 0) return
    open.forEach((each, at) => {
      const opposite = denied(each)
      this.into.alias(opposite ?? each, choices[opposite ? 1 - at : at])
    })
  }
}
