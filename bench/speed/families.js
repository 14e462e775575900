// Seeded models of many shapes, each sized so that its best engine takes between a moment and a few seconds.
import { defineAlgebra, pareto, randomMaxSatOnes, randomWcsp, weighted } from 'prefsolve'
import { times, upTo } from '../lib/lists.js'
import { drawing, vectorTableModel } from './vector-tables.js'

const named = (count, size = 2) => times(count, (x) => ({ name: `x${x}`, values: upTo(size) }))
const namesOf = (variables) => variables.map(({ name }) => name)

/** Fares add up, and a journey is as bumpy as its worst leg. It has no `pack`. */
const journey = defineAlgebra({
  name: 'journey',
  empty: { fare: 0, bumps: 0 },
  concat: (a, b) => ({ fare: a.fare + b.fare, bumps: Math.max(a.bumps, b.bumps) }),
  equals: (a, b) => a.fare === b.fare && a.bumps === b.bumps,
  better: (a, b) => a.fare <= b.fare && a.bumps <= b.bumps && (a.fare < b.fare || a.bumps < b.bumps),
  covers: (a, b) => a.fare <= b.fare && a.bumps <= b.bumps,
  ub: (a, b) => ({ fare: Math.min(a.fare, b.fare), bumps: Math.min(a.bumps, b.bumps) }),
})

const vectors = (count) => ({
  algebra: pareto({ objectives: times(count, (k) => ({ name: `o${k}`, goal: 'min' })) }),
  entry: (cost) => times(count, cost),
})

/** Each has an algebra, and makes an entry from a function that draws costs. */
const VALUES = {
  one: { algebra: weighted(), entry: (cost) => cost() },
  two: vectors(2),
  three: vectors(3),
  own: { algebra: journey, entry: (cost) => ({ fare: cost(), bumps: Math.abs(cost()) }) },
}

function kitOf(draw, { entry }) {
  const some = (items, count) => {
    const left = [...items]
    return times(count, () => left.splice(draw(left.length), 1)[0])
  }
  const table = (scope) => ({
    scope: namesOf(scope),
    table: times(
      scope.reduce((count, { values }) => count * values.length, 1),
      () => entry(() => draw(50)),
    ),
  })
  /** Taking an item costs, or with a sign of -1 gains. */
  const items = (variables, sign) =>
    variables.map(({ name }) => ({
      scope: [name],
      table: [entry(() => 0), entry(() => sign * (1 + draw(50)))],
    }))
  const capacity = (scope) => ({
    type: 'capacity',
    scope: namesOf(scope),
    usage: scope.map(() => [0, 1 + draw(30)]),
    atMost: 7 * scope.length,
  })
  return { draw, some, table, items, capacity }
}

const SHAPES = {
  band:
    (size, reach) =>
    ({ table }) => {
      const variables = named(size, 3)
      const pairs = variables.flatMap((x, at) => variables.slice(at + 1, at + 1 + reach).map((y) => [x, y]))
      return { variables, factors: pairs.map(table) }
    },
  graph:
    (size, links) =>
    ({ some, table }) => {
      const variables = named(size, 3)
      return { variables, factors: times(links, () => table(some(variables, 2))) }
    },
  knapsack:
    (size, count) =>
    ({ items, capacity }) => {
      const variables = named(size)
      return {
        variables,
        factors: items(variables, -1),
        constraints: times(count, () => capacity(variables)),
      }
    },
  windows:
    (count, length) =>
    ({ items, capacity }) => {
      const variables = named(count * (length - 3) + 3)
      const windows = times(count, (at) => variables.slice(at * (length - 3), at * (length - 3) + length))
      return { variables, factors: items(variables, -1), constraints: windows.map(capacity) }
    },
  packing:
    (size, clashes) =>
    ({ some, items }) => {
      const variables = named(size)
      const clash = () => ({ type: 'forbid', scope: namesOf(some(variables, 2)), tuples: [[1, 1]] })
      return { variables, factors: items(variables, -1), constraints: times(clashes, clash) }
    },
  covering:
    (size, sets) =>
    ({ draw, some, items }) => {
      const variables = named(size)
      const counts = [{ value: 1, atLeast: 1 }]
      const set = () => ({ type: 'cardinality', scope: namesOf(some(variables, 4 + draw(12))), counts })
      return { variables, factors: items(variables, 1), constraints: times(sets, set) }
    },
  assignment:
    (size) =>
    ({ table }) => {
      const variables = named(size, size)
      const constraints = [{ type: 'all-different', scope: namesOf(variables) }]
      return { variables, factors: variables.map((x) => table([x])), constraints }
    },
}

const shaped = (shape, values, ...sizes) => [
  `${shape}-${sizes.join('x')}-${values}`,
  (seed) => ({
    algebra: VALUES[values].algebra,
    ...SHAPES[shape](...sizes)(kitOf(drawing(seed), VALUES[values])),
  }),
]

const wcsp = (name, parameters) => [name, (seed) => randomWcsp({ ...parameters, seed })]
const maxSat = (variables, clauses) => [
  `max-sat-ones-${variables}x${clauses}`,
  (seed) => randomMaxSatOnes({ variables, clauses, seed }),
]
const tables = (kind, size, values, count) => [
  `${kind}-tables-${size}x${values}`,
  (seed) => ({
    algebra: VALUES.two.algebra,
    ...vectorTableModel({ kind, size, values, tables: count, seed }),
  }),
]

/** By name, functions from a seed to a model. */
export const FAMILIES = new Map([
  wcsp('wcsp-dense', { variables: 24, values: 5, constraints: 150, tuples: 14, maxCost: 9 }),
  wcsp('wcsp-sparse', { variables: 70, values: 5, constraints: 160, tuples: 18, maxCost: 9 }),
  wcsp('wcsp-ternary', { variables: 24, values: 3, arity: 3, constraints: 70, tuples: 16, maxCost: 9 }),
  wcsp('csp', { variables: 45, values: 10, constraints: 330, tuples: 30, hard: true }),
  maxSat(80, 130),
  maxSat(45, 250),
  tables('random', 16, 4, 40),
  tables('frequency', 6, 30, 15),
  shaped('band', 'one', 100, 8),
  shaped('band', 'two', 30, 3),
  shaped('band', 'own', 60, 4),
  shaped('graph', 'one', 80, 220),
  shaped('graph', 'three', 16, 26),
  shaped('graph', 'own', 30, 60),
  shaped('graph', 'own', 16, 80),
  shaped('knapsack', 'one', 30, 5),
  shaped('knapsack', 'two', 34, 2),
  shaped('knapsack', 'two', 24, 6),
  shaped('knapsack', 'own', 50, 1),
  shaped('windows', 'one', 30, 16),
  shaped('windows', 'two', 8, 14),
  shaped('windows', 'own', 10, 12),
  shaped('packing', 'one', 130, 500),
  shaped('packing', 'two', 70, 200),
  shaped('packing', 'own', 50, 100),
  shaped('covering', 'one', 100, 60),
  shaped('covering', 'two', 60, 14),
  shaped('assignment', 'one', 16),
  shaped('assignment', 'two', 11),
  shaped('assignment', 'own', 10),
])
