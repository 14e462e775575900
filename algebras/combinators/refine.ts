import * as D from 'io-ts/lib/Decoder.js'
import type { AlgebraSpec, Relation, ValueAlgebra } from '../../src/algebra/algebra.js'
import type { AlgebraType, SomeCodedAlgebra } from '../../src/algebra/codec.js'
import { comparisonOf, type Criteria, MISLEADS, winningBy } from '../../src/algebra/criteria.js'
import { type Comparison, type OrderForm, orderFormOf, withOrderForm } from '../../src/algebra/order-form.js'
import type { Survey } from '../../src/algebra/packing.js'
import { criteriaDecoder, criteriaOfNamed } from '../orders/criteria.js'
import { REFINED } from '../../src/algebra/laws.js'
import { MEANING, tiedToOrigin } from '../../src/algebra/origin.js'
import { isProven, lawful, withBoundPacking } from '../../src/algebra/trust.js'
import { strictStruct, within } from '../../src/decoding.js'
import { PrefsolveError } from '../../src/errors.js'
import { type NamedOrder, namedOrderDecoder } from '../orders/named-order.js'
import { relationOf } from '../orders/relations.js'
import { checkParameters } from '../parameters.js'
import { functionDecoder } from './arguments.js'
import { checkPart, type Part, type SomeAlgebra } from './tuples.js'

const TYPE = 'refine'

/** An order of your own or a named one. If `a` is better than `b`, whatever covers `a` must be better than whatever `b` covers. */
export type Refinement<A> =
  | {
      readonly better: Relation<A>
      /** They give the engines bounds. Whatever wins by them must be better. */
      readonly criteria?: Criteria
      readonly order?: undefined
    }
  | { readonly order: NamedOrder; readonly better?: undefined; readonly criteria?: undefined }

/** Whether a built-in's `covers` compares each objective by itself, which every named order respects. */
const coversByObjective = (spec?: AlgebraSpec): boolean =>
  spec?.type === 'struct' || spec?.type === 'product'
    ? Object.values(spec.parts as Record<string, AlgebraSpec>).every(coversByObjective)
    : ['pareto', 'weighted', 'bottleneck'].includes(spec?.type ?? '')

function refinedForm(
  base: Part,
  criteria: Criteria | undefined,
  survey: Survey<unknown>,
): OrderForm<unknown> | undefined {
  const form = orderFormOf(base, survey)
  const own: Comparison =
    criteria && form?.objectives
      ? comparisonOf(criteria, base.objectives!, form.objectives)
      : { kind: 'pareto', parts: [] }
  return form && { ...form, comparison: { kind: 'refined', parts: [own, form.comparison] } }
}

/** The same values, `covers` and limits. A value is better when the given order says so, or when it covers the other and differs. */
export function refine<G extends SomeAlgebra>(algebra: G, refinement: Refinement<NoInfer<G>['empty']>): G {
  const base = checkPart(algebra, 'algebra')
  const { objectives = [], covers, equals, spec } = base
  const decoder = strictStruct(
    {},
    { better: functionDecoder, criteria: criteriaDecoder(objectives), order: namedOrderDecoder(objectives) },
  )
  const { order, better, criteria: given } = checkParameters(decoder, refinement)
  if (!order === !better)
    throw new PrefsolveError('invalid-algebra', 'expected either "better" or "order"', { place: 'algebra' })
  if (order && given)
    throw new PrefsolveError('invalid-algebra', 'a named order has criteria of its own', {
      place: 'algebra.criteria',
    })
  const criteria = order ? criteriaOfNamed(order, objectives) : given
  const prefers = order ? relationOf(order, objectives, base.empty) : (better as Relation<unknown>)
  const isBetter: Relation<unknown> = (a, b) => prefers(a, b) || (covers(a, b) && !equals(a, b))
  const wins = criteria && winningBy(criteria, objectives)
  const refined: Part & { readonly [REFINED]: Part; readonly [MISLEADS]?: Relation<unknown> } = {
    ...base,
    [REFINED]: base,
    [MISLEADS]: wins && ((a, b) => wins(a, b) && !isBetter(a, b)),
    name: `${order?.type ?? 'an order'} on ${base.name}`,
    better: isBetter,
    // These speak of the old order.
    gap: undefined,
    pruning: undefined,
    spec: order && spec && { type: TYPE, algebra: spec, order },
    pack:
      base.pack &&
      ((survey, mixed) => {
        const packing = base.pack?.(survey, mixed)
        return packing && { ...packing, betterIsDominance: false }
      }),
  }
  const tied = tiedToOrigin(
    withBoundPacking(withOrderForm(refined, (survey) => refinedForm(base, criteria, survey))),
    [base],
  )
  return (order && isProven(base) && coversByObjective(spec) ? lawful(tied) : tied) as SomeAlgebra as G
}

/** The algebra that was refined, unless a copy has changed more than the order since. */
export function unrefined<A>(algebra: ValueAlgebra<A>): ValueAlgebra<A> {
  const base = (algebra as { readonly [REFINED]?: ValueAlgebra<A> })[REFINED]
  const isSame =
    base &&
    [...MEANING, 'objectives' as const].every((key) => key === 'better' || Object.is(base[key], algebra[key]))
  return isSame ? unrefined(base) : algebra
}

export const refineType: AlgebraType = {
  type: TYPE,
  description: "a fairness or compromise order over another algebra's objectives",
  read(json, nested) {
    const result = strictStruct({ type: D.string, algebra: nested, order: { decode: D.success } }).decode(
      json,
    )
    if (result._tag === 'Left') return result
    return result.right.algebra((base) => {
      const order = namedOrderDecoder(base.algebra.objectives ?? []).decode(result.right.order)
      if (order._tag === 'Left') return within<never>('order', order)
      const coded = { ...base, algebra: refine(base.algebra, { order: order.right }) }
      return D.success<SomeCodedAlgebra>((use) => use(coded))
    })
  },
}
