import { defineAlgebra } from 'prefsolve'

function sum({ goal, limit }) {
  return defineAlgebra({
    name: 'my sum',
    empty: 0,
    concat: (a, b) => a + b,
    equals: (a, b) => a === b,
    better: goal === 'min' ? (a, b) => a < b : (a, b) => a > b,
    ...(limit !== undefined && { acceptable: (a) => (goal === 'min' ? a <= limit : a >= limit) }),
  })
}

function sums(objectives) {
  const signs = objectives.map(({ goal }) => (goal === 'min' ? 1 : -1))
  const equals = (a, b) => a.every((x, k) => x === b[k])
  const isWithin = ({ limit }, k, a) => limit === undefined || signs[k] * a[k] <= signs[k] * limit
  return defineAlgebra({
    name: 'my Pareto order',
    empty: objectives.map(() => 0),
    concat: (a, b) => a.map((x, k) => x + b[k]),
    equals,
    better: (a, b) => a.every((x, k) => signs[k] * x <= signs[k] * b[k]) && !equals(a, b),
    ...(objectives.some(({ limit }) => limit !== undefined) && {
      acceptable: (a) => objectives.every((objective, k) => isWithin(objective, k, a)),
    }),
  })
}

/** A model of whole sums, with its algebra as a user would write it: the five required members, and its limits. */
export function handWritten(model) {
  const { objectives, empty } = model.algebra
  return { ...model, algebra: Array.isArray(empty) ? sums(objectives) : sum(objectives[0]) }
}
