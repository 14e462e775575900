// The totals of an order, in whole units, as a problem's terms make them up.

import { declaredForm, type OrderForm, scoresIn, type Total } from '../../../src/algebra/order-form.js'
import type { Rows } from '../../../src/fronts/space.js'
import { commonMeasure, meant, nearest, over, type Rational } from '../../../src/numbers/rational.js'
import { hasIntervals, type Problem } from '../../../src/problem/problem.js'
import { FunctionTerm, type Term } from '../../../src/problem/terms.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import type { Charges, Costing } from '../costing.js'
import type { Survey } from '../../../src/algebra/packing.js'
import { untimed } from '../../../src/run/call-clock.js'

const WORK_PER_COST = 40
const SAMPLED_TERMS = 256

/** Some of a term's values, from which all its others follow; undefined if there are none such. */
function valuesOf<A>(term: Term<A>, most = Infinity): A[] | undefined {
  const { whole, values, first, last } = term
  if (whole?.shape === 'plain') {
    const [{ low, high }] = whole.operands
    const some = [low, low + 1, high].map((count) => whole.valueAt([count]))
    return some.every((value) => value !== null) ? some : undefined
  }
  if (term instanceof FunctionTerm && !whole?.shape) return undefined
  return Array.from({ length: Math.min(most, last - first) }, (_, at) =>
    values.space.read(values, first + at),
  )
}

/** For each total, the costs that a value gives it. */
export function costsIn<A>(order: OrderForm<A>, value: A): Map<Total, number[]> {
  const costs = new Map<Total, number[]>()
  order.read(value, (total, cost) => costs.get(total)?.push(cost) ?? costs.set(total, [cost]))
  return costs
}

interface Measure {
  readonly unit: Rational
  /** Where the costs of a maximum begin. */
  readonly least: number
}

/** A sum has one slot. Any other total has one for each cost of each term. */
export class Totals<A> implements Costing<A> {
  readonly takesPlain = true
  readonly slots = new Map<Total, number[]>()
  private count = 0

  constructor(
    readonly order: OrderForm<A>,
    readonly measures: ReadonlyMap<Total, Measure>,
  ) {
    for (const total of measures.keys()) this.slots.set(total, total.kind === 'sum' ? [this.count++] : [])
  }

  chargesOf(rows: Rows<A>, first: number, last: number): Charges {
    const all = Array.from({ length: last - first }, (_, at) =>
      costsIn(this.order, rows.space.read(rows, first + at)),
    )
    const columns = [...(all[0] ?? [])].flatMap(([total, costs]) =>
      costs.flatMap((_, at) => {
        const own = all.map((each) => each.get(total)![at])
        const { unit, least } = this.measures.get(total)!
        if (own.every((cost) => cost === (total.kind === 'sum' ? 0 : -Infinity))) return []
        const slots = this.slots.get(total)!
        if (total.kind !== 'sum') slots.push(this.count++)
        return {
          slot: slots.at(-1)!,
          amounts: own.map((cost) => nearest(over(meant(Math.max(cost, least)), unit))),
        }
      }),
    )
    return {
      slots: columns.map(({ slot }) => slot),
      amounts: all.flatMap((_, row) => columns.map(({ amounts }) => amounts[row])),
      first,
    }
  }
}

/** Whether its scores say more than the lanes of a packing, or than tables do. */
function isWorthScoring<A>(problem: Problem<A>, { comparison }: OrderForm<A>): boolean {
  const hasCriteria = (own: typeof comparison): boolean =>
    own.kind !== 'score' &&
    (own.kind === 'refined' ? scoresIn(own.parts[0]).length > 0 : own.parts.some(hasCriteria))
  if (hasCriteria(comparison)) return true
  const isRanked = comparison.kind === 'lexicographic' && comparison.parts.length > 1
  if (hasIntervals(problem)) return isRanked || !problem.space.packed
  const isSorted = scoresIn(comparison).some(({ terms }) =>
    terms.some(({ totals }) => totals[0].kind === 'list'),
  )
  // A packing has every later part in each lane of a front, which leaves the regions of a search far from tight.
  const hasRankedFront = isRanked && problem.space.width > 1
  return (
    (isSorted || hasRankedFront) &&
    problem.resources.length > 0 &&
    problem.terms.every(({ hard, scope }) => hard || scope.length <= 1)
  )
}

/** Undefined if a total may be infinite, or is a sum of amounts that the algebra has changed. */
function* measuresOf<A>(
  order: OrderForm<A>,
  terms: readonly Term<A>[],
  survey: Survey<A>,
  pace: Pace,
): Steps<Map<Total, Measure> | undefined> {
  const scores = [...scoresIn(order.comparison), ...order.limits.map(({ score }) => score)]
  const costs = new Map(
    scores
      .flatMap(({ terms: own }) => own.flatMap(({ totals }) => totals))
      .map((total) => [total, new Set<number>()]),
  )
  const mayBeEmpty = new Set([...costs.keys()].filter(({ kind }) => kind === 'maximum'))
  for (const [t, values] of survey.entries()) {
    const isPlain = terms[t].whole?.shape === 'plain'
    const mayLack = new Set(values.length > 0 ? [] : mayBeEmpty)
    let isChanged = false
    for (const value of values)
      order.read(value, (total, cost) => {
        isChanged ||= isPlain && total.kind === 'sum' && cost !== 0
        if (cost > -Infinity) costs.get(total)!.add(cost)
        else mayLack.add(total)
      })
    if (isChanged) return undefined
    for (const total of mayBeEmpty) if (!mayLack.has(total)) mayBeEmpty.delete(total)
    if (pace.due(WORK_PER_COST * (1 + values.length * costs.size))) yield
  }
  if (mayBeEmpty.size > 0 || [...costs.values()].some((own) => own.has(Infinity))) return undefined
  const measureOf = (own: readonly number[]): Measure => ({
    unit: commonMeasure(own.map(meant)),
    least: own.reduce((low, cost) => Math.min(low, cost), Infinity),
  })
  return new Map(Array.from(costs, ([total, own]) => [total, measureOf([...own])]))
}

/** Undefined where the order has no form, or none that is of use for this problem. */
export function* totalsOf<A>(problem: Problem<A>, pace: Pace): Steps<Totals<A> | undefined> {
  const formFor =
    problem.space.partial || problem.floors ? undefined : declaredForm(untimed(problem.space.algebra))
  if (!formFor) return undefined
  const terms = problem.terms.filter(({ hard }) => !hard)
  // One value of some terms shows the shape of the form, where all of them may take long to read.
  const stride = Math.ceil(terms.length / SAMPLED_TERMS)
  const shape = formFor(terms.flatMap((term, at) => (at % stride === 0 ? [valuesOf(term, 1) ?? []] : [])))
  if (!shape || !isWorthScoring(problem, shape)) return undefined
  const survey = terms.map((term) => valuesOf(term))
  if (!survey.every((own) => own !== undefined)) return undefined
  const order = formFor(survey)
  const measures = order && (yield* measuresOf(order, terms, survey, pace))
  return measures && new Totals(order, measures)
}
