const VARIABLES = 6
const SIZE = 3

const names = Array.from({ length: VARIABLES }, (_, x) => `x${x}`)
const values = Array.from({ length: SIZE }, (_, value) => value)

/** Two opposed costs, on a chain so that the problem does not come apart. */
function costs(x: number, a: number, b: number) {
  const first = (a * (x + 2) + b * b * (x + 1) + a * b) % 7
  return [first, 6 - first + ((a + 2 * b + x) % 3)]
}

export const MODEL = {
  algebra: { type: 'pareto', objectives: ['time', 'money'].map((name) => ({ name, goal: 'min' })) },
  variables: names.map((name) => ({ name, values })),
  factors: names.slice(1).map((name, x) => ({
    scope: [names[x], name],
    table: values.flatMap((a) => values.map((b) => costs(x, a, b))),
  })),
}

const everything = Array.from({ length: SIZE ** VARIABLES }, (_, code) => {
  const at = names.map((_, x) => Math.floor(code / SIZE ** x) % SIZE)
  const paid = at.slice(1).map((b, x) => costs(x, at[x], b))
  return {
    value: [0, 1].map((lane) => paid.reduce((sum, cost) => sum + cost[lane], 0)),
    assignment: Object.fromEntries(names.map((name, x) => [name, at[x]])),
  }
})

/** Every optimal solution, by enumeration. */
export const OPTIMA = everything.filter(
  ({ value: [a, b] }) => !everything.some(({ value: [c, d] }) => c <= a && d <= b && c + d < a + b),
)
