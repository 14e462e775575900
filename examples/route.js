// @ts-check
// A van leaves the bakery at six, and must reach each shop while it takes deliveries. Drive as little as can be.
import { createModel, range, solve, variable, weighted } from 'prefsolve'
import * as E from 'prefsolve/expressions'

/** Places are in minutes of driving, and hours are those of the day. */
const stops = [
  { name: 'bakery', x: 20, y: 20, opens: 6, closes: 6 },
  { name: 'station', x: 42, y: 25, opens: 6, closes: 7 },
  { name: 'school', x: 8, y: 35, opens: 7.5, closes: 9 },
  { name: 'hotel', x: 30, y: 44, opens: 6, closes: 8 },
  { name: 'market', x: 25, y: 8, opens: 8, closes: 11 },
  { name: 'harbour', x: 50, y: 5, opens: 6, closes: 10 },
  { name: 'clinic', x: 5, y: 12, opens: 9, closes: 11 },
  { name: 'museum', x: 18, y: 48, opens: 9.5, closes: 12 },
  { name: 'kiosk', x: 38, y: 33, opens: 8, closes: 12 },
]
const UNLOADING = 10

const drives = stops.map((from) => stops.map((to) => Math.round(Math.hypot(from.x - to.x, from.y - to.y))))
const next = stops.map(({ name }, own) =>
  variable(
    `after ${name}`,
    [...stops.keys()].filter((to) => to !== own),
  ),
)
const arrivals = stops.map(({ name, opens, closes }) => range(`at ${name}`, 60 * opens, 60 * closes))

const inTime = next.flatMap((after, from) =>
  after.values
    .filter((to) => to > 0)
    .map((to) =>
      E.holds(E.imp(E.is(after, to), E.ge(arrivals[to], E.add(arrivals[from], UNLOADING, drives[from][to])))),
    ),
)
const model = createModel({
  algebra: weighted({ name: 'minutes' }),
  variables: [...next, ...arrivals],
  factors: next.map((after, from) => E.cost(E.element(after, drives[from]))),
  constraints: [E.circuit(next), ...inTime],
})

const { status, solutions } = solve(model)
const { value, assignment } = solutions[0]
const round = [0]
while (round.length < stops.length) round.push(assignment[next[round[round.length - 1]].name])
console.log(`${status}: ${value} minutes, by ${round.map((stop) => stops[stop].name).join(', ')}`)
