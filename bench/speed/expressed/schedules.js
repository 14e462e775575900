// Times are in seconds, so that no range can be listed.
import { range } from 'prefsolve'
import * as E from 'prefsolve/expressions'
import { times, upTo } from '../../lib/lists.js'
import { sum } from '../../lib/measure.js'
import { LEAST, objectives, pairsOf, shuffled } from './kit.js'

const lengthOf = (draw) => 300 + draw(5400)
const endOf = ({ start, duration }) => E.add(start, duration)
const inTurn = (steps) => steps.slice(1).map((step, at) => E.holds(E.le(endOf(steps[at]), step.start)))

function grid(draw, jobCount, machineCount) {
  const lengths = times(jobCount, () => times(machineCount, () => lengthOf(draw)))
  const horizon = sum(lengths.flat())
  const jobs = lengths.map((own, j) =>
    own.map((duration, m) => ({ start: range(`job ${j} on ${m}`, 0, horizon), duration })),
  )
  const machines = times(machineCount, (m) => E.noOverlap(jobs.map((job) => job[m])))
  return { jobs, machines, variables: jobs.flat().map(({ start }) => start) }
}

export function openShop(draw, jobCount, machineCount) {
  const { jobs, machines, variables } = grid(draw, jobCount, machineCount)
  const factors = [E.cost(E.max(jobs.flat().map(endOf)))]
  return {
    algebra: LEAST,
    variables,
    factors,
    constraints: [...machines, ...jobs.map((job) => E.noOverlap(job))],
  }
}

export function tardyShop(draw, jobCount, machineCount) {
  const { jobs, machines, variables } = grid(draw, jobCount, machineCount)
  const routes = jobs.map((job) => shuffled(job, draw))
  const factors = routes.map((steps) => {
    const due = Math.round(1.3 * sum(steps.map(({ duration }) => duration)))
    return E.cost(E.mul(1 + draw(4), E.max(0, E.sub(endOf(steps.at(-1)), due))))
  })
  return { algebra: LEAST, variables, factors, constraints: [...machines, ...routes.flatMap(inTurn)] }
}

/** For each step of each job, a few machines, of which the quicker tend to use more energy. */
export const flexibleSteps = (draw, jobCount, stepCount) =>
  times(jobCount, () =>
    times(stepCount, () =>
      shuffled(upTo(stepCount + 1), draw)
        .slice(0, 2 + draw(2))
        .map((machine) => {
          const duration = lengthOf(draw)
          return { machine, duration, energy: 1 + draw(10) + Math.round((5700 - duration) / 500) }
        }),
    ),
  )

export function flexibleShop(draw, jobCount, stepCount) {
  const data = flexibleSteps(draw, jobCount, stepCount)
  const horizon = sum(data.flat().map((ways) => Math.max(...ways.map(({ duration }) => duration))))
  const jobs = data.map((steps, j) =>
    steps.map((ways, s) => {
      const on = { name: `job ${j} step ${s} on`, values: ways.map(({ machine }) => `machine ${machine}`) }
      const chosen = (key) =>
        E.element(
          E.position(on),
          ways.map((way) => way[key]),
        )
      return {
        ways,
        on,
        start: range(`job ${j} step ${s}`, 0, horizon),
        duration: chosen('duration'),
        energy: chosen('energy'),
      }
    }),
  )
  const tasksOn = (machine) =>
    jobs
      .flat()
      .flatMap(({ ways, on, start }) =>
        ways.flatMap((way) =>
          way.machine === machine
            ? { start, duration: way.duration, present: E.is(on, `machine ${machine}`) }
            : [],
        ),
      )
  return {
    algebra: objectives('pareto', ['makespan', 'energy']),
    variables: jobs.flat().flatMap(({ start, on }) => [start, on]),
    factors: [
      ...jobs.flat().map(({ energy }) => E.cost({ energy })),
      E.cost({ makespan: E.max(jobs.map((job) => endOf(job.at(-1)))) }),
    ],
    constraints: [
      ...jobs.flatMap(inTurn),
      ...times(stepCount + 1, (machine) => E.noOverlap(tasksOn(machine))),
    ],
  }
}

/** Tasks with a few predecessors each share some crews. */
export function project(draw, count, crewCount) {
  const lengths = times(count, () => lengthOf(draw))
  const tasks = lengths.map((duration, t) => ({ start: range(`task ${t}`, 0, sum(lengths)), duration }))
  const orders = tasks.flatMap((task, t) =>
    times(t < 3 ? 0 : 1 + draw(2), () => inTurn([tasks[draw(t)], task])).flat(),
  )
  const crews = times(crewCount, () =>
    E.cumulative(
      tasks.flatMap((task) => (draw(4) ? { ...task, demand: 1 + draw(10) } : [])),
      15 + draw(10),
    ),
  )
  return {
    algebra: LEAST,
    variables: tasks.map(({ start }) => start),
    factors: [E.cost(E.max(tasks.map(endOf)))],
    constraints: [...orders, ...crews],
  }
}

/** One machine, which must be set up between jobs. Stop 0 is the machine at rest. */
export function setUps(draw, count) {
  const lengths = [0, ...times(count, () => lengthOf(draw))]
  const changes = lengths.map(() => lengths.map((_, to) => (to > 0 ? 60 * draw(40) : 0)))
  const horizon = sum(lengths) + 2400 * count
  const starts = lengths.map((_, j) => range(`job ${j}`, 0, j > 0 ? horizon : 0))
  const next = lengths.map((_, j) => ({ name: `after ${j}`, values: upTo(count + 1).filter((k) => k !== j) }))
  const jobs = starts.map((start, j) => ({ start, duration: lengths[j] })).slice(1)
  const waits = next.flatMap((after, j) =>
    after.values.flatMap((k) =>
      k > 0
        ? E.holds(E.imp(E.is(after, k), E.le(E.add(starts[j], lengths[j] + changes[j][k]), starts[k])))
        : [],
    ),
  )
  return {
    algebra: objectives('pareto', ['setting', 'lateness']),
    variables: [...next, ...starts],
    factors: [
      ...next.map((after, j) =>
        E.cost({ setting: E.add(after.values.map((k) => E.mul(changes[j][k], E.is(after, k)))) }),
      ),
      E.cost({ lateness: E.max(jobs.map((job) => E.sub(endOf(job), job.duration + draw(sum(lengths))))) }),
    ],
    constraints: [E.circuit(next), E.noOverlap(jobs), ...waits],
  }
}

/** The shortest strip that holds them all. */
export function rectangles(draw, count, width) {
  const sizes = times(count, () => [2 + draw(width / 2), 2 + draw(width / 2)])
  const longest = sum(sizes.map(([, length]) => length))
  const sides = sizes.map(([across, along], r) => [
    { start: range(`x ${r}`, 0, width - across), duration: across },
    { start: range(`y ${r}`, 0, longest), duration: along, demand: across },
  ])
  const apart = ([a, b]) =>
    E.holds(
      E.or(
        [0, 1].flatMap((axis) => [E.le(endOf(a[axis]), b[axis].start), E.le(endOf(b[axis]), a[axis].start)]),
      ),
    )
  const lengthwise = sides.map(([, own]) => own)
  return {
    algebra: LEAST,
    variables: sides.flat().map(({ start }) => start),
    factors: [E.cost(E.max(lengthwise.map(endOf)))],
    constraints: [...pairsOf(sides).map(apart), E.cumulative(lengthwise, width)],
  }
}
