// @ts-check
// Five orders pass three machines, each in its own sequence. Finish them all as early as can be, to the minute.
import { createModel, factorsFor, linear, noOverlap, range, solve, weighted } from 'prefsolve'

const orders = {
  table: { saw: 1935, lathe: 1412, paint: 1187 },
  chairs: { lathe: 2244, saw: 866, paint: 1731 },
  door: { saw: 1309, paint: 2052, lathe: 645 },
  shelves: { paint: 978, saw: 2363, lathe: 1526 },
  stairs: { lathe: 1803, paint: 1094, saw: 1470 },
}
const THREE_WEEKS = 21 * 24 * 60

const end = range('end', 0, THREE_WEEKS)
const jobs = Object.entries(orders).map(([order, steps]) =>
  Object.entries(steps).map(([machine, minutes]) => {
    return { ...range(`${order} ${machine}`, 0, THREE_WEEKS), machine, minutes }
  }),
)
const inTurn = jobs.flatMap((steps) =>
  steps.map((step, at) =>
    linear({ scope: [steps[at + 1] ?? end, step], coefficients: [1, -1], atLeast: step.minutes }),
  ),
)
const machines = ['saw', 'lathe', 'paint'].map((name) => {
  const scope = jobs.flat().filter(({ machine }) => machine === name)
  return noOverlap({ name, scope, durations: scope.map(({ minutes }) => minutes) })
})

const algebra = weighted({ name: 'minutes' })
const factors = [factorsFor(algebra).linearCost({ scope: [end], coefficients: [1] })]
const constraints = [...inTurn, ...machines]
const { status, solutions } = solve(
  createModel({ algebra, variables: [...jobs.flat(), end], factors, constraints }),
)
console.log(`${status}: done after ${solutions[0].value} minutes`, solutions[0].assignment)
