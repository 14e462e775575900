// Costs as factors: tables, or functions of formulas.

import { Chance } from '../../src/chance.js'
import { type Cost, type CostTerm, goalOf } from '../presolve/reading.js'
import type { Draft } from '../presolve/draft.js'
import { Evaluator } from '../../src/expressions/intervals.js'
import { ExactTotals } from '../../src/algebra/exact-totals.js'
import { type Formula, type Interval, isCondition, widthOf } from '../../src/expressions/formula.js'
import type { IndexedFunction } from '../../src/model/factors.js'
import type { IndexedTable } from '../../src/model/indexed-table.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { exactValue, type Piece, type WholeFunction } from '../../src/model/costs/stated-cost.js'
import { PrefsolveError } from '../../src/errors.js'
import { compare, exactly, minus, nearest, plus, type Rational, times } from '../../src/numbers/rational.js'
import type { Goal, ValueAlgebra } from '../../src/algebra/algebra.js'
import { nextTuple } from '../../src/model/tuples.js'
import { numericSumsOf } from '../../src/algebra/numeric-sums.js'

const WORK_PER_ENTRY = 50
/** How many points a user's `goals` are tried at. */
const GOAL_TRIALS = 24

export const operandsIn = <A>({ terms }: Cost<A>): Formula[] => terms.map(({ operand }) => operand)

const amountsAt = <A>({ constants, terms }: Cost<A>, counts: readonly number[]): Rational[] =>
  constants.map((constant, k) =>
    terms.reduce(
      (sum: Rational, { coefficients }, i) => plus(sum, times(coefficients[k], counts[i])),
      constant,
    ),
  )

const isDouble = (amount: Rational): boolean =>
  typeof amount === 'number' || compare(exactly(nearest(amount)), amount) === 0

/** A sum as several: one for the terms of each variable that are listed, and one for each other term and goal. */
export function split<A>(cost: Cost<A>, isListed: (term: Formula) => boolean): Cost<A>[] {
  const { piece, terms, constants } = cost
  if (!piece.units) return [cost]
  const byVariable = new Map<number, CostTerm[]>()
  const others: CostTerm[] = []
  for (const term of terms) {
    const { operand, coefficients } = term
    const only = (k: number) => ({
      operand,
      coefficients: coefficients.map((own, other) => (other === k ? own : 0)),
    })
    if (operand.sole >= 0 && isListed(operand)) {
      if (!byVariable.get(operand.sole)?.push(term)) byVariable.set(operand.sole, [term])
    } else
      others.push(
        ...(goalOf(piece, term) ? [term] : coefficients.flatMap((own, k) => (own === 0 ? [] : only(k)))),
      )
  }
  // The normal form writes a condition as 1 less its denial. Each gets its constant back, or the guard would try a user's
  // order on partial totals of the wrong sign.
  const left = [...constants]
  const takenBy = (own: readonly CostTerm[]) =>
    left.map((_, k) =>
      own.reduce((taken: Rational, { operand, coefficients }) => {
        const rest = plus(left[k], coefficients[k])
        const sign = Math.sign(compare(coefficients[k], 0))
        if (!isCondition(operand) || sign * compare(rest, 0) > 0) return taken
        left[k] = rest
        return minus(taken, coefficients[k])
      }, 0),
    )
  const parts = [...byVariable.values(), ...others.map((term) => [term])].map((own) => ({
    ...cost,
    terms: own,
    constants: takenBy(own),
  }))
  if (left.every((constant) => constant === 0)) return parts
  if (byVariable.size === 0) return [{ ...cost, terms: [], constants: left }, ...parts]
  return parts.with(0, {
    ...parts[0],
    constants: left.map((constant, k) => plus(constant, parts[0].constants[k])),
  })
}

/** The bounds of an amount may hold values that no assignment gives, and that the algebra or a function refuses. */
function unlessRefused<R>(work: () => R): R | undefined {
  try {
    return work()
  } catch (thrown) {
    if (thrown instanceof PrefsolveError) return undefined
    throw thrown
  }
}

