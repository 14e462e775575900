// A model as a 0-1 program. A variable has a column for each value but its first, which it takes when they are
// all 0: a Boolean is one column, and a conflict between two choices is the usual x + y ≤ 1.

export class NotLinear extends Error {}

/** The value of `{ constant, terms }`, where `terms` maps columns to coefficients. */
export function evaluate({ constant, terms }, columns) {
  let total = constant
  for (const [column, coefficient] of terms) total += coefficient * columns[column]
  return total
}

/** Rows are `{ constant, terms, atLeast, atMost }`. Objectives are minimised: `sign` gives the model's own. */
export function linearProgram({ algebra, variables, factors, constraints }) {
  const places = new Map()
  let width = 0
  for (const { name, values } of variables) {
    places.set(name, { first: width, values })
    width += values.length - 1
  }

  /** The sum over `scope` of `weight(position in the scope, value, index of the value)`. */
  function sumOver(scope, weight) {
    const sum = { constant: 0, terms: new Map() }
    scope.forEach((name, position) => {
      const { first, values } = places.get(name)
      const [base, ...others] = values.map((value, index) => Number(weight(position, value, index)))
      sum.constant += base
      others.forEach((other, at) => {
        if (other !== base) sum.terms.set(first + at, (sum.terms.get(first + at) ?? 0) + other - base)
      })
    })
    return sum
  }

  const row = (sum, { atLeast = -Infinity, atMost = Infinity }) => ({ ...sum, atLeast, atMost })

  function rowsOf(constraint) {
    const { type, scope, tuples, usage, counts } = constraint
    const matches = (tuple) => sumOver(scope, (at, value) => value === tuple[at])
    const uses = (counted) => sumOver(scope, (_, value) => value === counted)
    if (type === 'forbid') return tuples.map((tuple) => row(matches(tuple), { atMost: scope.length - 1 }))
    if (type === 'cardinality') return counts.map((count) => row(uses(count.value), count))
    if (type === 'capacity')
      return [
        row(
          sumOver(scope, (at, _, index) => usage[at][index]),
          constraint,
        ),
      ]
    throw new NotLinear(`no linear form for a constraint of type ${type}`)
  }

  const isWhole = (entry) => [entry].flat().every(Number.isInteger)
  if (!factors.every(({ scope, table }) => scope.length === 1 && table?.every(isWhole))) {
    throw new NotLinear('the factors must be unary tables of whole numbers')
  }
  if (!['weighted', 'pareto'].includes(algebra.name) || algebra.objectives.length > 2) {
    throw new NotLinear('the algebra must be weighted, or pareto with two objectives')
  }
  const owners = factors.map(({ scope }) => scope[0])
  const objectives = algebra.objectives.map(({ goal, limit }, objective) => {
    const sign = goal === 'max' ? -1 : 1
    const sum = sumOver(owners, (at, _, index) => sign * [factors[at].table[index]].flat()[objective])
    return { ...row(sum, { atMost: limit === undefined ? Infinity : sign * limit }), sign }
  })
  const oneValueEach = variables
    .filter(({ values }) => values.length > 2)
    .map(({ name }) =>
      row(
        sumOver([name], (_at, _value, index) => index > 0),
        { atMost: 1 },
      ),
    )
  return { width, objectives, rows: [...oneValueEach, ...constraints.flatMap(rowsOf)] }
}
