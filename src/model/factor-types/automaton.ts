import type * as D from 'io-ts/lib/Decoder.js'
import { arrayOf, oneOf, refined, strictStruct } from '../../decoding.js'
import type { DomainValue, FactorType } from '../model.js'
import { isDomainValue } from '../scope.js'
import { byPosition, checkedBy, checkKnown, cost } from './parameters.js'
import { type Cost, type PartialTuple, perViolation, totalsOf, upTo } from './violations.js'

type State = DomainValue

export type Distance = 'hamming' | 'levenshtein'

/** Each row ends with its weight. It need not be deterministic. */
export interface WeightedAutomaton<S = State> {
  readonly starts: readonly (readonly [state: S, weight: number])[]
  readonly transitions: readonly (readonly [from: S, value: S, to: S, weight: number])[]
  readonly ends: readonly (readonly [state: S, weight: number])[]
}

export const weightOf = (row: readonly State[]): number => row[row.length - 1] as number

/** The violations that a `soft-automaton` can give or be bounded by. */
export function automatonLevels(automaton: WeightedAutomaton, arity: number, distance?: Distance): number[] {
  const { starts, transitions, ends } = automaton
  const [first, step, last] = [starts, transitions, ends].map((rows) => [
    ...new Set([0, ...rows.map(weightOf)]),
  ])
  if (!distance) return totalsOf([first, ...Array<number[]>(arity).fill(step), last])
  // At worst every value is deleted, and a path that repeats no state is inserted.
  const inserted = distance === 'levenshtein' ? new Set(transitions.map(([from]) => from)).size : 0
  const most = (weights: readonly number[]) => weights.reduce((a, b) => Math.max(a, b))
  return upTo(most(first) + (arity + inserted) * (most(step) + 1) + most(last))
}

/** The least weight with which each state can be reached. */
type Layer = Map<State, number>

function improve(layer: Layer, state: State, total: number): boolean {
  const isLess = total < (layer.get(state) ?? Infinity)
  if (isLess) layer.set(state, total)
  return isLess
}

/** Viterbi's algorithm. An open variable matches every transition, which makes the result a lower bound. */
function lightestPath({ starts, transitions, ends }: WeightedAutomaton, distance?: Distance) {
  const leaving = new Map<State, (typeof transitions)[number][]>()
  for (const transition of transitions) {
    if (!leaving.get(transition[0])?.push(transition)) leaving.set(transition[0], [transition])
  }

  function withInsertions(layer: Layer): Layer {
    if (distance !== 'levenshtein') return layer
    const queue = [...layer]
    for (const [state, total] of queue) {
      for (const [, , to, weight] of leaving.get(state) ?? [])
        if (improve(layer, to, total + weight + 1)) queue.push([to, total + weight + 1])
    }
    return layer
  }

  function after(layer: Layer, taken: DomainValue | undefined): Layer {
    const next: Layer = new Map()
    for (const [state, total] of layer) {
      for (const [, value, to, weight] of leaving.get(state) ?? []) {
        if (taken === undefined || taken === value) improve(next, to, total + weight)
        else if (distance) improve(next, to, total + weight + 1)
      }
      if (distance === 'levenshtein') improve(next, state, total + 1)
    }
    return withInsertions(next)
  }

  const first: Layer = new Map()
  for (const [state, weight] of starts) improve(first, state, weight)
  withInsertions(first)
  return (values: PartialTuple) => {
    const last = values.reduce(after, first)
    return ends.reduce(
      (least, [state, weight]) => Math.min(least, (last.get(state) ?? Infinity) + weight),
      Infinity,
    )
  }
}

const rowsOf = <Row>(what: string, length: number): D.Decoder<unknown, Row[]> =>
  arrayOf(
    refined<Row>(
      `${what} and a whole weight, 0 or more`,
      (row) =>
        Array.isArray(row) &&
        row.length === length &&
        row.every(isDomainValue) &&
        Number.isSafeInteger(row.at(-1)) &&
        Number(row.at(-1)) >= 0,
    ),
  )

const states = rowsOf<WeightedAutomaton['starts'][number]>('a state', 2)
const transitions = rowsOf<WeightedAutomaton['transitions'][number]>('a state, a value, the next state', 4)
const parameters = checkedBy(
  strictStruct(
    { starts: states, transitions, ends: states, cost },
    { distance: oneOf<Distance>(['hamming', 'levenshtein']), byPosition },
  ),
)

export const softAutomaton: FactorType<Cost> = {
  type: 'soft-automaton',
  description: 'a cost for each unit of weight, and each edit, on the lightest path that accepts the values',
  create(given, context) {
    const { place, domains } = context
    const checked = parameters(given, place)
    checked.transitions.forEach(([, value], i) => checkKnown(value, context, `${place}.transitions[${i}]`))
    const levels = automatonLevels(checked, domains.length, checked.distance)
    const leastFor = lightestPath(checked, checked.distance)
    return perViolation(checked, context, levels, (values) => {
      const least = leastFor(values)
      if (least === Infinity) return null
      return [least, values.includes(undefined) ? levels[levels.length - 1] : least]
    })
  },
}
