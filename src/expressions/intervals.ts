// Interval arithmetic on formulas. On single numbers it is plain evaluation.
import { OPEN } from '../model/tuples.js'
import { type Formula, type Interval, isConstant, type Primitive, partsOf, tasksOf } from './formula.js'
import { curveAt, pointBefore } from './curve.js'
import { DOUBLES, fitWithin, isCircuit } from './globals.js'

type Intervals = readonly Readonly<Interval>[]

/** Far more than a rounded bound can be off by, against the size of its terms. */
const ROUNDING = 2 ** -30

const product = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b)
const magnitudeOf = ({ low, high }: Interval): number => Math.max(-low, high)
const clamped = (index: number, length: number): number => Math.min(Math.max(index, 0), length - 1)

function set(out: Interval, low: number, high: number): void {
  out.low = low + 0
  out.high = high + 0
}

/** Only presolve meets numbers past 2^53, before it has narrowed the ranges. */
const outward = (bound: number, size: number, sign: number): number =>
  size <= Number.MAX_SAFE_INTEGER
    ? bound
    : size < Infinity
      ? bound + sign * Math.ceil(ROUNDING * size)
      : sign * Infinity

function encloseSum(coefficients: readonly number[], constant: number, operands: Intervals, out: Interval) {
  let low = constant
  let high = constant
  let below = Math.abs(constant)
  let above = below
  for (let i = 0; i < operands.length; i++) {
    const coefficient = coefficients[i]
    const least = coefficient * (coefficient > 0 ? operands[i].low : operands[i].high)
    const most = coefficient * (coefficient > 0 ? operands[i].high : operands[i].low)
    low += least
    high += most
    below += Math.abs(least)
    above += Math.abs(most)
  }
  set(out, outward(low, below, -1), outward(high, above, 1))
}

export function encloseProduct(a: Interval, b: Interval, out: Interval): void {
  const [p, q] = [product(a.low, b.low), product(a.low, b.high)]
  const [r, s] = [product(a.high, b.low), product(a.high, b.high)]
  const isAroundZero = a.low < 0 && a.high > 0
  const [low, high] = [a === b && isAroundZero ? 0 : Math.min(p, q, r, s), Math.max(p, q, r, s)]
  set(out, outward(low, Math.abs(low), -1), outward(high, Math.abs(high), 1))
}

function encloseQuotient(a: Interval, b: Interval, out: Interval): void {
  const [most, safe] = [magnitudeOf(a), Number.MAX_SAFE_INTEGER]
  if (b.low === 0 && b.high === 0) return set(out, 0, 0)
  if (b.low <= 0 && b.high >= 0) return set(out, a.low >= 0 && b.low >= 0 ? 0 : -most, most)
  // An end that is too far out to divide exactly is moved so as to widen the interval.
  const quotient = (x: number, y: number) => (Math.abs(x) > safe ? x * Math.sign(y) : (x - (x % y)) / y)
  const corners = [Math.min(a.low, safe), Math.max(a.high, -safe)].flatMap((x) =>
    [b.low, b.high].map((y) => quotient(x, y)),
  )
  set(out, Math.min(...corners), Math.max(...corners))
}

function encloseRemainder(a: Interval, b: Interval, out: Interval): void {
  const most = Math.max(0, magnitudeOf(b) - 1)
  if (isConstant(a) && isConstant(b)) set(out, a.low % b.low || 0, a.low % b.low || 0)
  else set(out, Math.max(-most, Math.min(0, a.low)), Math.min(most, Math.max(0, a.high)))
}

/** Each task surely runs from its latest start to its earliest end, and can run only from the earliest to the latest. */
function encloseResource(operands: Intervals, capacity: Interval, out: Interval): void {
  const tasks = tasksOf(operands)
  const fit = (end: 'low' | 'high', sign: number, room: number) => {
    const spans = tasks.map(({ start, duration, demand: { [end]: demand } }) =>
      sign * demand > 0
        ? { from: start.low, to: start.high + duration.high, demand }
        : { from: start.high, to: start.low + duration.low, demand },
    )
    return Number(fitWithin(spans, room, DOUBLES))
  }
  const isExact = tasks.reduce((sum, { demand }) => sum + magnitudeOf(demand), 0) <= Number.MAX_SAFE_INTEGER
  if (isExact) set(out, fit('high', 1, capacity.low), fit('low', -1, capacity.high))
  else set(out, 0, 1)
}

