import { drawing } from '../vector-tables.js'

export const pairsOf = (items) =>
  items.flatMap((second, at) => items.slice(0, at).map((first) => [first, second]))

export function shuffled(items, draw) {
  const left = [...items]
  return items.map(() => left.splice(draw(left.length), 1)[0])
}

export const objectives = (type, names, goal = 'min') => ({
  type,
  objectives: names.map((name) => ({ name, goal })),
})
export const LEAST = { type: 'weighted', goal: 'min' }

/** A name, and a function from a seed to a model as a file holds it. */
export const family = (name, make, ...sizes) => [
  `${name}-${sizes.join('x')}`,
  (seed) => ({ format: 'prefsolve/1', constraints: [], ...make(drawing(seed), ...sizes) }),
]
