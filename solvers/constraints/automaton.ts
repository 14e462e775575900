import type { Automaton } from '../../src/model/rules.js'
import type { DomainValue } from '../../src/model/model.js'
import type { Pace } from '../../src/run/pace.js'

type State = DomainValue
/** The number of each state that a sequence can be in, between two of its values. */
export type Layer = ReadonlyMap<State, number>

/** The positions that a variable has for the values in an automaton's transitions. */
export type Alphabet = ReadonlyMap<DomainValue, number>

/** Gives equal results one object, so that a long sequence soon stops making new ones. */
function sharing<R>(pace: Pace) {
  const known = new Map<string, R>()
  const numbers = new Map<object, number>()
  const numberOf = (part: object) => numbers.get(part) ?? numbers.set(part, numbers.size).size - 1
  return (parts: readonly object[], make: () => R): R => {
    const key = parts.map(numberOf).join()
    pace.work += 50
    return known.get(key) ?? known.set(key, make()).get(key)!
  }
}

/**
 * The states before each variable and after the last, of those that can be reached there and still be accepted, and for
 * each variable the triples of a state, a value and the next state.
 */
export function* unrolled({ start, moves, accepts }: Automaton, alphabets: readonly Alphabet[], pace: Pace) {
  const order = new Map([...moves.keys()].map((state, at) => [state, at]))
  const layers = new Map<string, Layer>()
  function layerOf(states: Iterable<State>): Layer {
    const rankOf = (state: State) => order.get(state) ?? order.set(state, order.size).size - 1
    const sorted = [...new Set(states)].sort((a, b) => rankOf(a) - rankOf(b))
    const key = sorted.map(rankOf).join()
    return layers.get(key) ?? layers.set(key, new Map(sorted.map((state, at) => [state, at]))).get(key)!
  }
  function stepsFrom(layer: Layer, alphabet: Alphabet) {
    const steps = [...layer.keys()].flatMap((from) =>
      [...(moves.get(from) ?? [])].flatMap(([value, to]) => (alphabet.has(value) ? { from, value, to } : [])),
    )
    pace.work += 50 * steps.length
    return steps
  }
  const [forward, backward, listing] = [sharing<Layer>(pace), sharing<Layer>(pace), sharing<number[][]>(pace)]
  const live = [layerOf([start])]
  for (const [i, alphabet] of alphabets.entries()) {
    live.push(forward([live[i], alphabet], () => layerOf(stepsFrom(live[i], alphabet).map(({ to }) => to))))
    if (pace.due(0)) yield
  }
  live.push(layerOf([...live.pop()!.keys()].filter(accepts)))
  const triples: number[][][] = []
  for (let i = alphabets.length - 1; i >= 0; i--) {
    const [alphabet, later] = [alphabets[i], live[i + 1]]
    const steps = () => stepsFrom(live[i], alphabet).filter(({ to }) => later.has(to))
    const layer = backward([live[i], alphabet, later], () => layerOf(steps().map(({ from }) => from)))
    live[i] = layer
    triples[i] = listing([layer, alphabet, later], () =>
      steps().map(({ from, value, to }) => [layer.get(from)!, alphabet.get(value)!, later.get(to)!]),
    )
    if (pace.due(0)) yield
  }
  return { layers: live, triples }
}
