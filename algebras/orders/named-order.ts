import * as D from 'io-ts/lib/Decoder.js'
import type { Objective } from '../../src/algebra/algebra.js'
import { arrayOf, fault, isRecord, oneOf, refined, strictStruct, within } from '../../src/decoding.js'
import { show } from '../../src/show.js'
import { amountDecoder } from '../numeric/objectives.js'

/** The weight that some objectives have together. */
export interface Coalition {
  readonly objectives: readonly string[]
  readonly weight: number
}

/** Gives the weight of some objectives, by their places: that of the heaviest coalition among them. All weigh 1 unless listed. */
export function weightOfCoalitions(capacity: readonly Coalition[], objectives: readonly Objective[]) {
  const names = objectives.map(({ name }) => name)
  const isAll = (members: readonly string[]) => names.every((name) => members.includes(name))
  const listed = capacity.some(({ objectives: members }) => isAll(members))
    ? capacity
    : [...capacity, { objectives: names, weight: 1 }]
  const coalitions = listed.map(({ objectives: members, weight }) => ({
    members: members.map((name) => names.indexOf(name)),
    weight,
  }))
  return (places: readonly number[]): number =>
    coalitions.reduce(
      (most, { members, weight }) =>
        members.every((k) => places.includes(k)) ? Math.max(most, weight) : most,
      0,
    )
}

/** An order from the literature over an algebra's objectives. Lists have a number for each objective. */
export type NamedOrder =
  | { readonly type: 'lorenz' | 'nash' | 'leximin' }
  | { readonly type: 'owa'; readonly weights: readonly number[] }
  | {
      readonly type: 'chebyshev'
      readonly reference: readonly number[]
      readonly weights?: readonly number[]
    }
  | { readonly type: 'choquet'; readonly capacity: readonly Coalition[] }

const TYPES = ['lorenz', 'owa', 'chebyshev', 'nash', 'leximin', 'choquet'] as const

const weightDecoder = D.compose(refined<number>('a weight of 0 or more', (weight) => Number(weight) >= 0))(
  amountDecoder,
)

const oneForEach = (item: D.Decoder<unknown, number>, objectives: readonly Objective[]) =>
  D.parse((list: number[]) => {
    const names = objectives.map(({ name }) => name).join(', ')
    return list.length === objectives.length
      ? D.success(list)
      : D.failure(list, `one number for each objective (${names})`)
  })(arrayOf(item))

function capacityDecoder(objectives: readonly Objective[]): D.Decoder<unknown, Coalition[]> {
  const names = arrayOf(oneOf(objectives.map(({ name }) => name)))
  return D.parse((capacity: Coalition[]) => {
    for (const [at, { objectives: members, weight }] of capacity.entries()) {
      const heavier = capacity.find(
        (other) => other.weight > weight && other.objectives.every((name) => members.includes(name)),
      )
      const detail =
        members.length === 0
          ? 'expected at least one objective'
          : weight > 1
            ? `expected a weight of at most 1, got ${weight}`
            : heavier && `${show(members)} cannot weigh less than ${show(heavier.objectives)}, which it holds`
      if (detail) return within(at, fault(capacity[at], detail))
    }
    return D.success(capacity)
  })(arrayOf(strictStruct({ objectives: names, weight: weightDecoder })))
}

function faultIn(type: NamedOrder['type'], objectives: readonly Objective[]): string | undefined {
  if (objectives.length === 0) return `${type} reads objectives, and the algebra has none`
  const goal = type === 'nash' ? 'max' : objectives[0].goal
  const odd = type !== 'chebyshev' && objectives.find((objective) => objective.goal !== goal)
  return odd
    ? `${type} needs every objective to have the goal ${goal}, and ${show(odd.name)} does not`
    : undefined
}

export const namedOrderDecoder = (objectives: readonly Objective[]): D.Decoder<unknown, NamedOrder> => ({
  decode(json) {
    if (!isRecord(json)) return D.failure(json, 'an object such as { "type": "lorenz" }')
    const type = oneOf(TYPES).decode(json.type)
    if (type._tag === 'Left') return within<never>('type', type)
    const detail = faultIn(type.right, objectives)
    if (detail) return fault(json, detail)
    const weights = oneForEach(weightDecoder, objectives)
    const reference = oneForEach(amountDecoder, objectives)
    switch (type.right) {
      case 'owa':
        return strictStruct({ type: D.literal('owa'), weights }).decode(json)
      case 'chebyshev':
        return strictStruct({ type: D.literal('chebyshev'), reference }, { weights }).decode(json)
      case 'choquet':
        return strictStruct({ type: D.literal('choquet'), capacity: capacityDecoder(objectives) }).decode(
          json,
        )
      default:
        return strictStruct({ type: D.literal(type.right) }).decode(json)
    }
  },
})
