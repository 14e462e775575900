// @ts-check
// Cut the lengths on an order from as few bars as can be.
import { createModel, factorsFor, linear, range, solve, weighted } from 'prefsolve'

const BAR = 240
const order = [
  { length: 97, pieces: 11 },
  { length: 71.5, pieces: 19 },
  { length: 54, pieces: 26 },
  { length: 33.5, pieces: 37 },
]

// Every way to cut a bar that leaves no room for another piece.
const ways = order.reduce(
  (partial, { length }) =>
    partial.flatMap(({ cuts, left }) =>
      Array.from({ length: left / length + 1 }, (_, n) => ({ cuts: [...cuts, n], left: left - n * length })),
    ),
  [{ cuts: /** @type {number[]} */ ([]), left: BAR }],
)
const patterns = ways.filter(({ left }) => order.every(({ length }) => left < length)).map(({ cuts }) => cuts)

const scope = patterns.map((cuts) => range(cuts.join('+'), 0, 40))
const algebra = weighted({ name: 'bars' })
const model = createModel({
  algebra,
  variables: scope,
  factors: [factorsFor(algebra).linearCost({ scope, coefficients: scope.map(() => 1) })],
  constraints: order.map(({ length, pieces }, at) =>
    linear({ name: `${length} cm`, scope, coefficients: patterns.map((cuts) => cuts[at]), atLeast: pieces }),
  ),
})
const { status, solutions } = solve(model)
console.log(
  `${status}: ${solutions[0].value} bars, as pieces of ${order.map(({ length }) => length).join('+')} cm`,
)
for (const [cuts, bars] of Object.entries(solutions[0].assignment))
  if (bars > 0) console.log(`${bars} × ${cuts}`)
