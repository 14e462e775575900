import { isAdditive, type Packing } from '../algebra/packing.js'
import type { Rows, Space } from '../fronts/space.js'
import { factorRange, type IndexedFactor, isSurveyed, surveyOf } from '../model/factors.js'
import type { IndexedModel } from '../model/indexed.js'
import { nextTuple } from '../model/tuples.js'
import type { Pace, Steps } from '../run/pace.js'
import type { Thresholds } from '../run/thresholds.js'
import { Slab } from '../slab.js'
import { ConstraintCompiler } from './constraint-compiler.js'
import { denseTable, isTooWide, worthTabulating } from './tabulation.js'
import { withPrecision } from './precision.js'
import type { Problem } from './problem.js'
import { FORBIDDEN, FunctionTerm, SparseTerm, TableTerm, type Term } from './terms.js'
import { withImpliedLimits } from './implied-limits.js'

/** Function factors are tabulated up to this many tuples in all. */
const MOST_TUPLES_IN_ALL = 2 ** 23
const WORK_PER_TUPLE = 50
const WORK_PER_TERM = 50

export function* tabulated<A>({ factors }: IndexedModel<A>, pace: Pace): Steps<IndexedFactor<A>[]> {
  const { thresholds } = pace
  const result = [...factors]
  let budget = MOST_TUPLES_IN_ALL
  for (const [position, factor] of factors.entries()) {
    if (factor.kind !== 'function' || factor.whole) continue
    const { scope, radices } = factor
    const count = radices.reduce((a, b) => a * b, 1)
    // A factor that can bound itself has been written to stay a function.
    if (
      count > Math.min(budget, thresholds.tabulatedTuples) ||
      (factor.bound && !worthTabulating(radices, 0, thresholds))
    )
      continue
    budget -= count
    const tuple = scope.map(() => 0)
    const entries: (A | null)[] = []
    do {
      entries.push(factor.value(tuple))
      if (pace.due(WORK_PER_TUPLE)) yield
    } while (nextTuple(tuple, radices))
    result[position] = { kind: 'table', scope, radices, entries, alternatives: factor.alternatives }
  }
  return result
}

function termOf<A>(
  factor: IndexedFactor<A>,
  values: Rows<A>,
  slab: Slab<Int32Array>,
  thresholds: Thresholds,
): Term<A> {
  const { scope, radices } = factor
  const { empty } = values.space.algebra
  const first = values.length
  const hard = factor.kind !== 'function' && factorRange(factor)?.every((value) => value === empty)
  const placement = () => ({
    scope,
    radices,
    values,
    alternatives: factor.alternatives,
    first: hard ? 0 : first,
    last: hard ? 1 : values.length,
  })
  const rowOf = (entry: A | null) => (entry === null ? FORBIDDEN : hard ? 0 : values.pushValue(entry))
  if (factor.kind === 'function') {
    factor.range?.forEach(rowOf)
    return new FunctionTerm({ ...placement(), wide: isTooWide(radices, thresholds) }, factor)
  }
  const rows = slab.take(factor.entries.length)
  for (let i = 0; i < rows.length; i++) rows[i] = rowOf(factor.entries[i])
  if (factor.kind === 'table') return new TableTerm(placement(), rows)
  const fallback = rowOf(factor.fallback)
  return worthTabulating(radices, rows.length, thresholds)
    ? new TableTerm(
        placement(),
        denseTable(radices, factor.tuples, (position) => rows[position], fallback),
      )
    : new SparseTerm({ ...placement(), wide: isTooWide(radices, thresholds) }, factor, [...rows], fallback)
}

/** The model with its numbers as the user means them: functions are tabulated, and `precision` is applied. */
export function* writtenModel<A>(
  indexed: IndexedModel<A>,
  precision: number | undefined,
  pace: Pace,
  warn: (warning: string) => void,
): Steps<IndexedModel<A>> {
  return withPrecision({ ...indexed, factors: yield* tabulated(indexed, pace) }, precision, warn)
}

/** @param mixed Allows lanes that do not add, or that hold only a part of a value. */
export function declaredPacking<A>(
  { algebra, factors }: IndexedModel<A>,
  mixed = false,
): Packing<A> | undefined {
  const packing = factors.every(isSurveyed) ? algebra.pack?.(surveyOf(factors), mixed) : undefined
  return packing?.width && (mixed || isAdditive(packing)) ? packing : undefined
}

export function* problemOf<A>(
  model: IndexedModel<A>,
  space: Space<A>,
  pace: Pace,
  maxConstraintTable?: number,
): Steps<Problem<A>> {
  const { domains, factors } = model
  space.countingOn(pace)
  yield
  const values = space.unit()
  values.reserve(
    factors.reduce((count, factor) => count + (factor.kind === 'table' ? factor.entries.length : 1), 1),
  )
  const terms: Term<A>[] = []
  const slab = new Slab(Int32Array)
  for (const factor of factors) {
    const before = values.length
    terms.push(termOf(factor, values, slab, pace.thresholds))
    if (pace.due(WORK_PER_TERM + values.length - before)) yield
  }
  const isForRows = model.constraints.some((own) => own.kind === 'typed' && own.whole)
  const constraints = new ConstraintCompiler(values, domains.sizes, pace, maxConstraintTable, isForRows)
  for (const constraint of model.constraints) {
    constraints.add(constraint)
    if (pace.due(WORK_PER_TERM * (1 + constraint.scope.length))) yield
  }
  yield* constraints.finish(terms)
  const { resources, globals } = constraints
  const problem = {
    space,
    sizes: domains.sizes,
    variables: domains.variables,
    values,
    terms: terms.concat(constraints.terms),
    resources,
    globals,
  }
  return withImpliedLimits(problem)
}
