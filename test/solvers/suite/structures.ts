// Small schedules, tours and shares, tight enough that their own propagators and cuts have work to do.

import * as E from '../../../expressions.js'
import {
  bottleneck,
  createModel,
  lexicographic,
  lexicographicProduct,
  leximin,
  pareto,
  range,
  refine,
  struct,
  variable,
  weighted,
  withLimit,
} from '../../../index.js'
import { pick, some } from './dice.js'

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))
const endOf = ({ start, duration }) => E.add(start, duration)

function timeCosts(dice, tasks, choices) {
  const lateness = E.add(tasks.map(({ start }) => E.mul(dice(4) - 1, start)))
  return [
    pick(dice, [E.max(tasks.map(endOf)), lateness]),
    E.add(choices.map((own) => E.mul(-dice(6), own))),
  ].map((own) => E.cost(own))
}

/** Five tasks in narrow windows, which only sets of them show to be too tight. */
export function machineModel(dice, algebra) {
  const flags = ['a', 'b'].map((name) => variable(name, [0, 1]))
  const tasks = times(5, (at) => {
    const from = dice(5)
    return {
      start: range(`t${at}`, from, from + 3 + dice(2)),
      duration: dice(6) ? 1 + dice(2) : E.add(dice(2), pick(dice, flags)),
      ...(dice(4) === 0 && { present: pick(dice, flags) }),
    }
  })
  return createModel({
    algebra,
    variables: [...tasks.map(({ start }) => start), ...flags],
    factors: timeCosts(dice, tasks, flags),
    constraints: [E.noOverlap(tasks)],
  })
}

/** Any of a task's amounts may be a choice, and so may the capacity. */
export function crewModel(dice, algebra) {
  const [flag, size] = [variable('flag', [0, 1]), range('size', 0, 2)]
  const tasks = times(4, (at) => ({
    start: range(`t${at}`, dice(2), 4 + dice(2)),
    duration: dice(5) ? 1 + dice(3) : E.add(size, dice(2)),
    demand: dice(5) ? 1 + dice(3) : E.add(size, pick(dice, [0, 0, 1, -1])),
    ...(dice(5) === 0 && { present: flag }),
  }))
  const crew = E.cumulative(tasks, dice(3) ? 3 + dice(2) : E.sub(5, size))
  return createModel({
    algebra,
    variables: [...tasks.map(({ start }) => start), flag, size],
    factors: timeCosts(dice, tasks, [flag, size]),
    constraints: [
      dice(8) ? crew : { type: 'if-then', if: E.holds(flag), then: crew },
      ...times(dice(2), () => E.holds(E.le(endOf(tasks[0]), tasks[1].start))),
    ],
  })
}

function successors(dice, count, isOptional) {
  const stops = times(count, (stop) => stop)
  return stops.map((stop) => {
    const others = some(dice, stops.toSpliced(stop, 1), count - 1 - dice(2))
    return variable(`after ${stop}`, isOptional(stop) ? [...others, stop] : others)
  })
}

const roadCosts = (dice, next) =>
  times(2, () =>
    E.cost(E.add(next.flatMap((after) => after.values.map((to) => E.mul(dice(9), E.is(after, to)))))),
  )

/** Some roads are missing, and some stops may be left out. */
export function roundModel(dice, algebra) {
  const next = successors(dice, 5 + dice(2), () => dice(3) === 0)
  const round = E.circuit(next)
  const constraint = dice(8) ? round : { type: 'if-then', if: E.holds(E.gt(next[0], 1)), then: round }
  return createModel({ algebra, variables: next, factors: roadCosts(dice, next), constraints: [constraint] })
}

/** The ways to say that taking a road raises a counter. */
export const COUNTINGS = [
  (after, at, rises, roads) =>
    roads.map((to) => E.imp(E.is(after, to), E.le(E.add(at.own, rises[to]), at.all[to]))),
  (after, at, rises, roads) =>
    roads.map((to) => E.or(E.ne(after, to), E.eq(E.add(at.own, rises[to]), at.all[to]))),
  (after, at, rises, roads) => [
    E.imp(E.is(after, ...roads), E.ge(E.element(after, at.all), E.add(at.own, E.element(after, rises)))),
  ],
]

