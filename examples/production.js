// @ts-check
// How much to make each month, when a run has a fixed cost and stock must be kept cold: money against carbon.
import { createModel, factorsFor, linear, pareto, range, solve } from 'prefsolve'

const demand = [24, 41, 17, 33, 28, 46]
const money = [900, 620, 1100, 700, 980, 560]
const carbon = [310, 540, 260, 480, 220, 590]
const MOST = 120

const algebra = pareto({
  objectives: [
    { name: 'money', goal: 'min' },
    { name: 'carbon', goal: 'min' },
  ],
})
const { factor, linearCost } = factorsFor(algebra)
const made = demand.map((_, month) => range(`make ${month + 1}`, 0, MOST))
const stock = demand.map((_, month) => range(`keep ${month + 1}`, 0, MOST))

const model = createModel({
  algebra,
  variables: [...made, ...stock],
  factors: [
    ...made.map((own, at) => factor({ scope: [own], value: (n) => (n ? [money[at], carbon[at]] : [0, 0]) })),
    linearCost({ scope: stock, coefficients: stock.map(() => [7, 11]) }),
  ],
  constraints: demand.map((sold, month) => {
    const scope = [stock[month], made[month], ...stock.slice(0, month).slice(-1)]
    return linear({ scope, coefficients: scope.map((_, at) => (at ? 1 : -1)), atLeast: sold, atMost: sold })
  }),
})

const { status, solutions } = solve(model)
console.log(`${status}: ${solutions.length} plans`)
for (const { value, assignment } of solutions)
  console.log(
    ...value,
    made.map(({ name }) => assignment[name]),
  )
