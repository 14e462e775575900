import {
  type Curve,
  curveAt,
  hasWholeSlopes,
  lowerHull,
  pointBefore,
  turnsOf,
  withoutStraightPoints,
} from '../../src/expressions/curve.js'
import type { Formula } from '../../src/expressions/formula.js'
import { leastPassing } from '../../src/numbers/bisection.js'
import type { PastDomains, Propagator, Removal } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { blameOutside, type Decomposer, highOf, keepWithin, lowOf, namedOf } from './decomposition.js'
import type { Named } from './named.js'
import type { Cut, Separator } from './separator.js'
import type { Formulas } from '../../src/expressions/formulas.js'

/** What a hint says was narrowed: the result from below or above, or the operand. */
const [RAISED, LOWERED, OPERAND] = [0, 1, 2]

/** A curve that is more jagged says little until its operand is fixed. */
const MOST_TURNS = 64

/** The result is a curve's amount at the operand, by their bounds. */
class OnCurve implements Propagator {
  readonly scope: readonly number[]
  private readonly turns: number[]

  constructor(
    private readonly store: Store,
    private readonly curve: Curve,
    private readonly operand: Named,
    private readonly result: Named,
    private readonly pace: Pace,
  ) {
    this.scope = [operand.variable, result.variable].filter((x) => x >= 0)
    this.turns = turnsOf(curve)
  }

  /** Going one way from a number, the first whose amount passes a test, which is a limit on one side; or one past the end. */
  private firstFrom(start: number, way: 1 | -1, passes: (amount: number) => boolean): number {
    const { curve, turns } = this
    const passesAt = (x: number) => passes(curveAt(curve, x))
    let from = start
    if (passesAt(from)) return from
    this.pace.work += 200 + 20 * turns.length
    for (const turn of way > 0 ? turns : turns.toReversed()) {
      if (way * turn <= way * from) continue
      if (passesAt(turn)) return way * leastPassing(way * from + 1, way * turn - 1, (x) => passesAt(way * x))
      from = turn
    }
    return from + way
  }

  propagate(): boolean {
    const { store, curve, operand, result } = this
    if (this.turns.length > MOST_TURNS && store.size(operand.variable) > 1) return true
    const [atLeast, atMost] = [lowOf(store, result), highOf(store, result)]
    for (const [side, passes] of [
      (amount: number) => amount >= atLeast,
      (amount: number) => amount <= atMost,
    ].entries()) {
      store.hint = OPERAND + 2 * side
      if (!keepWithin(store, operand, this.firstFrom(lowOf(store, operand), 1, passes), Infinity))
        return false
      store.hint++
      if (!keepWithin(store, operand, -Infinity, this.firstFrom(highOf(store, operand), -1, passes)))
        return false
    }
    const [low, high] = [lowOf(store, operand), highOf(store, operand)]
    const amounts = [low, high, ...this.turns.filter((turn) => low < turn && turn < high)].map((x) =>
      curveAt(curve, x),
    )
    this.pace.work += 150
    store.hint = RAISED
    if (!keepWithin(store, result, Math.min(...amounts), Infinity)) return false
    store.hint = LOWERED
    return keepWithin(store, result, -Infinity, Math.max(...amounts))
  }

  explain(past: PastDomains, removal?: Removal): void {
    const { operand, result } = this
    const [low, high] = [lowOf(past, operand), highOf(past, operand)]
    if (past.hint >= OPERAND) {
      const [isTooHigh, isUpper] = [past.hint >= OPERAND + 2, past.hint % 2 === 1]
      blameOutside(
        past,
        result,
        isTooHigh ? -Infinity : lowOf(past, result),
        isTooHigh ? highOf(past, result) : Infinity,
      )
      const passes = (amount: number) =>
        isTooHigh ? amount <= highOf(past, result) : amount >= lowOf(past, result)
      if (isUpper) blameOutside(past, operand, -Infinity, this.firstFrom(high, 1, passes) - 1)
      else blameOutside(past, operand, this.firstFrom(low, -1, passes) + 1, Infinity)
      return
    }
    const isLost = (amount: number) =>
      past.hint === RAISED
        ? amount <= result.offset + (removal?.high ?? 0)
        : amount >= result.offset + (removal?.low ?? 0)
    blameOutside(past, operand, this.firstFrom(low, -1, isLost) + 1, this.firstFrom(high, 1, isLost) - 1)
  }
}

