// Costs that are known only as intervals. A cautious planner prefers a plan whose middle and worst case are both lower.
import { createModel, refine, solve, struct, weighted } from 'prefsolve'

const interval = struct({ low: weighted(), high: weighted() })
const cautious = refine(interval, { better: (a, b) => a.low + a.high < b.low + b.high && a.high <= b.high })

const routes = { coast: { low: 4, high: 5 }, hills: { low: 3, high: 9 }, town: { low: 1, high: 7 } }
const variables = ['out', 'back'].map((name) => ({ name, values: Object.keys(routes) }))
const factors = variables.map(({ name }) => ({ scope: [name], value: (route) => routes[route] }))
const constraints = [{ type: 'all-different', scope: ['out', 'back'] }]

for (const algebra of [interval, cautious]) {
  const { solutions } = solve(createModel({ algebra, variables, factors, constraints }))
  console.log(solutions.map(({ value }) => `${value.low} to ${value.high}`).join(', '))
}