/** Makes `out` hold the values of an operation on any values of its operands. */
export function enclose(operation: Primitive, operands: Intervals, out: Interval): void {
  const a = operands[0]
  let low = Infinity
  let high = -Infinity
  switch (operation.op) {
    case 'sum':
      return encloseSum(operation.coefficients, operation.constant, operands, out)
    case 'within': {
      const { atLeast, atMost } = operation
      return set(
        out,
        Number(atLeast <= a.low && a.high <= atMost),
        Number(atLeast <= a.high && a.low <= atMost),
      )
    }
    case 'lookup': {
      const { amounts } = operation
      for (let at = clamped(a.low, amounts.length); at <= clamped(a.high, amounts.length); at++) {
        low = Math.min(low, amounts[at])
        high = Math.max(high, amounts[at])
      }
      return set(out, low, high)
    }
    case 'curve': {
      const { points, amounts } = operation
      const ends = [curveAt(operation, a.low), curveAt(operation, a.high)]
      ;[low, high] = [Math.min(...ends), Math.max(...ends)]
      for (let at = pointBefore(points, a.low) + 1; points[at] < a.high; at++) {
        low = Math.min(low, amounts[at])
        high = Math.max(high, amounts[at])
      }
      return set(out, low, high)
    }
    case 'rank': {
      const ranked = (end: keyof Interval) =>
        operands.map((own) => own[end]).sort((x, y) => y - x)[operation.rank]
      return set(out, ranked('low'), ranked('high'))
    }
    case 'element':
      for (let at = clamped(a.low, operands.length - 1); at <= clamped(a.high, operands.length - 1); at++) {
        low = Math.min(low, operands[at + 1].low)
        high = Math.max(high, operands[at + 1].high)
      }
      return set(out, low, high)
    case 'max':
      low = -Infinity
      for (let at = 0; at < operands.length; at++) {
        low = Math.max(low, operands[at].low)
        high = Math.max(high, operands[at].high)
      }
      return set(out, low, high)
    case 'product':
      return encloseProduct(a, operands[1], out)
    case 'quotient':
      return encloseQuotient(a, operands[1], out)
    case 'remainder':
      return encloseRemainder(a, operands[1], out)
    case 'no-overlap':
      return encloseResource(operands, { low: 1, high: 1 }, out)
    case 'cumulative':
      return encloseResource(operands, operands.at(-1)!, out)
    case 'circuit':
    case 'predicate': {
      if (!operands.every(isConstant)) return set(out, 0, 1)
      const holds = operation.op === 'circuit' ? isCircuit : operation.holds
      const truth = Number(holds(operands.map((operand) => operand.low)))
      return set(out, truth, truth)
    }
  }
}

/** Evaluates some formulas again and again. */
export class Evaluator {
  readonly scope: number[] = []
  /** By the position of a variable in the scope, its values. */
  readonly inputs: Interval[] = []
  /** One for each formula. */
  readonly outputs: readonly Readonly<Interval>[]
  private readonly leaves: Formula[] = []
  private readonly steps: { formula: Formula; operands: Intervals; out: Interval }[] = []
  /** That of one evaluation. */
  readonly work: number

  constructor(formulas: readonly Formula[]) {
    const intervals = new Map<Formula, Interval>()
    const intervalOf = (formula: Formula) => intervals.get(formula)!
    for (const formula of partsOf(formulas)) {
      const out = { low: formula.low, high: formula.high }
      intervals.set(formula, out)
      if (formula.op === 'variable') {
        this.scope.push(formula.variable)
        this.inputs.push(out)
        this.leaves.push(formula)
      } else this.steps.push({ formula, operands: formula.operands.map(intervalOf), out })
    }
    this.outputs = formulas.map(intervalOf)
    this.work = this.steps.reduce((work, { operands }) => work + 3 + operands.length, this.scope.length)
  }

  /** From the inputs as they are. */
  run(): Intervals {
    for (const { formula, operands, out } of this.steps) enclose(formula, operands, out)
    return this.outputs
  }

  /** @param tuple The position of a value for each variable of the scope, or `OPEN`. */
  at(tuple: ArrayLike<number>): Intervals {
    const { inputs, leaves } = this
    for (let i = 0; i < inputs.length; i++) {
      inputs[i].low = leaves[i].low + (tuple[i] === OPEN ? 0 : tuple[i])
      inputs[i].high = tuple[i] === OPEN ? leaves[i].high : inputs[i].low
    }
    return this.run()
  }

  /** The first formula's value under an assignment to all the variables; undefined if that leaves it open. */
  valueUnder(assignment: ArrayLike<number>): number | undefined {
    const [value] = this.at(this.scope.map((x) => assignment[x]))
    return isConstant(value) ? value.low : undefined
  }
}

/** Reports the amounts of a formula of one variable, by position. It may leave out those that are zero. */
export function forEachAmount(formula: Formula, report: (position: number, amount: number) => void): void {
  const [operand] = formula.operands
  if (formula.op === 'variable')
    for (let value = formula.low; value <= formula.high; value++) report(value - formula.low, value)
  else if (formula.op === 'within' && operand.op === 'variable') {
    const last = Math.min(formula.atMost, operand.high)
    for (let value = Math.max(formula.atLeast, operand.low); value <= last; value++)
      report(value - operand.low, 1)
  } else {
    const evaluator = new Evaluator([formula])
    const { low, high } = evaluator.inputs[0]
    for (const tuple = [0]; tuple[0] <= high - low; tuple[0]++) report(tuple[0], evaluator.at(tuple)[0].low)
  }
}
