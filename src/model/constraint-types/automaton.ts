import { show } from '../../show.js'
import type { AutomatonConstraint, DomainValue } from '../model.js'
import { checkList, isDomainValue, refuse, Scope } from '../scope.js'
import { ruleOver, type WholeType } from './contract.js'

type State = DomainValue

function movesOf({ transitions }: AutomatonConstraint, { written, domains }: Scope, place: string) {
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

export const automatonType: WholeType = {
  keys: ['start', 'transitions', 'accepting'],
  index(constraint: AutomatonConstraint, domains, place) {
    const scope = new Scope(domains, constraint.scope, place)
    const { start, accepting } = constraint
    if (!isDomainValue(start)) refuse(`${place}.start`, `expected a state, got ${show(start)}`)
    if (accepting !== undefined) checkList(accepting, `${place}.accepting`)
    const moves = movesOf(constraint, scope, place)
    const ends = accepting && new Set(accepting)
    const accepts = (state: State) => ends?.has(state) ?? true
    function holds(assignment: ArrayLike<number>) {
      const after = (state: State | undefined, value: DomainValue) => moves.get(state!)?.get(value)
      const last = scope.valuesIn(assignment).reduce(after, start)
      return last !== undefined && accepts(last)
    }
    return { ...ruleOver(scope.written, domains, holds), automaton: { start, moves, accepts } }
  },
}
