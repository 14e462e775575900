// What is counted along a tour, such as the time or a van's load: taking a road raises it by at least so much.

import {
  type Formula,
  isConstant,
  isDisjunction,
  isGlobal,
  limitsOf,
  termsOf,
  variablesOf,
} from '../../src/expressions/formula.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { amountsByPosition } from './flat-sums.js'
import type { Roads } from './roads.js'

/** A variable or its negation. */
export interface Signed {
  readonly variable: Formula
  readonly sign: number
}

export interface Counter {
  /** By stop. Where there is none, it counts as 0. */
  readonly amounts: readonly (Signed | undefined)[]
  /** By stop and next stop, the least rise; `Infinity` for a road that is never taken. */
  readonly rises: Float64Array[]
}

/** That with a road taken, one or two signed variables add up to at most so much. */
interface RoadLimit {
  readonly from: number
  readonly to: number
  readonly terms: readonly Signed[]
  readonly atMost: number
}

/** Reads conditions as they stand once a successor has its value. */
class Reader {
  private readonly rows = new Map<Formula, readonly number[]>()

  constructor(private readonly sizes: readonly number[]) {}

  /** For a formula of one variable. */
  amountOf(formula: Formula, position: number): number {
    if (!this.rows.has(formula)) this.rows.set(formula, amountsByPosition(formula, this.sizes))
    return this.rows.get(formula)![position]
  }

  /** Adds the variables of a multiple of a formula to `terms`, and gives its constant; `NaN` if it is no sum of variables. */
  private addLinear(
    formula: Formula,
    multiple: number,
    x: number,
    position: number,
    terms: Map<Formula, number>,
  ): number {
    if (isConstant(formula)) return multiple * formula.low
    if (formula.sole === x) return multiple * this.amountOf(formula, position)
    const { op, operands } = formula
    if (op === 'variable') return (terms.set(formula, (terms.get(formula) ?? 0) + multiple), 0)
    const item =
      op === 'element' && operands[0].sole === x
        ? operands[1 + this.amountOf(operands[0], position)]
        : undefined
    if (item && item !== operands[0]) return this.addLinear(item, multiple, x, position, terms)
    if (op !== 'sum') return NaN
    const { coefficients, constant } = termsOf(formula)
    return operands.reduce(
      (sum, own, i) => sum + this.addLinear(own, multiple * coefficients[i], x, position, terms),
      multiple * constant,
    )
  }

  limitsUnder(condition: Formula, x: number, position: number): Pick<RoadLimit, 'terms' | 'atMost'>[] {
    const alternatives = isDisjunction(condition) ? condition.operands : [condition]
    if (alternatives.some((own) => own.sole === x && this.amountOf(own, position) > 0)) return []
    const open = alternatives.filter(({ sole }) => sole !== x)
    const limits = open.length === 1 ? limitsOf(open[0]) : undefined
    const sum = new Map<Formula, number>()
    const constant = limits ? this.addLinear(limits.limited, 1, x, position, sum) : NaN
    const own = [...sum].filter(([, coefficient]) => coefficient !== 0)
    if (
      !Number.isSafeInteger(constant) ||
      own.length > 2 ||
      own.some(([, coefficient]) => Math.abs(coefficient) !== 1)
    )
      return []
    return [limits!.atMost - constant, constant - limits!.atLeast].flatMap((atMost, side) =>
      atMost < Infinity
        ? { terms: own.map(([variable, sign]) => ({ variable, sign: side ? -sign : sign })), atMost }
        : [],
    )
  }
}

function* roadLimitsIn(
  conditions: readonly Formula[],
  { tour }: Roads,
  sizes: readonly number[],
  pace: Pace,
) {
  const reader = new Reader(sizes)
  const stopOf = new Map(tour.map(({ variable }, stop) => [variable, stop]))
  const limits: RoadLimit[] = []
  const closed: [from: number, to: number][] = []
  for (const condition of conditions) {
    const [x, other] = isGlobal(condition) ? [] : variablesOf([condition]).filter((own) => stopOf.has(own))
    if (x === undefined || other !== undefined) continue
    const from = stopOf.get(x)!
    tour[from].stops.forEach((to, position) => {
      if (to === from || !(to in tour)) return
      if (condition.sole !== x)
        for (const own of reader.limitsUnder(condition, x, position)) limits.push({ from, to, ...own })
      else if (reader.amountOf(condition, position) === 0) closed.push([from, to])
    })
    if (pace.due(200 + 20 * sizes[x])) yield
  }
  return { limits, closed }
}

/** A variable belongs to the one stop that is on all its roads, or else to the first such. */
function ownersOf(limits: readonly RoadLimit[]): Map<Formula, number | undefined> {
  const candidates = new Map<Formula, number[]>()
  for (const { from, to, terms } of limits)
    for (const { variable } of terms)
      candidates.set(
        variable,
        (candidates.get(variable) ?? [from, to]).filter((stop) => stop === from || stop === to),
      )
  return new Map(Array.from(candidates, ([variable, [stop]]) => [variable, stop]))
}

export const lowestOf = (amount: Signed | undefined): number =>
  !amount ? 0 : amount.sign > 0 ? amount.variable.low : -amount.variable.high
export const highestOf = (amount: Signed | undefined): number =>
  !amount ? 0 : amount.sign > 0 ? amount.variable.high : -amount.variable.low

/** The counters that some conditions, which all hold, tie to a tour. */
export function* countersIn(
  conditions: readonly Formula[],
  roads: Roads,
  sizes: readonly number[],
  pace: Pace,
): Steps<Counter[]> {
  const { limits, closed } = yield* roadLimitsIn(conditions, roads, sizes, pace)
  const owners = ownersOf(limits)
  // Each limit as: the amount at `from`, and a rise, is at most that at `to`.
  const steps = limits.flatMap(({ from, to, terms, atMost }) => {
    const [before, after] = [from, to].map((stop) =>
      terms.find(({ variable }) => owners.get(variable) === stop),
    )
    const isPlaced = terms.every((term) => term === before || term === after)
    return isPlaced
      ? { from, to, before, after: after && { ...after, sign: -after.sign }, rise: -atMost }
      : []
  })
  const isSame = (a?: Signed, b?: Signed) => a?.variable === b?.variable && a?.sign === b?.sign
  const counters: Counter[] = []
  for (let left = steps.filter(({ before, after, rise }) => before && after && rise > 0); left.length > 0;) {
    const amounts = roads.tour.map((_, stop) => (stop === left[0].from ? left[0].before : undefined))
    const meets = ({ from, to, before, after }: (typeof left)[number]) =>
      isSame(amounts[from], before) || isSame(amounts[to], after)
    for (let joined; (joined = left.filter(meets)).length > 0;) {
      left = left.filter((step) => !meets(step))
      for (const { from, to, before, after } of joined)
        [amounts[from], amounts[to]] = [amounts[from] ?? before, amounts[to] ?? after]
      if (pace.due(20 * steps.length)) yield
    }
    const rises = amounts.map((own, from) =>
      Float64Array.from(amounts, (next, to) =>
        roads.positionOf(from, to) < 0 ? Infinity : from === to ? 0 : lowestOf(next) - highestOf(own),
      ),
    )
    for (const { from, to, before, after, rise } of steps)
      if (isSame(amounts[from], before) && isSame(amounts[to], after))
        rises[from][to] = Math.max(rises[from][to], rise)
    for (const [from, to] of closed) rises[from][to] = Infinity
    counters.push({ amounts, rises })
  }
  return counters
}
