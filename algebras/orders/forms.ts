// The forms of the built-in orders.

import type { Objective } from '../../src/algebra/algebra.js'
import { costSign } from '../../src/algebra/numeric-sums.js'
import { type OrderForm, orderFormOf, scoreOf, type Total } from '../../src/algebra/order-form.js'
import type { Survey } from '../../src/algebra/packing.js'
import { type Part, type Shape, surveyOfPart } from '../combinators/tuples.js'
import type { Vector } from '../numeric/vectors.js'

/** @param sumLimit On all the objectives together. */
export function vectorForm(
  objectives: readonly Objective[],
  order: 'pareto' | 'lexicographic',
  kind: Total['kind'] = 'sum',
  sumLimit?: number,
): OrderForm<Vector> {
  const signs = objectives.map(({ goal }) => costSign(goal))
  const totals = objectives.map((): Total => ({ kind }))
  const scores = totals.map((total) => scoreOf(total))
  const limits = objectives.flatMap(({ limit }, k) =>
    limit === undefined ? [] : { score: scores[k], atMost: signs[k] * limit },
  )
  if (sumLimit !== undefined)
    limits.push({ score: { kind: 'score', terms: [{ totals }] }, atMost: signs[0] * sumLimit })
  return {
    comparison: { kind: order, parts: scores },
    limits,
    objectives: totals,
    read: (vector, report) => totals.forEach((total, k) => report(total, signs[k] * vector[k])),
    decode: (costOf) => scores.map((score, k) => signs[k] * costOf(score) + 0),
  }
}

export function numberForm(objective: Objective, kind: Total['kind']): OrderForm<number> {
  const form = vectorForm([objective], 'pareto', kind)
  return {
    ...form,
    read: (amount, report) => form.read([amount], report),
    decode: (costOf) => form.decode(costOf)[0],
  }
}

/** More amounts than this are better counted by their values than sorted. */
const MOST_SORTED = 128

/** Undefined unless each factor always gives the same number of amounts. */
export function sortedForm(survey: Survey<Vector>, sign: number): OrderForm<Vector> | undefined {
  const count = survey.reduce((sum, [first = []]) => sum + first.length, 0)
  if (
    count > MOST_SORTED ||
    survey.some((values) => values.some(({ length }) => length !== values[0].length))
  )
    return undefined
  const total: Total = { kind: 'list' }
  const ranks = [...new Array<number>(count).keys()]
  const scores = ranks.map((rank) =>
    scoreOf(
      total,
      ranks.map((other) => Number(other === rank)),
    ),
  )
  return {
    comparison: { kind: 'lexicographic', parts: scores },
    limits: [],
    read: (amounts, report) => amounts.forEach((amount) => report(total, sign * amount)),
    decode: (costOf) =>
      scores
        .map(costOf)
        .sort((a, b) => b - a)
        .map((cost) => sign * cost + 0),
  }
}

export function partsForm<V>(
  parts: readonly Part[],
  shape: Shape<V>,
  order: 'pareto' | 'lexicographic',
  survey: Survey<V>,
): OrderForm<V> | undefined {
  const forms = parts.map((part, at) => orderFormOf(part, surveyOfPart(survey, at, shape)))
  if (!forms.every((form) => form !== undefined)) return undefined
  const objectives = forms.map((form, at) => (parts[at].objectives ? form.objectives : []))
  return {
    comparison: { kind: order, parts: forms.map(({ comparison }) => comparison) },
    limits: forms.flatMap(({ limits }) => limits),
    objectives: objectives.every((own) => own !== undefined) ? objectives.flat() : undefined,
    read: (value, report) => forms.forEach((form, at) => form.read(shape.get(value, at), report)),
    decode: (costOf) => shape.make(forms.map((form) => form.decode(costOf))),
  }
}
