import fc from 'fast-check'
import { expect, it } from 'vitest'
import {
  createModel,
  defineBound,
  definePlugin,
  immediately,
  pareto,
  solve,
  struct,
  weighted,
} from '../../index.js'

/** Independent variables, which `auto` would solve apart. */
const modelOf = (costs) =>
  createModel({
    algebra: weighted(),
    variables: costs.map((_, x) => ({ name: `v${x}`, values: [0, 1, 2] })),
    factors: costs.map((table, x) => ({ scope: [`v${x}`], table })),
  })

const model = modelOf([
  [3, 1, 2],
  [5, 6, 4],
  [2, 2, 0],
])
const using = (parts) => [definePlugin({ name: 'test', ...parts })]
const bounded = (bound) => ({
  bound: 'mine',
  plugins: using({ bounds: [defineBound({ name: 'mine', bound })] }),
})

it.each(['front', 'one', 'all'])(
  'a bound by name keeps the answer to %s, though it lies between whole lanes',
  (task) => {
    const tables = fc.array(fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 3, maxLength: 3 }), {
      minLength: 1,
      maxLength: 5,
    })
    const agrees = fc.property(tables, (costs) => {
      let calls = 0
      const options = bounded((assigned, { variables }) => {
        calls++
        const least = variables.map(({ name }, x) => costs[x][assigned[name]] ?? Math.min(...costs[x]))
        return [least.reduce((a, b) => a + b, -0.25)]
      })
      const result = solve(modelOf(costs), { ...options, task })
      const expected = solve(modelOf(costs), { solver: 'enumerate', task })
      expect(result.solutions.map(({ value }) => value)).toEqual(expected.solutions.map(({ value }) => value))
      expect(result).toMatchObject({ status: 'optimal', stats: { packed: true }, warnings: [] })
      expect(calls).toBeGreaterThan(0)
    })
    fc.assert(agrees, { seed: 1, numRuns: 30 })
  },
)

it('prunes with a bound by name', () => {
  const tight = bounded((_, { settled, open }) => [
    open.reduce((sum, { name }) => sum + { v0: 1, v1: 4, v2: 0 }[name], settled),
  ])
  expect(solve(model, tight).stats.nodes).toBe(9)
  expect(
    solve(
      model,
      bounded(() => undefined),
    ).stats.nodes,
  ).toBe(39)
})

it.each([
  [() => [100], 'does not cover the value'],
  [() => 3, 'expected an array of values, such as [0], got 3'],
  [() => [NaN], 'expected an array of values'],
  [(assigned) => assigned.absent.length, 'bound "mine": a function threw'],
])('refuses the bound %s', (bound, message) => {
  expect(() => solve(model, bounded(bound))).toThrow(message)
})

const limited = weighted({ limit: 9 })
const twoCosts = pareto({
  objectives: [
    { name: 'a', goal: 'min' },
    { name: 'b', goal: 'min', limit: 9 },
  ],
})

it.each([
  [{ a: 0 }, struct({ a: weighted(), b: limited }), { a: 1, b: 2 }],
  [{ a: 0, b: NaN }, struct({ a: weighted(), b: limited }), { a: 1, b: 2 }],
  [[0, undefined], twoCosts, [1, 2]],
  [[0], twoCosts, [1, 2]],
  [0, twoCosts, [1, 2]],
  [{ cost: 0 }, limited, 1],
])('refuses the malformed bound %j, which a limit would take for a dead end', (value, algebra, entry) => {
  const own = {
    algebra,
    variables: [{ name: 'x', values: [0, 1] }],
    factors: [{ scope: ['x'], table: [entry, entry] }],
  }
  for (const packed of [true, false])
    expect(() => solve(own, { ...bounded(() => [value]), packed })).toThrow('expected an array of values')
})

it("runs a user's engine", () => {
  const lastValues = {
    name: 'last-values',
    tasks: ['front'],
    *solve(run) {
      run.offer(Int32Array.from(run.model.domains.sizes, (size) => size - 1))
      yield
      return 'approximate'
    },
  }
  expect(solve(model, { solver: 'last-values', plugins: using({ solvers: [lastValues] }) })).toMatchObject({
    status: 'unproved',
    stats: { nodes: 1, engines: [{ name: 'last-values', nodes: 1 }] },
    solutions: [{ value: 6, assignment: { v0: 2, v1: 2, v2: 2 } }],
  })
})

it("runs a user's bound on rows and heuristics", () => {
  const branched = new Set()
  const settledOnly = (node) => {
    const rows = node.problem.space.rows()
    return immediately({ evaluate: () => (rows.reset(node.settled, node.depth), rows) })
  }
  const plugins = using({
    bounds: [{ name: 'mine', create: settledOnly }],
    variableOrders: [{ name: 'mine', create: (node) => immediately(() => node.assignment.lastIndexOf(-1)) }],
    valueOrders: [{ name: 'mine', create: () => (x, values) => (branched.add(x), values.toReversed()) }],
  })
  const names = { bound: 'mine', variableOrder: 'mine', valueOrder: 'mine' }
  expect(solve(model, { solver: 'branch-and-bound', plugins, ...names }).solutions[0].value).toBe(5)
  expect([...branched]).toEqual([2, 1])
})
