// Seeded integer programs of the kinds that planners write. Each is linear, so that HiGHS can be the peer.
import { pareto, weighted, writeModel } from 'prefsolve'
import { times, upTo } from '../lib/lists.js'
import { sum } from '../lib/measure.js'
import { drawing } from './vector-tables.js'

const named = (prefix, count, size) => times(count, (x) => ({ name: `${prefix}${x}`, values: upTo(size) }))
const namesOf = (variables) => variables.map(({ name }) => name)
const unary = ({ name, values }, entry) => ({ scope: [name], table: values.map(entry) })

/** @param usage Of a variable's position in the scope, and its value. */
const capacity = (scope, usage, limits) => ({
  type: 'capacity',
  scope: namesOf(scope),
  usage: scope.map(({ values }, at) => values.map((value) => usage(at, value))),
  ...limits,
})

const algebraOf = (count, goal) =>
  count === 1 ? weighted({ goal }) : pareto({ objectives: times(count, (k) => ({ name: `o${k}`, goal })) })
const entryOf = (count, make) => (count === 1 ? make(0) : times(count, make))

/** Customers in a square go to open sites, each of which has a capacity and a fixed cost. */
const facilities = (siteCount, customerCount) => (draw) => {
  const [sites, customers] = [named('open', siteCount, 2), named('customer', customerCount, siteCount)]
  const [from, to] = [sites, customers].map((all) => all.map(() => [draw(100), draw(100)]))
  const demands = customers.map(() => 5 + draw(30))
  const distance = (c, s) => Math.round(Math.hypot(from[s][0] - to[c][0], from[s][1] - to[c][1]))
  const limits = sites.map((site, s) => {
    const room = Math.ceil(((2 + draw(3)) * sum(demands)) / siteCount)
    const usage = (at, value) => (at === customerCount ? -room * value : value === s ? demands[at] : 0)
    return capacity([...customers, site], usage, { atMost: 0 })
  })
  return {
    algebra: weighted(),
    variables: [...sites, ...customers],
    factors: [
      ...sites.map((site) => unary(site, (isOpen) => isOpen * (100 + draw(100)))),
      ...customers.map((customer, c) => unary(customer, (s) => distance(c, s))),
    ],
    constraints: limits,
  }
}

/** Each job goes to one agent, and takes a time and has a cost of its own there. */
const generalisedAssignment = (agents, jobCount, objectives) => (draw) => {
  const jobs = named('job', jobCount, agents)
  return {
    algebra: algebraOf(objectives, 'min'),
    variables: jobs,
    factors: jobs.map((job) => unary(job, () => entryOf(objectives, () => 10 + draw(41)))),
    constraints: times(agents, (agent) => {
      const hours = jobs.map(() => 5 + draw(21))
      const atMost = Math.floor((0.8 * sum(hours)) / agents)
      return capacity(jobs, (at, value) => (value === agent ? hours[at] : 0), { atMost })
    }),
  }
}

/** As few colours as will do. @param density In percent. */
const colouring = (size, density, colours) => (draw) => {
  const [nodes, used] = [named('node', size, colours), named('used', colours, 2)]
  const edges = nodes.flatMap((x, at) =>
    nodes.slice(0, at).flatMap((y) => (draw(100) < density ? [[x, y]] : [])),
  )
  const forbid = (scope, tuples) => ({ type: 'forbid', scope: namesOf(scope), tuples })
  const alike = times(colours, (colour) => [colour, colour])
  return {
    algebra: weighted(),
    variables: [...nodes, ...used],
    factors: used.map((colour) => unary(colour, (isUsed) => isUsed)),
    constraints: [
      ...edges.map((edge) => forbid(edge, alike)),
      ...nodes.flatMap((node) => used.map((flag, colour) => forbid([node, flag], [[colour, 0]]))),
    ],
  }
}

/** Each quantity, from 0 to `most`, gains in every objective and uses some of every resource. */
const knapsacks =
  (size, resources, objectives, most = 1) =>
  (draw) => {
    const items = named('item', size, most + 1)
    return {
      algebra: algebraOf(objectives, 'max'),
      variables: items,
      factors: items.map((item) => {
        const gains = times(objectives, () => 1 + draw(100))
        return unary(item, (amount) => entryOf(objectives, (k) => amount * gains[k]))
      }),
      constraints: times(resources, () => {
        const weights = items.map(() => 1 + draw(100))
        return capacity(items, (at, amount) => amount * weights[at], {
          atMost: Math.floor((most * sum(weights)) / 3),
        })
      }),
    }
  }

