import { show } from '../../show.js'
import type { AutomatonConstraint, DomainValue } from '../model.js'
import { checkList, isDomainValue, refuse, type Scope } from '../scope.js'
import { OPEN } from '../tuples.js'
import { statedRule, type StatedType } from './contract.js'
import type { Target } from './target.js'

type State = DomainValue
type Moves = ReadonlyMap<State, ReadonlyMap<DomainValue, State>>

function movesOf({ transitions }: AutomatonConstraint, { written, domains }: Scope, place: string): Moves {
  checkList(transitions, `${place}.transitions`)
  const moves = new Map<State, Map<DomainValue, State>>()
  transitions.forEach((transition, at) => {
    const own = `${place}.transitions[${at}]`
    if (!Array.isArray(transition) || transition.length !== 3 || !transition.every(isDomainValue))
      refuse(own, `expected a state, a value and the next state, got ${show(transition)}`)
    const [from, value, to] = transition
    if (written.length > 0 && written.every((x) => domains.valueIndex(x, value) < 0))
      refuse(own, `no variable of the scope has the value ${show(value)}`)
    const out = moves.get(from) ?? new Map<DomainValue, State>()
    if ((out.get(value) ?? to) !== to)
      refuse(own, `${show(value)} already leads from ${show(from)} to another state`)
    moves.set(from, out.set(value, to))
  })
  return moves
}

/** A hidden variable holds the state after each value, among those that can be reached there and still be accepted. */
function unroll(
  target: Target,
  { written, domains }: Scope,
  moves: Moves,
  start: State,
  accepts: (state: State) => boolean,
  statesUnder: (assignment: Int32Array) => readonly State[],
): void {
  const stepsFrom = (state: State, x: number) =>
    [...(moves.get(state) ?? [])]
      .map(([value, to]) => ({ value: domains.valueIndex(x, value), to }))
      .filter(({ value }) => value >= 0)
  const layers = [[start]]
  written.forEach((x, i) =>
    layers.push([...new Set(layers[i].flatMap((state) => stepsFrom(state, x).map(({ to }) => to)))]),
  )
  const numbered = (states: readonly State[]) => new Map(states.map((state, at) => [state, at]))
  const live: Map<State, number>[] = []
  live[written.length] = numbered(layers[written.length].filter(accepts))
  for (let i = written.length - 1; i >= 0; i--)
    live[i] = numbered(
      layers[i].filter((state) => stepsFrom(state, written[i]).some(({ to }) => live[i + 1].has(to))),
    )
  if (live[0].size === 0) return target.allow([], [])
  const walks = new WeakMap<Int32Array, readonly State[]>()
  const walkOf = (assignment: Int32Array) =>
    walks.get(assignment) ?? walks.set(assignment, statesUnder(assignment)).get(assignment)
  const hidden = live.map((states, i) =>
    target.hide(states.size, (assignment) => states.get(walkOf(assignment)?.[i] as State) ?? OPEN),
  )
  written.forEach((x, i) => {
    const tuples = [...live[i]].flatMap(([state, from]) =>
      stepsFrom(state, x).map(({ value, to }) => [from, value, live[i + 1].get(to) ?? OPEN]),
    )
    target.allow(
      [hidden[i], x, hidden[i + 1]],
      tuples.filter((tuple) => !tuple.includes(OPEN)),
    )
  })
}

export const automatonType: StatedType = {
  keys: ['start', 'transitions', 'accepting'],
  index(constraint: AutomatonConstraint, scope, place) {
    const { start, accepting } = constraint
    if (!isDomainValue(start)) refuse(`${place}.start`, `expected a state, got ${show(start)}`)
    if (accepting !== undefined) checkList(accepting, `${place}.accepting`)
    const moves = movesOf(constraint, scope, place)
    const ends = accepting && new Set(accepting)
    const accepts = (state: State) => ends?.has(state) ?? true
    /** As far as it gets. */
    function statesUnder(assignment: ArrayLike<number>): State[] {
      const states = [start]
      for (const value of scope.valuesIn(assignment)) {
        const next = moves.get(states[states.length - 1])?.get(value)
        if (next === undefined) break
        states.push(next)
      }
      return states
    }
    function holds(assignment: ArrayLike<number>) {
      const last = statesUnder(assignment).at(scope.written.length)
      return last !== undefined && accepts(last)
    }
    const lower = (target: Target) => unroll(target, scope, moves, start, accepts, statesUnder)
    return statedRule(scope, holds, { listed: scope.distinct, lower })
  },
}
