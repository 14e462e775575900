import {
  type Formula,
  type Interval,
  differentIn,
  isConstant,
  variablesOf,
} from '../../src/expressions/formula.js'
import type { Rational } from '../../src/numbers/rational.js'
import { goalOf, type Reading } from './reading.js'
import { boundsAgainst, extremesOf, type SumRow } from './bounds.js'
import type { ValueAlgebra } from '../../src/algebra/algebra.js'

/** Allows presolve to drop a solution for one that is no worse. */
export interface Dominance {
  /** Whether the other must be better. */
  readonly keepsTies: boolean
}

/** What stands in the way of moving a variable one way. */
class Move {
  isBlocked = false
  isGain = false
  /** From here on, along the way that it may not go, no row asks for more. */
  enough = -Infinity
  /** The values that variables which must differ from it could take from it. */
  rivals = 0
}

/**
 * Where a range costs nothing to lower, drops the values above the one that keeps all its rows whatever the others
 * are, and likewise the other way. All the moves can be made at once, since each row has been held to the worst case.
 * @param rows For each condition, its rows, if it is some.
 */
export function dropDominated<A>(
  { conditions, costs }: Reading<A>,
  rows: readonly (readonly SumRow[] | undefined)[],
  bounds: readonly Interval[],
  isFree: (x: number) => boolean,
  { keepsTies, algebra }: Dominance & { readonly algebra: ValueAlgebra<A> },
): void {
  /** Down, and then up, in the negated steps. */
  const moves = bounds.map((_, x) => (isFree(x) ? [new Move(), new Move()] : []))
  const inside: Formula[] = []
  conditions.forEach((condition, at) => {
    const starts = differentIn(condition)
    if (starts.length > 0 && starts.every((start) => start.op === 'variable' || isConstant(start)))
      for (const { sole } of starts) moves[sole]?.forEach((move) => (move.rivals += starts.length - 1))
    else if (!rows[at]) inside.push(condition)
    for (const row of rows[at] ?? []) {
      const safe = boundsAgainst(row, extremesOf(row, -1))
      row.operands.forEach((operand, i) => {
        if (operand.op !== 'variable') return inside.push(operand)
        const [hindered, sign] = row.coefficients[i] < 0n ? [0, 1] : [1, -1]
        const move = moves[operand.variable][hindered]
        if (move) move.enough = Math.max(move.enough, sign * (safe[i] ?? sign * Infinity))
      })
    }
  })
  for (const { piece, terms } of costs) {
    for (const term of terms) {
      const goal = term.operand.op === 'variable' && piece.units ? goalOf(piece, term) : undefined
      if (!goal) inside.push(term.operand)
      const [down, up] = goal ? moves[term.operand.sole] : []
      if (!down) continue
      const isStrict = (coefficient: Rational, k: number) =>
        coefficient !== 0 && !algebra.equals(piece.units![k], algebra.empty)
      ;(goal === 'min' ? down : up).isGain ||=
        term.coefficients.some(isStrict) && algebra.cancellative === true
      ;(goal === 'min' ? up : down).isBlocked = true
    }
  }
  for (const x of variablesOf(inside)) moves[x] = []
  moves.forEach((both, x) => {
    const own = bounds[x]
    for (const [way, { isBlocked, isGain, enough, rivals }] of both.entries()) {
      const least = Math.max(enough, way === 0 ? own.low : -own.high)
      // With no end and no row, any value will do.
      const last =
        (least === -Infinity && !isGain && !both[1 - way].isBlocked
          ? Math.min(0, -both[1 - way].enough)
          : least) + rivals
      if (isBlocked || (keepsTies && !isGain) || !Number.isFinite(last)) continue
      if (way === 0) own.high = Math.min(own.high, last)
      else own.low = Math.max(own.low, 0 - last)
    }
  })
}