/** Each item goes into one of several bags, or stays out. */
const bags = (size, count) => (draw) => {
  const items = named('item', size, count + 1)
  const weights = items.map(() => 10 + draw(90))
  return {
    algebra: weighted({ goal: 'max' }),
    variables: items,
    factors: items.map((item) => {
      const gain = 10 + draw(90)
      return unary(item, (bag) => (bag > 0 ? gain : 0))
    }),
    constraints: times(count, (bag) =>
      capacity(items, (at, value) => (value === bag + 1 ? weights[at] : 0), {
        atMost: Math.floor(((40 + draw(20)) * sum(weights)) / (100 * count)),
      }),
    ),
  }
}

/** How many people work each shift, which has a break, so that every period's demand is met. */
const shiftCovering = (periods, count) => (draw) => {
  const shifts = named('shift', count, 16)
  const spans = shifts.map((_, at) => ({ start: at % periods, length: 8 + draw(9), rest: 3 + draw(4) }))
  const covers = ({ start, length, rest }, period) => {
    const since = (period - start + periods) % periods
    return since < length && since !== rest
  }
  return {
    algebra: weighted(),
    variables: shifts,
    factors: shifts.map((shift, at) => {
      const pay = 10 * spans[at].length + 20 + draw(10)
      return unary(shift, (people) => people * pay)
    }),
    constraints: times(periods, (period) =>
      capacity(
        shifts.filter((_, at) => covers(spans[at], period)),
        (_, people) => people,
        { atLeast: 5 + draw(20) },
      ),
    ),
  }
}

/** Each nurse is off, early, late or on nights each day, under wishes, rests and cover. */
const nurses = (count, days) => (draw) => {
  const rota = times(count, (nurse) => named(`nurse${nurse}day`, days, 4))
  const counted = (scope, counts) => ({ type: 'cardinality', scope: namesOf(scope), counts })
  const tooSoon = [
    [2, 1],
    [3, 1],
    [3, 2],
  ]
  const rulesFor = (own) => [
    ...times(days - 1, (day) => ({
      type: 'forbid',
      scope: namesOf(own.slice(day, day + 2)),
      tuples: tooSoon,
    })),
    ...times(days - 5, (day) => counted(own.slice(day, day + 6), [{ value: 0, atLeast: 1 }])),
    counted(own, [
      { value: 0, atLeast: Math.floor(days / 4), atMost: Math.ceil(days / 3) },
      { value: 3, atMost: Math.ceil(days / 5) },
    ]),
  ]
  const cover = [0.28, 0.24, 0.15].map((share, at) => ({ value: at + 1, atLeast: Math.floor(share * count) }))
  return {
    algebra: weighted(),
    variables: rota.flat(),
    factors: rota.flat().map((duty) => unary(duty, (shift) => (draw(2) ? draw(4) : 0) + Number(shift === 3))),
    constraints: [
      ...rota.flatMap(rulesFor),
      ...times(days, (day) =>
        counted(
          rota.map((own) => own[day]),
          cover,
        ),
      ),
    ],
  }
}

const program = (name, make, ...sizes) => [
  `${name}-${sizes.join('x')}`,
  (seed) => make(...sizes)(drawing(seed)),
]

/** By name, functions from a seed to a model. */
export const PROGRAMS = new Map([
  program('facilities', facilities, 10, 30),
  program('facilities', facilities, 16, 60),
  program('agents', generalisedAssignment, 5, 100, 1),
  program('agents', generalisedAssignment, 10, 60, 1),
  program('agents', generalisedAssignment, 4, 24, 2),
  program('colouring', colouring, 30, 40, 10),
  program('colouring', colouring, 70, 12, 8),
  program('knapsacks', knapsacks, 100, 5, 1),
  program('knapsacks', knapsacks, 50, 3, 2),
  program('bags', bags, 40, 4),
  program('shifts', shiftCovering, 48, 150),
  program('nurses', nurses, 15, 14),
  program('nurses', nurses, 30, 28),
  program('quantities', knapsacks, 10, 4, 3, 5),
  program('quantities', knapsacks, 30, 8, 1, 50),
])

/** Their fronts are too long to be found whole. These give the JSON of a file. */
export const LARGE_KNAPSACKS = new Map(
  [
    program('knapsacks', knapsacks, 150, 1, 3),
    program('knapsacks', knapsacks, 300, 1, 3),
    program('knapsacks', knapsacks, 100, 1, 4),
  ].map(([name, make]) => [name, (seed) => JSON.parse(writeModel(make(seed)))]),
)
