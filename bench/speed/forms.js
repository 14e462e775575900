// Other ways to write the algebra of a case.
import { defineAlgebra, pareto } from 'prefsolve'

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

const twoSumsAndRisk = {
  name: 'my risky gains',
  empty: { a: 0, b: 0, risk: 0 },
  concat: (x, y) => ({ a: x.a + y.a, b: x.b + y.b, risk: Math.max(x.risk, y.risk) }),
  equals: (x, y) => x.a === y.a && x.b === y.b && x.risk === y.risk,
  better: (x, y) =>
    x.a >= y.a && x.b >= y.b && x.risk <= y.risk && (x.a > y.a || x.b > y.b || x.risk < y.risk),
}
const ub = (x, y) => ({ a: Math.max(x.a, y.a), b: Math.max(x.b, y.b), risk: Math.min(x.risk, y.risk) })
const pack = () => ({
  width: 3,
  maxima: 1,
  encode: ({ a, b, risk }, lanes, at) => lanes.set([0 - a, 0 - b, risk], at),
  decode: (lanes, at) => ({ a: 0 - lanes[at], b: 0 - lanes[at + 1], risk: lanes[at + 2] }),
  betterIsDominance: true,
})

const under = (algebraFor) => (model) => ({ ...model, algebra: algebraFor(model.algebra) })

export const FORMS = {
  /** For whole sums, as a user would write them: the five required members, and the limits. */
  'hand-written': under(({ objectives, empty }) =>
    Array.isArray(empty) ? sums(objectives) : sum(objectives[0]),
  ),
  unrefined: under(({ objectives }) => pareto({ objectives })),
  'risk, plain': under(() => defineAlgebra(twoSumsAndRisk)),
  'risk, with ub': under(() => defineAlgebra({ ...twoSumsAndRisk, ub })),
  'risk, with pack': under(() => defineAlgebra({ ...twoSumsAndRisk, pack })),
}