/** A table of amounts that no double holds, and a second with what was rounded off. Together they bound each. */
function withRemainders<A>(
  table: IndexedTable<A>,
  piece: Piece<A>,
  amounts: readonly Rational[][],
  algebra: ValueAlgebra<A>,
) {
  const totals = numericSumsOf(algebra) && new ExactTotals(algebra)
  const exact = amounts.flatMap((own) => (totals && exactValue(piece, own, totals)) ?? [])
  if (!totals || exact.length === 0) return [table]
  const remainders = amounts.map((own) =>
    piece.valueOf(own.map((amount) => nearest(minus(amount, exactly(nearest(amount)))))),
  )
  // The first table's exact entries already hold every digit.
  return [
    { ...table, exact },
    { ...table, entries: remainders, exact: exact.map(() => totals.algebra.empty) },
  ]
}

/** Undefined if an entry is refused. */
export function* tablesOf<A>(
  cost: Cost<A>,
  { sizes, stated }: Pick<Draft<A>, 'sizes' | 'stated'>,
  pace: Pace,
): Steps<IndexedTable<A>[] | undefined> {
  const { piece } = cost
  const evaluator = new Evaluator(operandsIn(cost))
  const { scope } = evaluator
  const radices = scope.map((x) => sizes[x])
  const tuple = scope.map(() => 0)
  const amountsOfTuple = () =>
    amountsAt(
      cost,
      evaluator.at(tuple).map(({ low }) => low),
    )
  const entries: (A | null)[] = []
  let isExact = true
  do {
    const amounts = amountsOfTuple()
    const valueOf = () => piece.valueOf(amounts.map(nearest))
    const entry = piece.units ? valueOf() : unlessRefused(valueOf)
    if (entry === undefined) return undefined
    entries.push(entry)
    isExact &&= !piece.units || amounts.every(isDouble)
    if (pace.due(WORK_PER_ENTRY + evaluator.work)) yield
  } while (nextTuple(tuple, radices))
  const table: IndexedTable<A> = { kind: 'table', scope, radices, entries }
  if (isExact) return [table]
  const amounts = entries
    .map(() => [amountsOfTuple(), nextTuple(tuple, radices)] as const)
    .map(([own]) => own)
  pace.work += 10 * WORK_PER_ENTRY * entries.length
  return withRemainders(table, piece, amounts, stated.algebra)
}

/** Values that between them cover the function's within these bounds; undefined if none are known to. */
export function valuesWithin<A>(
  { valueAt, goals, shape }: WholeFunction<A>,
  bounds: readonly Interval[],
): A[] | undefined {
  const best = bounds.map(({ low, high }, i) => (low === high || goals[i] === 'min' ? low : goals[i] && high))
  if (!best.includes(undefined))
    return unlessRefused(() => [valueAt(best as number[])].filter((value) => value !== null))
  if (shape !== 'listed') return undefined
  const [{ low, high }] = bounds
  return Array.from({ length: high - low + 1 }, (_, at) => valueAt([low + at])).filter(
    (value) => value !== null,
  )
}

const isNoWorse = <A>({ covers }: ValueAlgebra<A>, a: A | null, b: A | null): boolean =>
  b === null || (a !== null && covers(a, b))

/** A wrong goal would lose optima in silence, so each is tried at some points. */
function checkGoals<A>(
  { operands, valueAt, goals }: WholeFunction<A>,
  cost: Cost<A>,
  algebra: ValueAlgebra<A>,
): void {
  const chance = new Chance()
  const anyOf = ({ low, high }: Interval, trial: number) =>
    trial < 2 ? [low, high][trial] : low + Math.floor((high - low + 1) * chance.next() ** (trial % 3 ? 1 : 8))
  for (let trial = 0; trial < GOAL_TRIALS; trial++) {
    const point = operands.map((operand) => anyOf(operand, trial))
    goals.forEach((goal, i) => {
      const other = trial % 4 === 3 ? Math.min(point[i] + 1, operands[i].high) : anyOf(operands[i], trial + 1)
      const [better, worse] =
        (goal === 'min') === other < point[i] ? [point.with(i, other), point] : [point, point.with(i, other)]
      if (!goal || unlessRefused(() => isNoWorse(algebra, valueAt(better), valueAt(worse))) !== false) return
      const [first, second] = [better, worse].map((counts) => amountsAt(cost, counts).map(nearest).join(', '))
      const detail = `by its goals the entry for (${first}) must be at least as good as that for (${second}), but it is not`
      throw new PrefsolveError('invalid-model', detail, { place: cost.place })
    })
  }
}

