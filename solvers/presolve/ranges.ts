import { type Arc, positiveCycle } from '../constraints/differences.js'
import type { Definitions } from './definitions.js'
import type { Domains } from '../../src/model/scope.js'
import { type Dominance, dropDominated } from './dominance.js'
import { Evaluator } from '../../src/expressions/intervals.js'
import { FAR_FROM_ZERO } from '../../src/expressions/combination.js'
import { type Formula, type Interval, isGlobal, widthOf } from '../../src/expressions/formula.js'
import { Formulas } from '../../src/expressions/formulas.js'
import type { IndexedModel } from '../../src/model/indexed.js'
import type { Named } from '../constraints/named.js'
import { firstStepOf, Normaliser } from '../../src/expressions/normaliser.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { narrow, rowsOf, type SumRow } from './bounds.js'
import { read, type WholeParts } from './reading.js'
import { isRange } from '../../src/model/range.js'
import { leastPassing } from '../../src/numbers/bisection.js'
import { MOST_MAGNITUDE } from '../../src/numbers/exact.js'

/** Bounds that a condition gives make others possible, but seldom more than this often. */
const MOST_ROUNDS = 4
/** A larger condition is not bisected. */
const MOST_SHAVING_WORK = 2e4

/** What is known of the ranges, in the steps that formulas count. */
export interface Ranges {
  readonly bounds: readonly Interval[]
  /** For a variable that is always another and a constant, those. */
  readonly equals: ReadonlyMap<number, Named>
  /** The variables whose definitions could be read, so that their ends follow from others'. */
  readonly defined: ReadonlySet<number>
  readonly isInfeasible: boolean
}

/** Takes off each end of a range the values under which interval arithmetic refutes a condition. False if it refutes all. */
function shave(
  condition: Formula,
  bounds: readonly Interval[],
  isFree: (x: number) => boolean,
  pace: Pace,
): boolean {
  const evaluator = new Evaluator([condition])
  const { scope, inputs, work } = evaluator
  if (work * scope.length > MOST_SHAVING_WORK) return true
  scope.forEach((x, i) => Object.assign(inputs[i], bounds[x]))
  for (const [i, x] of scope.entries()) {
    const own = bounds[x]
    const mayHold = (low: number, high: number) => {
      Object.assign(inputs[i], { low, high })
      pace.work += 5 * work
      return evaluator.run()[0].high > 0
    }
    const [from, to] = [Math.max(own.low, -MOST_MAGNITUDE), Math.min(own.high, MOST_MAGNITUDE)]
    if (isFree(x) && from < to) {
      if (!mayHold(own.low, from)) own.low = leastPassing(from + 1, to - 1, (step) => mayHold(own.low, step))
      if (own.low < to && !mayHold(to, own.high))
        own.high = leastPassing(Math.max(from, own.low) + 1, to - 1, (step) => !mayHold(step, own.high)) - 1
    }
    Object.assign(inputs[i], own)
  }
  return evaluator.run()[0].high > 0
}

/** The rows that say one variable is at least another and a constant. */
function arcsOf(rows: readonly SumRow[]): Arc[] {
  return rows.flatMap(({ operands, coefficients, limit }) => {
    const [from, to] = [1n, -1n].map((coefficient) => operands[coefficients.indexOf(coefficient)])
    const isDifference = operands.length === 2 && from?.op === 'variable' && to?.op === 'variable'
    const weight = -Number(limit)
    return isDifference && Number.isSafeInteger(weight)
      ? { from: from.variable, to: to.variable, weight }
      : []
  })
}

/** Ties each free variable that an equation makes another and a constant to the first of those. */
function equalsOf(arcs: readonly Arc[], isFree: (x: number) => boolean): Map<number, Named> {
  const equals = new Map<number, Named>()
  function rootOf(x: number): Named {
    const path: number[] = []
    for (let own = x; equals.has(own); own = equals.get(own)!.variable) path.push(own)
    for (const own of path.toReversed()) {
      const { variable, offset } = equals.get(own)!
      const above = equals.get(variable)
      if (above) equals.set(own, { variable: above.variable, offset: offset + above.offset })
    }
    return equals.get(x) ?? { variable: x, offset: 0 }
  }
  const known = new Set(arcs.map(({ from, to, weight }) => [from, to, weight].join()))
  for (const { from, to, weight } of arcs) {
    if (!isFree(from) || !isFree(to) || !known.has([to, from, 0 - weight].join())) continue
    const [a, b] = [rootOf(from), rootOf(to)]
    const offset = a.offset + weight - b.offset
    if (a.variable < b.variable && Math.abs(offset) <= FAR_FROM_ZERO)
      equals.set(b.variable, { variable: a.variable, offset })
  }
  for (const x of equals.keys()) rootOf(x)
  return equals
}

