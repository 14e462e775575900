import * as N from 'fp-ts/lib/number.js'
import { describe, expect, it } from 'vitest'
import { fromOrd, fromSemiring, fromTable, lexicographicProduct, product } from '../../../index.js'
import { readModel, solve, weighted, withLimit, withRepresentation } from '../../../index.js'

const cost = weighted()
const table = {
  values: ['ok', 'bad'],
  empty: 'ok',
  concat: [
    ['ok', 'bad'],
    ['bad', 'bad'],
  ],
  prefer: [{ better: 'ok', worse: 'bad' }],
}
const choice = (algebra, entries) => ({
  algebra,
  variables: [{ name: 'x', values: [...entries.keys()] }],
  factors: [{ scope: ['x'], table: entries }],
})
const frontOf = (model) => solve(model).solutions.map(({ value }) => value)
const read = (algebra, entries) =>
  readModel(JSON.stringify({ format: 'prefsolve/1', ...choice(algebra, entries) }), { format: 'json' })

describe('in JSON', () => {
  const nested = lexicographicProduct(fromTable(table), product(cost, weighted({ goal: 'max' })))

  it('nests, and reads back from its spec', () => {
    const entries = JSON.parse('[["bad",[0,9]], ["ok",[1,1]], ["ok",[2,2]], ["ok",[3,2]], ["ok",[null,9]]]')
    const { model } = read(nested.spec, entries).right
    expect(model.algebra.spec).toEqual(nested.spec)
    expect(frontOf(model)).toEqual(entries.slice(1, 3))
  })

  it.each([
    [{ type: 'product', parts: [] }, [], 'algebra.parts: expected at least one algebra'],
    [{ type: 'product', parts: [{ type: 'weighted', goal: 1 }] }, [], 'algebra.parts[0].goal'],
    [{ type: 'table', ...table, empty: 'okk' }, [], 'algebra.empty: "okk" is not one'],
    [nested.spec, [['ok', [1, 'x']]], 'factors[0].table[0][1][1]: expected a number'],
    [nested.spec, [['ok']], 'factors[0].table[0]: expected an array of 2'],
    [nested.spec, [['bda', [1, 1]]], 'factors[0].table[0]: part 0 (table): "bda" is not one'],
  ])('names the place of a fault (%#)', (algebra, entries, message) => {
    expect(read(algebra, entries).left.message).toContain(message)
  })
})

describe('what is carried through', () => {
  const boxed = withRepresentation(cost, { to: (n) => ({ n }), from: ({ n }) => n })

  it('rounds and forbids part by part', () => {
    const entries = [Math.SQRT2, Infinity].map((n, at) => [{ n }, -at])
    const { solutions, warnings } = solve(choice(product(boxed, cost), entries), { precision: 2 })
    expect(solutions.map(({ value }) => value)).toEqual([[{ n: 1.41 }, 0]])
    expect(warnings).toEqual(['entries for "cost" were rounded to 2 decimal places'])
  })

  it('keeps objectives and spec only while they are true', () => {
    expect(product(cost, cost).objectives.map(({ name }) => name)).toEqual(['cost 1', 'cost 2'])
    expect(product(cost, product(cost)).objectives).toBeUndefined()
    expect(product(cost, withLimit(cost, { acceptable: (a) => a < 1 })).spec).toBeUndefined()
    expect([boxed.spec, boxed.objectives]).toEqual([undefined, undefined])
  })

  it('does not let a changed copy inherit the limits of a packing', () => {
    const atMostOne = { ...product(cost), acceptable: ([a]) => a <= 1 }
    expect(frontOf(choice(atMostOne, [[2]]))).toEqual([])
    expect(frontOf(choice(withRepresentation(atMostOne, { to: ([a]) => a, from: (a) => [a] }), [2]))).toEqual(
      [],
    )
  })

  it('uses the ubConcat of the parts that have one', () => {
    const loose = { ...cost, ubConcat: (a, b) => a + b - 1 }
    expect(product(loose, cost).ubConcat([1, 1], [2, 2])).toEqual([2, 3])
  })

  it('falls back to the product order only after a part that is not cancellative', () => {
    expect(lexicographicProduct(cost, cost).covers([0, 9], [1, 0])).toBe(true)
    const { better, covers } = lexicographicProduct(fromTable(table), cost)
    expect([better(['ok', 9], ['bad', 0]), covers(['ok', 9], ['bad', 0])]).toEqual([true, false])
  })

  it("rules out a c-semiring's zero unless asked not to", () => {
    const fuzzy = { add: Math.max, zero: 0, mul: Math.min, one: 1 }
    expect(frontOf(choice(fromSemiring(fuzzy, N.Eq), [0]))).toEqual([])
    expect(frontOf(choice(fromSemiring(fuzzy, N.Eq, { acceptZero: true }), [0]))).toEqual([0])
  })
})

const three = { values: [0, 1, 2], empty: 0, prefer: [] }
const cycle = [0, 1, 2].map((better) => ({ better, worse: (better + 1) % 3 }))

it.each([
  [() => product(), 'at least one algebra'],
  [() => product([cost, cost]), 'algebra.parts[0]: expected an algebra'],
  [() => withLimit(cost, { acceptable: 3 }), 'acceptable: expected a function'],
  [() => withRepresentation(cost, { to: String }), 'from: missing'],
  [() => fromOrd(N.MonoidSum, N.Eq), 'ord.compare: expected a function'],
  [() => fromSemiring(N.Field, N.Eq), 'add(one, one) is 2'],
  [() => fromTable({ ...table, values: ['ok', 'ok'] }), 'values[1]: "ok" is listed twice'],
  [() => fromTable({ ...table, concat: [['ok']] }), 'concat[0]: expected an item for each'],
  [() => fromTable({ ...three, concat: (a, b) => a + b }), 'concat[1][2]: 3 is not one'],
  [() => fromTable({ ...three, concat: Math.min }), 'empty is not neutral'],
  [() => fromTable({ ...three, concat: (a, b) => a || b }), 'not commutative'],
  [() => fromTable({ ...three, concat: (a, b) => Math.abs(a - b) }), 'not associative'],
  [() => fromTable({ ...three, concat: Math.max, prefer: cycle }), 'a cycle: 0 > 1 > 2 > 0'],
])('refuses a bad definition (%#)', (create, message) => {
  expect(create).toThrow(message)
  expect(create).toThrow(expect.objectContaining({ code: 'invalid-algebra' }))
})
