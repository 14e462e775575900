import type { Vector } from '../../algebras/numeric/vectors.js'
import { tradeOff, type TradeOffParameters } from '../../algebras/trade-off/index.js'
import type { Algebra, ValueAlgebra } from '../../src/algebra/algebra.js'
import { PrefsolveError } from '../../src/errors.js'
import { NonDominatedFilter } from '../../src/fronts/non-dominated-filter.js'
import { Space } from '../../src/fronts/space.js'
import type { ModelDefinition, Variables } from '../../src/model/model.js'
import { Pace } from '../../src/run/pace.js'
import type { Result } from '../../src/run/result.js'
import { show } from '../../src/show.js'
import { objectivesOf, pointsOf, refuse } from './points.js'

/** As for `tradeOff`, whose objectives are the model's. */
export type FurtherTradeOffs = Omit<TradeOffParameters, 'objectives'>

/** The model's own trade-offs and the further ones. The order must keep all that the model's says. */
function combined<A>(
  model: { readonly algebra: ValueAlgebra<A> },
  further: FurtherTradeOffs,
): TradeOffParameters {
  // Every solution is within the limits already.
  const objectives = objectivesOf(model).map(({ name, goal }) => ({ name, goal }))
  const { name, spec } = model.algebra
  if (spec?.type !== 'pareto' && spec?.type !== 'trade-off') {
    const detail = `only a front of pareto or trade-off can be narrowed, not one of ${show(name)}`
    throw new PrefsolveError('unsupported', detail, { place: 'algebra' })
  }
  // On their own first, so that a fault is named by its place among them.
  tradeOff({ ...further, objectives })
  const { prefer = [], closure } = spec as Partial<TradeOffParameters>
  if (closure === 'linear' && further.closure !== closure) {
    refuse('closure', 'the front was solved with "linear", which has dropped values that "pairs" keeps')
  }
  return { objectives, prefer: [...further.prefer, ...prefer], closure: further.closure }
}

/** The values that no other covers. */
function uncovered(algebra: Algebra<Vector>, values: readonly Vector[]): Vector[] {
  const space = Space.of(algebra, algebra.pack?.([values]))
  const rows = space.rows(values.length)
  for (const value of values) rows.pushValue(value)
  for (let row = 0; row < rows.length; row++) rows.tags[2 * row] = row
  new NonDominatedFilter(space, new Pace()).filter(rows)
  return Array.from({ length: rows.length }, (_, row) => values[rows.tags[2 * row]])
}

function unbeaten(parameters: TradeOffParameters, values: readonly Vector[]): Vector[] {
  const algebra = tradeOff(parameters)
  const front = uncovered(algebra, values)
  if (parameters.closure === 'linear') return front
  // All values that reach the better side of a pair beat the same others through it, so one speaks for all.
  const speakers = parameters.prefer.flatMap(({ better }) =>
    front.filter((value) => algebra.covers(value, better)).slice(0, 1),
  )
  return front.filter((value) => !speakers.some((speaker) => algebra.better(speaker, value)))
}

/** A solution that is missing might beat one that is kept, which would then be wrongly called optimal. */
function checkWhole<A>(algebra: ValueAlgebra<A>, values: readonly A[], bound?: readonly A[]): void {
  const found = new Set(values.map(String))
  if (bound?.every((u) => found.has(String(u)) || values.some((value) => algebra.covers(value, u)))) return
  refuse(
    'result',
    'it may be only part of the front; solve with the task "front" or "all" and no count, ' +
      'and give all the trade-offs in one call',
  )
}

/**
 * The solutions of a `pareto` or `trade-off` front that stay optimal under further trade-offs. No search
 * runs. The rest of the result is kept, so an unproved one stays unproved. Without all of the model's own
 * optima, a proved one is `partial`.
 */
export function narrow<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  result: Result<A, Vs>,
  tradeOffs: FurtherTradeOffs,
): Result<A, Vs> {
  const parameters = combined(model, tradeOffs)
  // This checks that the values are vectors.
  pointsOf(result, parameters.objectives)
  const values = result.solutions.map(({ value }) => value)
  if (result.status === 'optimal') checkWhole(model.algebra, values, result.bound)
  const kept = new Set(unbeaten(parameters, values as Vector[]).map(String))
  const solutions = result.solutions.filter(({ value }) => kept.has(String(value)))
  const isCut = result.status === 'optimal' && solutions.length < values.length
  // The gap is that of all the solutions.
  const { gap: _, ...others } = result
  return {
    ...(solutions.length < values.length ? others : result),
    ...(isCut && { partial: true }),
    solutions,
  }
}