/** A cut's numbers stay below this, which leaves the relaxation's multipliers some digits. */
const LARGEST = 2 ** 40
const FIRST_CHORDS = 4

/** The result lies over each chord of the curve's convex envelope. */
function envelopeOf(curve: Curve, operand: Named, result: Named, span: number): Separator {
  const { points, amounts } = lowerHull(curve)
  const rounding = hasWholeSlopes(curve) ? 0 : 2
  function chordAt(x: number): Cut[] {
    const at = Math.min(pointBefore(points, x), points.length - 2)
    const width = points[at + 1] - points[at]
    const run = Math.max(1, Math.min(width, Math.floor(LARGEST / span)))
    const rise = Math.round(((amounts[at + 1] - amounts[at]) * run) / width)
    if (Math.abs(rise) * Math.max(-points[0], points.at(-1)!) + run * Math.abs(result.offset) > 2 ** 51)
      return []
    // The slope may have been rounded, so the line is lowered until it touches.
    const heightAt = (own: number) => run * amounts[own] - rise * points[own]
    const touch = leastPassing(0, points.length - 2, (own) => heightAt(own + 1) >= heightAt(own))
    return [
      {
        terms: [
          [rise, operand],
          [-run, result],
        ],
        atMost: run * rounding - heightAt(touch),
      },
    ]
  }
  const spread = Array.from(
    { length: FIRST_CHORDS },
    (_, at) => points[Math.floor(((at + 0.5) * points.length) / FIRST_CHORDS)],
  )
  return { rows: [...new Set(spread)].flatMap(chordAt), separate: (point) => chordAt(point.meanOf(operand)) }
}

export function decomposeCurve(formula: Formula<'curve'>, decomposer: Decomposer): Formula {
  const { post, structure } = decomposer
  const own = decomposer.auxiliary(formula)
  const [operand, result] = [namedOf(decomposer.variable(formula.operands[0])), namedOf(own)]
  post!((store, pace) => new OnCurve(store, formula, operand, result, pace))
  const isJagged = turnsOf(formula).length > MOST_TURNS
  const envelope = isJagged
    ? { separate: () => [] }
    : envelopeOf(formula, operand, result, formula.high - formula.low)
  structure.separators.push({ ...envelope, implied: [result] })
  return own
}

/** With more bends than this, a column for each stretch costs more than cuts do. */
const MOST_BENDS = 32
/** What an envelope counts in. More would leave the relaxation's multipliers too few digits. */
const COARSE_STEPS = 2 ** 26

/** A cost that is listed by its operand's steps from 0. If it is long and convex, or very long, its envelope will bound it. */
export function listedCost(
  steps: Formula,
  amounts: readonly number[],
  formulas: Formulas,
  { thresholds }: Pace,
): Formula {
  const points = [...amounts.keys()]
  const [least, most] = [Math.min, Math.max].map((pick) => amounts.reduce((a, b) => pick(a, b)))
  const unit = Math.max(1, Math.ceil((most - least) / COARSE_STEPS))
  const coarse = withoutStraightPoints({
    points,
    amounts: amounts.map((amount) => Math.floor((amount - least) / unit)),
  })
  if (coarse.points.length <= Math.min(MOST_BENDS, thresholds.smallDomain))
    return formulas.lookup(steps, amounts)
  const hull = lowerHull(coarse)
  const isConvex = coarse.points.every((x, at) => coarse.amounts[at] <= curveAt(hull, x) + 2)
  if (!isConvex && amounts.length <= thresholds.tabulatedRange) return formulas.lookup(steps, amounts)
  const rest = { points, amounts: amounts.map((amount) => (amount - least) % unit) }
  return formulas.sum([formulas.curve(steps, coarse), formulas.curve(steps, rest)], [unit, 1], least)
}
