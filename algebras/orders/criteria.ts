import * as D from 'io-ts/lib/Decoder.js'
import type { Objective } from '../../src/algebra/algebra.js'
import type { Criteria, Criterion, CriterionTerm } from '../../src/algebra/criteria.js'
import { costSign } from '../../src/algebra/numeric-sums.js'
import { arrayOf, fault, oneOf, strictStruct } from '../../src/decoding.js'
import { exactSum } from '../../src/numbers/exact.js'
import { functionDecoder } from '../combinators/arguments.js'
import { amountDecoder } from '../numeric/objectives.js'
import { type Coalition, type NamedOrder, weightOfCoalitions } from './named-order.js'
import { compare, meant, nearest, plus } from '../../src/numbers/rational.js'

export function criteriaDecoder(objectives: readonly Objective[]): D.Decoder<unknown, Criteria> {
  const names = arrayOf(oneOf(objectives.map(({ name }) => name)))
  const term = D.parse((own: CriterionTerm) => {
    const { length } = own.objectives ?? objectives
    if (length === 0) return fault(own, 'a criterion reads objectives, and has none')
    if (own.weights && (own.weights.length === 0 || own.weights.length > length))
      return fault(own, `expected from 1 to ${length} weights`)
    return own.cost && own.weights?.some((weight) => weight < 0)
      ? fault(own, 'beside "cost", no weight may be negative')
      : D.success(own)
  })(
    strictStruct(
      {},
      { objectives: names, weights: arrayOf(amountDecoder), cost: functionDecoder },
    ) as D.Decoder<unknown, CriterionTerm>,
  )
  const criteria = arrayOf<Criterion>({
    decode: (input) => (Array.isArray(input) ? arrayOf(term) : term).decode(input),
  })
  return D.parse((own: { lexicographic?: Criterion[]; pareto?: Criterion[] }) =>
    Boolean(own.lexicographic) === Boolean(own.pareto)
      ? fault(own, 'expected either "lexicographic" or "pareto"')
      : D.success(own as Criteria),
  )(strictStruct({}, { lexicographic: criteria, pareto: criteria }))
}

/** Its terms may be one for each set of objectives. */
const MOST_CHOQUET_OBJECTIVES = 8

/** The Möbius transform: each set adds its mass times its least amount. */
function choquet(capacity: readonly Coalition[], objectives: readonly Objective[]): CriterionTerm[] {
  const weightOf = weightOfCoalitions(capacity, objectives)
  const sets = [...new Array<number>(2 ** objectives.length).keys()]
  const members = sets.map((set) => [...objectives.keys()].filter((k) => (set >> k) & 1))
  const weights = members.map(weightOf)
  return sets.slice(1).flatMap((set) => {
    const addends = sets.flatMap((part) =>
      (part & set) === part && weights[part] > 0 ? (-1) ** members[set ^ part].length * weights[part] : [],
    )
    const mass = addends.map(meant).reduce(plus, 0)
    // A mass that no double holds stays a sum.
    const own = mass === 0 ? [] : compare(meant(nearest(mass)), mass) === 0 ? [nearest(mass)] : addends
    const names = members[set].map((k) => objectives[k].name)
    const worse = objectives[0].goal === 'min' ? names.slice(1).map(() => 0) : []
    return own.map((weight) => ({ objectives: names, weights: [...worse, weight] }))
  })
}

/** Among values with as many gains, any constant would do for a total that is none. This one keeps the curve convex. */
const NO_GAIN = 64

export function criteriaOfNamed(named: NamedOrder, objectives: readonly Objective[]): Criteria | undefined {
  const byRank = (weightOf: (rank: number, own: number) => boolean) =>
    objectives.map((_, own) => ({ weights: objectives.map((_, rank) => Number(weightOf(rank, own))) }))
  switch (named.type) {
    case 'lorenz':
      return { pareto: byRank((rank, own) => rank <= own) }
    case 'leximin':
      return { lexicographic: byRank((rank, own) => rank === own) }
    case 'owa':
      return { lexicographic: [{ weights: named.weights }] }
    case 'nash':
      return {
        lexicographic: [
          { cost: (gain) => Number(gain <= 0) },
          { cost: (gain) => (gain > 0 ? -Math.log(gain) : NO_GAIN) },
        ],
      }
    case 'chebyshev': {
      const { reference, weights } = named
      const cost = (total: number, k: number) =>
        costSign(objectives[k].goal) * (weights?.[k] ?? 1) * exactSum(total, -reference[k])
      return { lexicographic: [{ weights: [1], cost }] }
    }
    case 'choquet':
      return objectives.length <= MOST_CHOQUET_OBJECTIVES
        ? { lexicographic: [choquet(named.capacity, objectives)] }
        : undefined
  }
}
