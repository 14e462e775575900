// @ts-check
// Cut the lengths on an order from as few bars as can be.
import { createModel, range, solve, weighted } from 'prefsolve'
import * as E from 'prefsolve/expressions'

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

const uses = patterns.map((cuts) => range(cuts.join('+'), 0, Infinity))
const model = createModel({
  algebra: weighted({ name: 'bars' }),
  variables: uses,
  factors: [E.cost(E.add(uses))],
  constraints: order.map(({ length, pieces }, at) => {
    const cut = E.add(patterns.map((cuts, pattern) => E.mul(cuts[at], uses[pattern])))
    return E.holds(E.ge(cut, pieces), { name: `${length} cm` })
  }),
})
const { status, solutions } = solve(model)
console.log(
  `${status}: ${solutions[0].value} bars, as pieces of ${order.map(({ length }) => length).join('+')} cm`,
)
for (const [cuts, bars] of Object.entries(solutions[0].assignment))
  if (bars > 0) console.log(`${bars} × ${cuts}`)