export function declaredBounds({ variables, sizes }: Domains): Interval[] {
  return variables.map((variable, x) => {
    const low = firstStepOf(variable)
    const isOpen = (end: 'from' | 'to') => isRange(variable) && !Number.isFinite(variable[end])
    return { low: isOpen('from') ? -Infinity : low, high: isOpen('to') ? Infinity : low + sizes[x] - 1 }
  })
}

/**
 * Narrows the free ranges, which no table lists.
 * @param dominance Which solutions may be lost, if any.
 */
export function* rangesOf<A>(
  { domains, algebra }: IndexedModel<A>,
  whole: WholeParts<A>,
  definitions: Definitions,
  free: ReadonlySet<number>,
  dominance: Dominance | undefined,
  pace: Pace,
): Steps<Ranges> {
  const bounds = declaredBounds(domains)
  const isFree = (x: number) => free.has(x)
  const defined = new Set<number>()
  const infeasible = { bounds, equals: new Map(), defined, isInfeasible: true }
  const concerned = definitions.dependentsOf(free)
  const parts = {
    ...whole,
    constraints: whole.constraints.filter(({ part }) => part.scope.some((x) => concerned.has(x))),
  }
  let arcs: Arc[] = []
  for (let round = 0, isChanged = free.size > 0; isChanged && round < MOST_ROUNDS; round++) {
    const formulas = new Formulas(Infinity)
    const leaves = bounds.map(({ low, high }, x) => formulas.variable(x, low, high))
    const normaliser = new Normaliser(formulas, domains, (x) => leaves[x])
    const folding = yield* definitions.fold(
      normaliser,
      leaves,
      bounds,
      isFree,
      pace,
      (x) => !concerned.has(x),
    )
    for (const part of folding.done) if (part.kind === 'typed') defined.add(part.defines!.variable)
    const reading = yield* read(parts, normaliser, pace, folding)
    const open = [...free].filter((x) => !folding.folded.has(x))
    if (reading.conditions.some(({ high }) => high === 0)) return infeasible
    const rows = reading.conditions.map((condition) => rowsOf(condition, bounds))
    const allRows = rows.flatMap((own) => own ?? [])
    arcs = arcsOf(allRows)
    if (
      round === 0 &&
      positiveCycle(
        arcs,
        bounds.map(() => 0),
        pace,
      )
    )
      return infeasible
    if (
      !(yield* narrow(
        allRows,
        open.map((x) => bounds[x]),
        pace,
      ))
    )
      return infeasible
    const others = reading.conditions.filter(
      (_, at) => !rows[at]?.[0].operands.every(({ op }) => op === 'variable'),
    )
    for (const condition of others) {
      if (!isGlobal(condition) && condition.op !== 'predicate' && !shave(condition, bounds, isFree, pace))
        return infeasible
      if (pace.due(200)) yield
    }
    if (dominance)
      dropDominated(reading, rows, bounds, (x) => isFree(x) && !definitions.variables.has(x), {
        ...dominance,
        algebra,
      })
    // Rows alone have been followed to their end, unless ends were made up for them.
    const isNarrower = (x: number) => 2 * widthOf(bounds[x]) < widthOf(leaves[x])
    isChanged =
      (others.length > 0 || open.some((x) => widthOf(bounds[x]) === Infinity)) &&
      open.some(isNarrower) &&
      open.some((x) => widthOf(bounds[x]) > pace.thresholds.listedRange)
  }
  const equals = equalsOf(arcs, isFree)
  for (const [x, { variable, offset }] of equals) {
    const root = bounds[variable]
    Object.assign(root, {
      low: Math.max(root.low, bounds[x].low - offset),
      high: Math.min(root.high, bounds[x].high - offset),
    })
    if (root.low > root.high) return infeasible
  }
  return { bounds, equals, defined, isInfeasible: false }
}