/** The way in which a function never gets worse over a range, by the algebra's own `covers`. */
function goalOver<A>(
  { low, high }: Interval,
  valueAt: (count: number) => A | null,
  algebra: ValueAlgebra<A>,
): Goal | undefined {
  let [worsens, improves, last] = [true, true, valueAt(low)]
  for (let count = low + 1; count <= high && (worsens || improves); count++) {
    const value = valueAt(count)
    worsens &&= isNoWorse(algebra, last, value)
    improves &&= isNoWorse(algebra, value, last)
    last = value
  }
  return worsens ? 'min' : improves ? 'max' : undefined
}

/** With its values listed, or its goals found or checked. */
function wholeFunctionOf<A>(
  cost: Cost<A>,
  algebra: ValueAlgebra<A>,
  pace: Pace,
  mostCalls: number,
): { whole: WholeFunction<A>; range?: A[] } {
  const { piece, terms } = cost
  const operands = operandsIn(cost)
  const valueAt = (counts: readonly number[]) => piece.valueOf(amountsAt(cost, counts).map(nearest))
  const whole = { operands, valueAt, goals: terms.map((term) => goalOf(piece, term)) }
  const [operand] = operands
  const { low, high } = operand
  if (piece.units)
    return {
      whole: { ...whole, shape: 'linear' },
      range: [low, low + 1, high].map((count) => valueAt([count])!),
    }
  const width = operands.length === 1 ? widthOf(operand) : Infinity
  // A long list is worth keeping only for its envelope.
  const isListed =
    width <= pace.thresholds.tabulatedRange ||
    (width <= mostCalls && !piece.isPlain && numericSumsOf(algebra))
  const listed =
    isListed && unlessRefused(() => Array.from({ length: width }, (_, at) => valueAt([low + at])))
  if (listed) {
    pace.work += WORK_PER_ENTRY * width
    const goals = [goalOver(operand, (count) => listed[count - low], algebra)]
    return {
      whole: { operands, valueAt: ([count]) => listed[count - low], goals, shape: 'listed' },
      range: listed.filter((value) => value !== null),
    }
  }
  if (!isListed && width <= mostCalls && !whole.goals[0]) {
    pace.work += WORK_PER_ENTRY * width
    return {
      whole: {
        ...whole,
        goals: [unlessRefused(() => goalOver(operand, (count) => valueAt([count]), algebra))],
      },
    }
  }
  pace.work += WORK_PER_ENTRY * GOAL_TRIALS * operands.length
  checkGoals(whole, cost, algebra)
  return {
    whole: piece.isPlain && operands.length === 1 && whole.goals[0] ? { ...whole, shape: 'plain' } : whole,
  }
}

/**
 * It bounds a partial tuple by interval arithmetic.
 * @param mostCalls A function of one amount with up to so many values may be asked for them all.
 */
export function functionOf<A>(
  cost: Cost<A>,
  { sizes, stated }: Draft<A>,
  pace: Pace,
  mostCalls = 0,
): IndexedFunction<A> {
  const { whole, range } = wholeFunctionOf(cost, stated.algebra, pace, mostCalls)
  const evaluator = new Evaluator(whole.operands)
  const { scope } = evaluator
  return {
    kind: 'function',
    scope,
    radices: scope.map((x) => sizes[x]),
    value: (tuple) => whole.valueAt(evaluator.at(tuple).map(({ low }) => low)),
    bound: (partial) => valuesWithin(whole, evaluator.at(partial)),
    range,
    whole,
  }
}

/** Whether a term of a sum has values that doubles hold, as far as its ends tell. */
export function hasExactEnds<A>(cost: Cost<A>): boolean {
  const [{ low, high }] = operandsIn(cost)
  return [low, low + 1, high].every((count) => amountsAt(cost, [count]).every(isDouble))
}
