// @ts-check
// How much to make each month, when a run has a fixed cost and stock must be kept cold: money against carbon.
import { createModel, pareto, range, solve } from 'prefsolve'
import * as E from 'prefsolve/expressions'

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
const made = demand.map((_, month) => range(`make ${month + 1}`, 0, MOST))
const stock = demand.map((_, month) => range(`keep ${month + 1}`, 0, MOST))
const runs = made.map((amount) => E.gt(amount, 0))

const model = createModel({
  algebra,
  variables: [...made, ...stock],
  factors: [
    ...runs.map((run, month) =>
      E.cost({ money: E.mul(money[month], run), carbon: E.mul(carbon[month], run) }),
    ),
    ...stock.map((kept) => E.cost({ money: E.mul(7, kept), carbon: E.mul(11, kept) })),
  ],
  constraints: demand.map((sold, month) =>
    E.holds(E.eq(E.add(stock[month - 1] ?? 0, made[month]), E.add(sold, stock[month]))),
  ),
})

const { status, solutions } = solve(model)
console.log(`${status}: ${solutions.length} plans`)
for (const { value, assignment } of solutions)
  console.log(
    ...value,
    made.map(({ name }) => assignment[name]),
  )
