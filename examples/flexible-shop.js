// @ts-check
// Four orders are cut, shaped and painted. The new machines are quick and hungry: when to finish, against energy.
import { createModel, pareto, range, solve, variable } from 'prefsolve'
import * as E from 'prefsolve/expressions'

/** For each step, its machines: the share of the usual time that they take, and their kilowatts. */
const STEPS = {
  cut: [
    { name: 'saw', pace: 1, power: 3 },
    { name: 'laser', pace: 0.4, power: 14 },
  ],
  shape: [
    { name: 'lathe', pace: 1, power: 4 },
    { name: 'mill', pace: 0.6, power: 9 },
  ],
  paint: [{ name: 'booth', pace: 1, power: 2 }],
}
/** The usual minutes of each step. */
const orders = { table: [190, 140, 60], chairs: [85, 225, 75], door: [130, 65, 90], stairs: [145, 180, 45] }
const TWO_DAYS = 2 * 24 * 60

const jobs = Object.entries(orders).map(([order, usual]) =>
  Object.entries(STEPS).map(([step, machines], at) => {
    const start = range(`${step} ${order} at`, 0, TWO_DAYS)
    const on = variable(
      `${step} ${order} on`,
      machines.map(({ name }) => name),
    )
    const ways = machines.map(({ name, pace, power }) => {
      const duration = Math.round(pace * usual[at])
      return {
        machine: name,
        start,
        duration,
        present: E.is(on, name),
        energy: Math.round((power * duration) / 60),
      }
    })
    const end = E.add(
      start,
      ways.map(({ duration, present }) => E.mul(duration, present)),
    )
    return { start, on, ways, end }
  }),
)
const steps = jobs.flat()
const ways = steps.flatMap((step) => step.ways)

const model = createModel({
  algebra: pareto({
    objectives: [
      { name: 'minutes', goal: 'min' },
      { name: 'kWh', goal: 'min' },
    ],
  }),
  variables: steps.flatMap(({ start, on }) => [start, on]),
  factors: [
    E.cost({ minutes: E.max(steps.map(({ end }) => end)) }),
    E.cost({ kWh: E.add(ways.map(({ energy, present }) => E.mul(energy, present))) }),
  ],
  constraints: [
    ...jobs.flatMap((job) => job.slice(1).map((step, at) => E.holds(E.le(job[at].end, step.start)))),
    ...Object.values(STEPS)
      .flat()
      .map(({ name }) =>
        E.noOverlap(
          ways.filter(({ machine }) => machine === name),
          { name },
        ),
      ),
  ],
})

const { status, solutions } = solve(model)
console.log(
  `${status}: ${solutions.map(({ value: [minutes, kWh] }) => `${minutes} min ${kWh} kWh`).join(', ')}`,
)
console.log('The quickest:', solutions[0].assignment)
