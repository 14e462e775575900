import type { Limits } from '../../../src/model/model.js'
import { commonDenominator } from '../../../src/numbers/fraction.js'
import { fractionUnit } from '../../../src/numbers/unit.js'
import { checkExact } from '../../../src/numbers/exact.js'

/** A coefficient times a product of literals, each a variable's id or its negation. A constant has none. */
export interface Monomial {
  readonly coefficient: number
  readonly literals: readonly number[]
}

export interface Row extends Limits {
  readonly line: number
  readonly terms: readonly Monomial[]
  /** What it costs to break; absent if it must hold. */
  readonly cost?: number
}

/** The same row in whole numbers, so that the next sum past a limit is 1 away. */
export function inWholeNumbers(row: Row, isStrict: boolean): Row {
  const { terms, atLeast, atMost, line } = row
  const numbers = [...terms.map(({ coefficient }) => coefficient), atLeast ?? 0, atMost ?? 0]
  const scale = commonDenominator(numbers)
  if (scale > 1) checkExact(scale * numbers.reduce((sum, each) => sum + Math.abs(each), 0), `line ${line}`)
  const { count } = fractionUnit(scale)
  return {
    ...row,
    terms: terms.map((term) => ({ ...term, coefficient: count(term.coefficient) })),
    ...(atLeast !== undefined && { atLeast: count(atLeast) + Number(isStrict) }),
    ...(atMost !== undefined && { atMost: count(atMost) - Number(isStrict) }),
  }
}
