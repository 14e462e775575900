// Parts that are no expressions, over ranges that are too wide to list.
import { expect, it } from 'vitest'
import * as E from '../../expressions.js'
import {
  automaton,
  capacitiesAsObjectives,
  capacity,
  createModel,
  findConflict,
  range,
  readModel,
  solve,
  total,
  variable,
  weighted,
  writeModel,
} from '../../index.js'
import { renderReport } from '../../report.js'

const [x, y] = [range('x', 0, 1e9), range('y', 0, 1e9)]
const modelOf = (factors, constraints, variables = [x, y]) =>
  createModel({ algebra: weighted(), variables, factors, constraints })
const sum = E.cost(E.add(x, y))

function best(model, options) {
  const { status, solutions } = solve(model, { timeLimit: 60, ...options })
  expect(status).toBe('optimal')
  return solutions[0]
}

it('a sparse factor prices its few tuples', () => {
  const tuples = [
    { when: [0, 0], value: null },
    { when: [7e8, 3], value: -8e8 },
    { when: [9e8, 5], value: -9e8 },
  ]
  const model = modelOf([sum, { scope: ['x', 'y'], default: 2, tuples }], [])
  expect(best(model)).toEqual({ value: 3 - 1e8, assignment: { x: 7e8, y: 3 } })
  expect(renderReport(model, solve(model))).toContain('700000000')
})

it('a cardinality counts a value', () => {
  const counts = [
    { value: 5e8, atLeast: 1 },
    { value: 0, atMost: 0 },
  ]
  expect(best(modelOf([sum], [{ type: 'cardinality', scope: ['x', 'y'], counts }])).value).toBe(5e8 + 1)
})

it('a rule inside a condition is asked about whole tuples', () => {
  const [a, b] = ['a', 'b'].map((name) => variable(name, [1, 2, 3]))
  const rule = { type: 'rule', scope: ['a', 'b'], holds: ([first, second]) => first * second !== 6 }
  const unless = { type: 'if-then', if: rule, then: E.holds(E.ge(x, 1e6)) }
  expect(best(modelOf([E.cost(E.add(x, a, b))], [unless], [x, a, b])).value).toBe(5)
})

it('a cost of square roots is still exact', () => {
  const [a, b] = [range('a', 0, 5000), range('b', 0, 5000)]
  const roots = { type: 'linear', scope: ['a', 'b'], coefficients: [Math.SQRT2, Math.sqrt(5)] }
  const model = modelOf([roots], [E.holds(E.ge(E.add(E.mul(2, a), E.mul(3, b)), 4001))], [a, b])
  expect(best(model).assignment).toEqual({ a: 1999, b: 1 })
})

it('a distance from a target knows that totals are whole', () => {
  const items = Array.from({ length: 40 }, (_, at) => variable(`i${at}`, [0, 1]))
  const load = E.add(items.map((item, at) => E.mul(2 * at + 2, item)))
  expect(best(modelOf([E.cost(E.abs(E.sub(load, 600.75)))], [], items)).value).toBe(0.75)
})

it('a total of money may have millions of values', () => {
  const items = Array.from({ length: 20 }, (_, at) => ({ ...variable(`i${at}`, [0, 1]), cents: 2 ** at }))
  const usage = (item, taken) => (taken * item.cents) / 100
  const spent = total({ name: 'spent', scope: items, usage, atLeast: 7777.77 })
  expect(spent).toMatchObject({ from: 7777.77, to: 10485.75, step: 0.01 })
  expect(best(modelOf([E.cost(spent)], [], [...items, spent])).value).toBe(7777.77)
})

it("a user's function forbids with null, also in a conflict and in a file", () => {
  const [a, b] = [range('a', 0, 40), range('b', 0, 40)]
  const odd = E.factor([E.add(a, b)], (n) => (n % 2 === 1 ? (n - 30) ** 2 : null), { name: 'odd' })
  const model = modelOf([odd, sum], [], [a, b, x, y])
  expect(best(model).value).toBe(1)
  expect(best(readModel(writeModel(model)).right.model).value).toBe(1)
  const { members } = findConflict({ ...model, constraints: [E.holds(E.eq(a, b), { name: 'same' })] })
  expect(members.map(({ name }) => name).sort()).toEqual(['odd', 'same'])
})

it.each(['auto', 'bucket-elimination'])('a warm start gives %s the variables that it added', (solver) => {
  const days = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => range(name, 0, 7))
  const rising = automaton({ scope: days, start: -1, next: (last, own) => (own > last ? own : null) })
  const model = modelOf([E.cost(E.max(days))], [rising], days)
  const result = solve(model, { solver, warmStart: solve(model) })
  expect([result.solutions[0].value, result.stats.counters.warmStarts]).toEqual([5, 1])
})

it('capacities become objectives beside an expression', () => {
  const n = range('n', 0, 2)
  const room = capacity({ scope: [n], usage: (_, own) => own, atMost: 5 })
  const { solutions } = solve(capacitiesAsObjectives(modelOf([E.cost(E.neg(E.mul(n, n)))], [room], [n])))
  expect(solutions.map(({ value }) => value)).toEqual([
    [-4, 2],
    [-1, 1],
    [0, 0],
  ])
})

it('tasks become pairs in a file of tables', () => {
  const starts = ['a', 'b', 'c', 'd'].map((name) => range(name, 0, 30))
  const machine = E.noOverlap(starts.map((start, at) => ({ start, duration: at + 1 })))
  const text = writeModel(modelOf([E.cost(E.add(starts))], [machine], starts), {
    format: 'wcsp',
    onWarning() {},
  })
  expect(best(readModel(text, { format: 'wcsp' }).right.model).value).toBe(10)
})

it('a range with no end may be defined with a fraction', () => {
  const model = createModel({
    algebra: weighted(),
    variables: [range('x', 1, Infinity), range('y', 0, Infinity)],
    factors: [{ type: 'expression', cost: 'x' }],
    constraints: [{ type: 'holds', condition: ['eq', 'y', ['mul', 1.5, 'x']] }],
  })
  expect(solve(model)).toMatchObject({ status: 'optimal', solutions: [{ assignment: { x: 2, y: 3 } }] })
})
