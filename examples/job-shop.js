// @ts-check
// Five orders pass three machines, each in its own sequence. Finish them all as early as can be, to the minute.
import { createModel, range, solve, weighted } from 'prefsolve'
import * as E from 'prefsolve/expressions'

const orders = {
  table: { saw: 1935, lathe: 1412, paint: 1187 },
  chairs: { lathe: 2244, saw: 866, paint: 1731 },
  door: { saw: 1309, paint: 2052, lathe: 645 },
  shelves: { paint: 978, saw: 2363, lathe: 1526 },
  stairs: { lathe: 1803, paint: 1094, saw: 1470 },
}
const THREE_WEEKS = 21 * 24 * 60

const jobs = Object.entries(orders).map(([order, steps]) =>
  Object.entries(steps).map(([machine, duration]) => {
    const start = range(`${order} ${machine}`, 0, THREE_WEEKS)
    return { machine, start, duration, end: E.add(start, duration) }
  }),
)
const steps = jobs.flat()
const inTurn = jobs.flatMap((job) => job.slice(1).map((step, at) => E.holds(E.le(job[at].end, step.start))))
const machines = ['saw', 'lathe', 'paint'].map((name) => {
  const own = steps.filter(({ machine }) => machine === name)
  return E.noOverlap(own, { name })
})

const model = createModel({
  algebra: weighted({ name: 'minutes' }),
  variables: steps.map(({ start }) => start),
  factors: [E.cost(E.max(steps.map(({ end }) => end)))],
  constraints: [...inTurn, ...machines],
})
const { status, solutions } = solve(model)
console.log(`${status}: done after ${solutions[0].value} minutes`, solutions[0].assignment)
