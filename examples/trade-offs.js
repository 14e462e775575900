// One stated trade-off narrows a Pareto front, and narrows it further when it holds at any offset and scale.
import { createModel, pareto, solve, tradeOff } from 'prefsolve'

const objectives = [
  { name: 'hours', goal: 'min' },
  { name: 'price', goal: 'min' },
]
const variables = [
  { name: 'out', values: ['bus', 'train', 'plane'] },
  { name: 'back', values: ['bus', 'train', 'plane'] },
]
const fares = { bus: [9, 20], train: [5, 50], plane: [3, 140] }
const factors = variables.map(({ name }) => ({ scope: [name], value: (mode) => fares[mode] }))

// "I would rather travel 10 hours for 100 than 14 hours for 70."
const prefer = [{ better: [10, 100], worse: [14, 70] }]

for (const [label, algebra] of [
  ['pareto', pareto({ objectives })],
  ['pairs', tradeOff({ objectives, prefer, closure: 'pairs' })],
  ['linear', tradeOff({ objectives, prefer, closure: 'linear' })],
]) {
  const { solutions } = solve(createModel({ algebra, variables, factors }))
  const totals = solutions.map(({ value: [hours, price] }) => `${hours} h for ${price}`)
  console.log(`${label} leaves ${solutions.length}: ${totals.join(', ')}`)
}