/** A counter along a round of four stops, which may run backward, or be the starts on a machine. */
export function countedModel(dice, algebra) {
  const next = successors(dice, 4, (stop) => stop > 0 && dice(5) === 0)
  const sign = pick(dice, [1, 1, -1])
  const clocks = times(4, (stop) =>
    stop > 0 ? ((from) => [from, from + 3 + dice(2)])(dice(4)) : [0, dice(4) ? 0 : 2],
  ).map(([from, to], stop) => range(`at ${stop}`, sign > 0 ? from : -to, sign > 0 ? to : -from))
  const all = clocks.map((clock) => E.mul(sign, clock))
  const counting = pick(dice, COUNTINGS)
  const steps = next.flatMap((after, from) => {
    const roads = after.values.filter((to) => to !== 0 && to !== from && dice(12) > 0)
    return roads.length > 0
      ? counting(
          after,
          { own: all[from], all },
          times(4, () => 1 + dice(3)),
          roads,
        )
      : []
  })
  const machine = E.noOverlap(all.slice(1).map((start) => ({ start, duration: 1 + dice(2) })))
  return createModel({
    algebra,
    variables: [...next, ...clocks],
    factors: [roadCosts(dice, next)[0], E.cost(E.mul(dice(3), E.max(all)))],
    constraints: [E.circuit(next), ...steps.map((step) => E.holds(step)), ...(dice(2) ? [machine] : [])],
  })
}

const NAMES = ['a', 'b', 'c']
const alike = (goal, limit?) =>
  pareto({
    objectives: NAMES.map((name, at) => ({ name, goal, ...(at === 0 && limit !== undefined && { limit }) })),
  })
const refined = (goal, order, limit?) => refine(alike(goal, limit), { order })
const nash = { type: 'nash' }
const roots = (totals) => totals.reduce((sum, total) => sum + Math.sqrt(Math.max(0, total + 100)), 0)
const byName = (totals) => [Object.fromEntries(totals.map((total, at) => [NAMES[at], total]))]
const withPrice = (totals, price) => [...byName(totals), { price }]
const price = weighted({ name: 'price' })
const capacity = [
  { objectives: ['a'], weight: 0.2 },
  { objectives: ['b', 'c'], weight: 0.5 },
  { objectives: ['a', 'c'], weight: 0.9 },
]

/** Orders over three totals and perhaps a price, with the costs that state those. */
export const scoredOrders = [
  { name: 'leximin on gains', algebra: leximin({ goal: 'max' }), costsOf: (totals) => totals },
  { name: 'leximin on costs', algebra: leximin({ goal: 'min' }), costsOf: (totals) => totals },
  { name: 'the order leximin', algebra: refined('max', { type: 'leximin' }) },
  { name: 'lorenz with a limit', algebra: refined('min', { type: 'lorenz' }, 9) },
  { name: 'a fair owa', algebra: refined('max', { type: 'owa', weights: [0.5, 0.3, 0.2] }) },
  {
    name: 'an owa that is not fair',
    algebra: refined('min', { type: 'owa', weights: [0, Math.SQRT2, 1 / 3] }),
  },
  { name: 'nash', algebra: refined('max', nash) },
  {
    name: 'chebyshev',
    algebra: refined('max', { type: 'chebyshev', reference: [9, 4, 6.5], weights: [1, 3, 0.1] }),
  },
  { name: 'choquet on gains', algebra: refined('max', { type: 'choquet', capacity }) },
  { name: 'choquet on costs', algebra: refined('min', { type: 'choquet', capacity }) },
  {
    name: 'nash with a limit of its own',
    algebra: withLimit(refined('max', nash), { acceptable: ([a, b]) => a + 2 * b >= 9 }),
  },
  {
    name: 'a price before nash',
    algebra: lexicographicProduct(price, refined('max', nash)),
    costsOf: withPrice,
  },
  {
    name: 'lorenz before a price',
    algebra: lexicographicProduct(refined('max', { type: 'lorenz' }), price),
    costsOf: withPrice,
  },
  {
    name: 'a front before a price',
    algebra: lexicographicProduct(alike('max'), weighted({ name: 'price', limit: 14 })),
    costsOf: withPrice,
  },
  {
    name: 'leximin before a price',
    algebra: lexicographicProduct(leximin(), price),
    costsOf: (totals, own) => [...totals.map((total) => ({ 0: total })), { price: own }],
  },
  { name: 'levels', algebra: lexicographic({ objectives: NAMES.map((name) => ({ name, goal: 'max' })) }) },
  {
    name: 'bottlenecks beside a sum',
    algebra: struct({ a: bottleneck({ limit: 12 }), b: weighted(), c: bottleneck({ goal: 'max' }) }),
    costsOf: (totals, own) => [...byName(totals), { a: own }],
  },
  {
    name: 'criteria of its own',
    algebra: refine(alike('max'), {
      better: (x, y) => roots(x) > roots(y) * (1 + 1e-13),
      criteria: { lexicographic: [{ cost: (total) => -Math.sqrt(Math.max(0, total + 100)) }] },
    }),
  },
].map((row) => ({ costsOf: byName, ...row }))

