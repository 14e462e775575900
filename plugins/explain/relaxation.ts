import { weighted } from '../../algebras/weighted.js'
import { type IndexedFactor, mapFactor, statedCostOf } from '../../src/model/factors.js'
import { type IndexedModel, withIndex } from '../../src/model/indexed.js'
import type { ModelDefinition } from '../../src/model/model.js'
import { keepingLimits } from './limits.js'
import type { ModelPart } from './parts.js'
import type { Piece } from '../../src/model/costs/stated-cost.js'
import type { Algebra } from '../../src/algebra/algebra.js'

/** A function too wide to tabulate might forbid anything. */
export const mayForbid = <A>(factor: IndexedFactor<A>): boolean =>
  factor.kind === 'function'
    ? (factor.stated?.mayForbid() ?? true)
    : factor.entries.includes(null) || (factor.kind === 'sparse' && factor.fallback === null)

/** Dropping the factor would drop its benefits too, and could make a limit harder to meet. */
function allowingAll<A>(factor: IndexedFactor<A>, empty: A): IndexedFactor<A> {
  if (factor.kind === 'function') {
    const { value, bound, range } = factor
    return {
      ...factor,
      stated: undefined,
      alternatives: undefined,
      value: (tuple) => value(tuple) ?? empty,
      bound: bound && ((partial) => bound(partial)?.concat([empty])),
      range: range && [...range, empty],
    }
  }
  const entries = factor.entries.map((entry) => entry ?? empty)
  if (factor.kind === 'table') return { ...factor, entries, alternatives: undefined }
  return { ...factor, entries, fallback: factor.fallback ?? empty }
}

function onlyForbidding<A>(factor: IndexedFactor<A>): IndexedFactor<number> {
  const free = mapFactor(factor, () => 0)
  if (free.kind !== 'function') return free
  const stated = statedCostOf(factor)
  const asRule = (valueOf: Piece<A>['valueOf']) => (amounts: readonly number[]) =>
    valueOf(amounts) === null ? null : 0
  const pieces = () =>
    stated!
      .pieces()
      .flatMap(({ units, ...piece }) => (units ? [] : { ...piece, valueOf: asRule(piece.valueOf) }))
  return { ...free, range: [0], stated: stated && { ...stated, valueOf: asRule(stated.valueOf), pieces } }
}

/** A model that is feasible exactly when these rules can all hold. Fewer rules never allow less. */
export function relaxation<A>(model: IndexedModel<A>, rules: readonly ModelPart[]): ModelDefinition<unknown> {
  const { algebra, domains, factors } = model
  const indicesOf = (wanted: ModelPart['kind']) =>
    rules.flatMap(({ kind, index }) => (kind === wanted && index !== undefined ? [index] : []))
  const constraints = indicesOf('constraint').map((index) => model.constraints[index])
  const limits = rules.filter(({ kind }) => kind === 'limit')
  const kept = new Set(indicesOf('factor'))
  const own =
    limits.length === 0
      ? { algebra: weighted(), factors: Array.from(kept, (index) => onlyForbidding(factors[index])) }
      : {
          // Only the entries' own digits can show a conflict.
          algebra: { ...keepingLimits(algebra, limits), round: undefined },
          factors: factors.map((factor, index) =>
            kept.has(index) || !mayForbid(factor) ? factor : allowingAll(factor, algebra.empty),
          ),
        }
  const indexed = { ...own, domains, constraints } as IndexedModel<unknown>
  return withIndex(
    { algebra: own.algebra as Algebra<unknown>, variables: domains.variables, factors: [] },
    indexed,
  )
}
