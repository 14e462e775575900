// The normal form of expressions and constraints: a few operators on whole numbers. A condition is 0 or 1.

import type { Curve } from './curve.js'

export interface Interval {
  low: number
  high: number
}

/** An upper limit on a sum of a formula's operands, with numbers of any length. */
export interface LongRow {
  readonly coefficients: readonly bigint[]
  readonly limit: bigint
}

export type Primitive =
  /** `low`, plus the position of a variable's value. */
  | { readonly op: 'variable'; readonly variable: number }
  /** No operand is a sum. Without any, it is a constant. */
  | { readonly op: 'sum'; readonly coefficients: readonly number[]; readonly constant: number }
  /** The amount at the index that its operand gives. */
  | { readonly op: 'lookup'; readonly amounts: readonly number[] }
  /** Its points span the values of its operand. */
  | ({ readonly op: 'curve' } & Curve)
  /** The operand that comes at this place when they are sorted, the greatest first. */
  | { readonly op: 'rank'; readonly rank: number }
  /** Whether its operand lies within limits. One that cannot bind is infinite. */
  | { readonly op: 'within'; readonly atLeast: number; readonly atMost: number }
  /** Of conditions, `max` is "or". The first operand of `element` is an index among the others. */
  | { readonly op: 'max' | 'product' | 'quotient' | 'remainder' | 'element' }
  /** Whether tasks take turns, or fit within the last operand. Each is three operands, in the order of `Task`. */
  | { readonly op: 'no-overlap' | 'cumulative' }
  /** Whether its operands are the successors of stops on one round. */
  | { readonly op: 'circuit' }
  /** A condition that can only be asked about whole tuples. */
  | {
      readonly op: 'predicate'
      readonly holds: (amounts: readonly number[]) => boolean
      readonly row?: LongRow
    }

/** In place of a variable: a formula depends on none, or on several. */
export const [NONE, SEVERAL] = [-1, -2]

/**
 * Its interval holds every value that it can take. Where an index is outside its list or a divisor is zero, the value
 * is arbitrary, since a constraint of its own forbids that.
 */
export type Formula<Op extends Primitive['op'] = Primitive['op']> = Primitive & {
  readonly op: Op
} & Readonly<Interval> & {
    /** Above those of its operands. */
    readonly id: number
    readonly operands: readonly Formula[]
    /** The one variable that it depends on, `NONE` or `SEVERAL`. */
    readonly sole: number
  }

export const isConstant = ({ low, high }: Interval): boolean => low === high

export const isCondition = ({ low, high }: Interval): boolean => low >= 0 && high <= 1

export const widthOf = ({ low, high }: Interval): number => high - low + 1

/** The condition that it denies, if it is 1 less one. */
export function denied(formula: Formula): Formula | undefined {
  const isNegation = formula.op === 'sum' && formula.constant === 1 && formula.coefficients[0] === -1
  return isNegation && formula.operands.length === 1 && isCondition(formula.operands[0])
    ? formula.operands[0]
    : undefined
}

/** As a weighted sum, which any other formula is of itself. */
export const termsOf = (formula: Formula) =>
  formula.op === 'sum' ? formula : { operands: [formula], coefficients: [1], constant: 0 }

/** All the formulas in these, each once and after its operands. */
export function partsOf(formulas: readonly Formula[]): Formula[] {
  const parts = new Set(formulas)
  for (const { operands } of parts) for (const operand of operands) parts.add(operand)
  return [...parts].sort((a, b) => a.id - b.id)
}

export const variablesOf = (formulas: readonly Formula[]): number[] =>
  partsOf(formulas).flatMap((part) => (part.op === 'variable' ? part.variable : []))

export interface Task<T> {
  readonly start: T
  readonly duration: T
  /** 0 if it is absent. Where tasks take turns, it is a condition. */
  readonly demand: T
}

export const tasksOf = <T>(operands: readonly T[]): Task<T>[] =>
  Array.from({ length: operands.length / 3 }, (_, at) => {
    const [start, duration, demand] = operands.slice(3 * at, 3 * at + 3)
    return { start, duration, demand }
  })

export const isGlobal = ({ op }: Formula): boolean =>
  op === 'no-overlap' || op === 'cumulative' || op === 'circuit'

/** The formulas that must all differ, if that is all that it says. */
export const differentIn = ({ op, operands }: Formula): Formula[] =>
  op === 'no-overlap' && operands.every(({ low, high }, at) => at % 3 === 0 || (low === 1 && high === 1))
    ? operands.filter((_, at) => at % 3 === 0)
    : []

/** A condition as limits on a formula, if it is some. */
export function limitsOf(
  condition: Formula,
): { limited: Formula; atLeast: number; atMost: number } | undefined {
  const opposite = denied(condition)
  if (condition.op === 'within')
    return { limited: condition.operands[0], atLeast: condition.atLeast, atMost: condition.atMost }
  return opposite?.op === 'within' && opposite.atLeast === -Infinity
    ? { limited: opposite.operands[0], atLeast: opposite.atMost + 1, atMost: Infinity }
    : undefined
}

export const isDisjunction = ({ op, operands }: Formula): boolean =>
  op === 'max' && operands.every(isCondition)