/** Items go to three agents. Their worths may be 0, negative, decimal or too large to list. */
export function sharesModel(dice, { algebra, costsOf }) {
  const owners = times(4 + dice(2), (at) => variable(`item ${at}`, NAMES))
  const scale = pick(dice, [1, 1, 1, 0.1, 3001])
  const worth = () => E.mul(scale, pick(dice, [0, dice(3), dice(9), dice(9), dice(9) - 2]))
  const totalOf = (agent) =>
    E.add(
      owners.map((owner) => E.mul(worth(), E.is(owner, agent))),
      scale > 1 ? E.is(owners[0], agent) : 0,
    )
  const totals = NAMES.map(totalOf)
  const rules = [
    () => E.le(E.add(owners.map((owner) => E.is(owner, pick(dice, NAMES)))), 1),
    () => E.ge(pick(dice, totals), pick(dice, totals)),
    () => E.or(some(dice, owners, 3).map((owner) => E.is(owner, 'b'))),
  ]
  return createModel({
    algebra,
    variables: owners,
    factors: costsOf(totals, totalOf('c')).map((own) => E.cost(own)),
    constraints: times(dice(3), () => E.holds(pick(dice, rules)())),
  })
}

const SHAPES = [
  (x) => x * x,
  (x) => -Math.sqrt(Math.abs(x)),
  (x) => (x > 2 ? -Math.log(x) : null),
  (x) => Math.max(0, x - 5) ** 2 * 1e9 + (x % 2),
  (x) => (x % 7 === 3 ? null : (x * x) % 11),
]

/** Convex functions of sums and of counts, and some that are neither. */
export function curvedModel(dice, algebra) {
  const picks = times(6, (at) => variable(`pick ${at}`, dice(3) ? [0, 1] : [1, 0, 2]))
  const ofSum = () =>
    E.factor([E.add(picks.map((own) => E.mul(dice(pick(dice, [3, 9, 20])), own)))], pick(dice, SHAPES))
  function ofCount() {
    const [members, worths] = [
      some(dice, picks, 2 + dice(3)),
      times(5, (count) => (dice(15) ? dice(3) - 9 * Math.min(count, 2) - count : null)),
    ]
    const counts = members.reduce(
      (all, { values }) => all.flatMap((count) => values.map((value) => count + Number(value === 1))),
      [0],
    )
    return { scope: members.map(({ name }) => name), table: counts.map((count) => worths[count]) }
  }
  const load = E.add(picks.map((own) => E.mul(1 + dice(5), own)))
  return createModel({
    algebra,
    variables: picks,
    factors: [
      ...times(3, () => pick(dice, [ofSum, ofCount])()),
      E.cost(dice(2) ? E.mul(load, E.sub(load, 9)) : E.mul(-3, load)),
    ],
    constraints: [E.holds(E.le(E.add(picks), 3 + dice(3)))],
  })
}
