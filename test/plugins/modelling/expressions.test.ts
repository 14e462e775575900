import loadHighs from 'highs'
import {
  countSolutions,
  createModel,
  defineAlgebra,
  explain,
  findConflict,
  ifThen,
  inspect,
  pareto,
  range,
  readModel,
  solve,
  total,
  variable,
  weighted,
  writeModel,
} from 'prefsolve'
import * as E from 'prefsolve/expressions'
import { renderReport } from 'prefsolve/report'
import { describe, expect, it } from 'vitest'

const [x, y] = [range('x', 0, 1e9), range('y', 0, 1e9)]
const size = variable('size', ['S', 'L'])

const modelOf = (cost, conditions, variables = [x, y], goal = 'min') =>
  createModel({
    algebra: weighted({ goal }),
    variables,
    factors: [E.cost(cost)],
    constraints: conditions.map((condition) => (condition.type ? condition : E.holds(condition))),
  })

function optimum(...parts) {
  const { status, solutions } = solve(modelOf(...parts), { timeLimit: 60 })
  return status === 'optimal' ? solutions[0].value : status
}

describe('the builders', () => {
  it('give the data that a file holds', () => {
    expect(E.le(E.add(E.add(x, 1), [E.mul(3, y), true]), 7)).toEqual([
      'le',
      ['add', 'x', 1, ['mul', 3, 'y'], 1],
      7,
    ])
    expect(E.ifElse(E.is(size, 'S'), E.element(E.position(size), [x, 2]), 0)).toEqual([
      'if',
      ['is', 'size', 'S'],
      ['element', ['position', 'size'], ['x', 2]],
      0,
    ])
    expect(E.not(E.gt(E.div(x, 2), E.neg(y)))).toEqual(['not', ['gt', ['div', 'x', 2], ['neg', 'y']]])
    expect([E.add([]), E.mul(), E.and([]), E.or()].map(([, only]) => only)).toEqual([0, 1, 1, 0])
  })

  it.each([
    [() => E.add('x', 1), /^add: .*give the variable itself/],
    [() => E.sub(x, NaN), /^sub: expected a finite number/],
    [() => E.max([]), /^max: expected one or more/],
    [() => E.noOverlap([{ start: x }]), /^noOverlap\[0\]\.duration: /],
    [() => E.cumulative([{ start: x, duration: 1 }], 2), /^cumulative\[0\]\.demand: /],
    [() => E.circuit([x, 'y']), /^circuit\[1\]: expected a variable/],
    [() => E.holds(true, { nmae: 'a' }), /did you mean "name"/i],
  ])('refuse a slip at once: %#', (make, message) => expect(make).toThrow(message))
})

describe('a model refuses', () => {
  const deep = Array.from({ length: 600 }).reduce((inner) => ['neg', inner], 'x')
  it.each([
    [['le', ['add', 'x', 'z'], 1], /^constraints\[0\]\.condition\[1\]\[2\]: .*"z"/],
    [['add', 'x', 1], /expected a condition, but the result of "add" is a number/],
    [['is', 'size', 'M'], /condition\[2\]: .*"M"/],
    [['le', 'size', 1], /"size" has the value "S", which is no number/],
    [['le', ['div', 'x', 0.5], 1], /expected a whole number/],
    [['lte', 'x', 1], /condition\[0\]: expected an operator, got "lte"/],
    [['not', 1, 1], /"not" takes 1 operand, got 2/],
    [['le', deep, 1], /nested over 500 deep/],
  ])('a bad expression with its place: %#', (condition, message) => {
    expect(() => modelOf(0, [{ type: 'holds', condition }], [x, size])).toThrow(message)
  })

  it('a range that nothing bounds, and a product that is too long, when it is solved', () => {
    const endless = range('n', 0, Infinity)
    const model = modelOf(endless, [], [endless], 'max')
    expect(() => solve(model, { solver: 'bucket-elimination' })).toThrow(/"n" has no upper bound/)
    expect(solve(model)).toMatchObject({
      status: 'unproved',
      warnings: [expect.stringMatching(/"n" has no upper bound/)],
    })
    expect(() => optimum(E.mul(x, y, y), [], [x, y], 'max')).toThrow(/factors\[0\]: .*2\^50/)
  })

  it('an engine on tables for a wide range', () => {
    const model = modelOf(x, [E.ne(x, y)], [x, y], 'max')
    expect(() => solve(model, { solver: 'bucket-elimination' })).toThrow(
      /"[xy]" has \d+ values.*works on tables/,
    )
  })

  it('a goal that its function does not have', () => {
    const factors = [E.factor([x], (amount) => Math.abs(amount - 5e8), { goals: ['min'] })]
    expect(() => solve(createModel({ algebra: weighted(), variables: [x], factors }))).toThrow(/by its goals/)
  })
})

describe('over wide ranges', () => {
  const C = 1_000_000_007
  const [many, few] = [range('x', 0, 2e9), range('y', 0, 100)]
  const long = E.add(E.mul(C, many), few)

  it.each([
    ['max', E.le(long, E.mul(C, 900_000_001)), 900_000_001],
    ['max', E.eq(long, E.mul(C, 900_000_001)), 900_000_001],
    ['min', E.ge(long, E.add(E.mul(C, 900_000_001), 100)), 900_000_001],
    ['max', E.lt(long, E.mul(C, 900_000_012)), 900_000_011],
    ['max', E.le(E.add(E.mul(1.000000007, many), few), E.mul(1.000000007, 100_000_001)), 100_000_001],
  ])('a limit past 2^53 is not rounded: %#', (goal, condition, best) => {
    expect(optimum(many, [condition], [many, few], goal)).toBe(best)
  })

  it('a cycle of precedences fails at once, also when it depends on a choice', () => {
    expect(optimum(x, [E.lt(x, y), E.lt(y, x)])).toBe('infeasible')
    const cycle = [E.lt(x, y), E.imp(E.is(size, 'S'), E.lt(y, x))]
    expect(optimum(E.position(size), cycle, [x, y, size])).toBe(1)
  })

  it('more tasks than fit are infeasible without trying their orders', () => {
    const starts = Array.from({ length: 30 }, (_, at) => range(`t${at}`, 0, 28e6))
    const pairs = starts.flatMap((a, at) =>
      starts.slice(0, at).map((b) => E.or(E.le(E.add(a, 1e6), b), E.le(E.add(b, 1e6), a))),
    )
    expect(optimum(starts[0], pairs, starts)).toBe('infeasible')
  })

  it('a hundred numbers may all differ', () => {
    const scope = Array.from({ length: 100 }, (_, at) => range(`n${at}`, 0, 1e9))
    const different = { type: 'all-different', scope: scope.map(({ name }) => name) }
    const model = modelOf(0, [different, E.ge(E.max(scope), 5e8)], scope)
    expect(new Set(Object.values(solve(model).solutions[0].assignment)).size).toBe(100)
  })

  it('a range needs no end where more of it gains nothing', () => {
    const [a, b] = [range('a', 0, Infinity), range('b', -Infinity, Infinity)]
    const conditions = [E.ge(E.add(E.mul(7, a), E.mul(2, b)), 1e9 + 2), E.eq(b, 3)]
    expect(optimum(a, conditions, [a, b])).toBe(142_857_143)
  })

  it("an algebra that is opaque prunes each job's lateness by its own covers, with no goals given", () => {
    const covers = (a, b) => a.every((own, at) => own <= b[at])
    const equals = (a, b) => covers(a, b) && covers(b, a)
    const algebra = defineAlgebra({
      name: 'lateness',
      empty: [0, 0, 0],
      concat: (a, b) => a.map((own, at) => own + b[at]),
      better: (a, b) => covers(a, b) && !equals(a, b),
      equals,
      covers,
    })
    const tasks = [1000, 2000, 4000].map((duration, at) => ({ start: range(`t${at}`, 0, 20_000), duration }))
    const factors = tasks.map(({ start, duration }, at) =>
      E.factor([E.add(start, duration)], (end) => algebra.empty.with(at, Math.max(0, end - 4000))),
    )
    const model = createModel({
      algebra,
      variables: tasks.map(({ start }) => start),
      factors,
      constraints: [E.noOverlap(tasks)],
    })
    const { status, solutions } = solve(model, { nodeLimit: 1000 })
    expect([status, ...solutions.map(({ value }) => value.join()).sort()]).toEqual([
      'optimal',
      '0,0,3000',
      '0,3000,1000',
      '1000,3000,0',
      '3000,0,2000',
      '3000,2000,0',
    ])
  })

  it('an algebra that is opaque prices a makespan', () => {
    const lateness = defineAlgebra({
      name: 'lateness',
      empty: { late: 0 },
      concat: (a, b) => ({ late: a.late + b.late }),
      better: (a, b) => a.late < b.late,
      equals: (a, b) => a.late === b.late,
    })
    const tasks = [x, y].map((start, at) => ({ start, duration: 1e8 * (at + 2) }))
    const end = E.max(tasks.map(({ start, duration }) => E.add(start, duration)))
    const factors = [E.factor([end], (time) => ({ late: Math.max(0, time - 4e8) }), { goals: ['min'] })]
    const model = createModel({
      algebra: lateness,
      variables: [x, y],
      factors,
      constraints: [E.noOverlap(tasks)],
    })
    expect(solve(model)).toMatchObject({ status: 'optimal', solutions: [{ value: { late: 1e8 } }] })
  })
})

it('a total takes money', () => {
  const items = Array.from({ length: 14 }, (_, at) => ({
    ...variable(`i${at}`, [0, 1]),
    cents: 1001 + 37 * at * at,
  }))
  const spent = total({
    name: 'spent',
    scope: items,
    usage: (item, taken) => (taken * item.cents) / 100,
    atMost: 177.77,
  })
  const reached = items.reduce((sums, { cents }) => sums | (sums << BigInt(cents)), 1n)
  const most = (reached & ((1n << 17_778n) - 1n)).toString(2).length - 1
  expect(optimum(spent, [], [...items, spent], 'max')).toBe(most / 100)
})

describe('the tools speak of the model as it was written', () => {
  const jobs = [
    { start: range('saw', 0, 1e6), duration: 4000 },
    { start: range('glue', 0, 1e6), duration: E.ifElse(E.is(size, 'L'), 5000, 3000) },
  ]
  const [saw, glue] = jobs.map(({ start }) => start)
  const end = E.max(jobs.map(({ start, duration }) => E.add(start, duration)))
  const rules = [
    E.noOverlap(jobs, { name: 'one bench' }),
    ifThen({ if: E.holds(E.is(size, 'S')), then: E.holds(E.ge(E.min(saw, glue), 2500)) }),
    E.holds(E.le(saw, 3000), { name: 'saw early' }),
  ]
  const shop = modelOf(end, rules, [saw, glue, size])

  it('explanations and conflicts', () => {
    const { status, broken, beatenBy } = explain(shop, { saw: 3100, glue: 0, size: 'L' })
    expect([status, beatenBy.value]).toEqual(['infeasible', 9000])
    expect(broken).toMatchObject([
      { name: 'one bench' },
      { name: 'saw early', breaches: [{ amount: 3100, limit: 3000, by: 100 }] },
    ])
    const hurried = [...rules, E.holds(E.le(end, 6999), { name: 'by noon' })]
    const { members, minimal } = findConflict({ ...shop, constraints: hurried })
    expect([minimal, members.map(({ name }) => name)]).toEqual([true, ['one bench', 'by noon']])
  })

  it('results, reports and inspections', () => {
    const result = solve(shop, { task: 'all' })
    expect(result.solutions).toEqual([{ value: 9000, assignment: { saw: 0, glue: 4000, size: 'L' } }])
    expect(renderReport(shop, result)).toContain('glue')
    expect(inspect(shop).variables).toBe(3)
  })

  it('counts', () => {
    const [a, b] = [range('a', 0, 1e9), range('b', 0, 1e9)]
    expect(countSolutions(modelOf(0, [E.le(E.add(a, b), 20), E.eq(E.mod(a, 2), 0)], [a, b]))).toBe(121n)
  })

  it('files', async () => {
    const [json, lp] = ['json', 'lp'].map((format) => writeModel(shop, { format, onWarning: () => {} }))
    expect(JSON.parse(json).constraints).toEqual(rules)
    expect(solve(readModel(lp, { format: 'lp' }).right.model).solutions[0].value).toBe(9000)
    expect((await loadHighs()).solve(lp, { mip_rel_gap: 0 }).ObjectiveValue).toBeCloseTo(9000)
  })

  it.each(['wcsp', 'cfn', 'opb'])('a small model as .%s', (format) => {
    const [a, b] = [range('a', 0, 9), range('b', 0, 9)]
    const small = modelOf(E.add(E.abs(E.sub(a, b)), a), [E.ge(E.mul(a, b), 20)], [a, b])
    const text = writeModel(small, { format, onWarning: () => {} })
    expect(solve(readModel(text, { format }).right.model).solutions[0].value).toBe(5)
  })
})

it('a cost by objective is neutral for the others, and names a key that there is not', () => {
  const algebra = pareto({ objectives: ['time', 'price'].map((name) => ({ name, goal: 'min' })) })
  const modelWith = (cost) => createModel({ algebra, variables: [size], factors: [E.cost(cost)] })
  expect(solve(modelWith({ price: E.add(2, E.position(size)) })).solutions[0].value).toEqual([0, 2])
  expect(() => modelWith({ prise: 1 })).toThrow(/factors\[0\]\.cost.*price/)
})

it.each([
  ['a column with no upper bound', 'Min\n x + 2 y\nst\n 3 x + 5 y >= 31\nGeneral\n x y', 11],
  [
    'a continuous column that an equation makes whole',
    'Max\n z\nst\n z - 2 x = 1\n 3 x <= 10\nGeneral\n x',
    7,
  ],
  ['a continuous column that is unused', 'Max\n x\nst\n 2 x <= 7\nBounds\n 0.5 <= z <= 3\nGeneral\n x', 3],
])('an integer program loads with %s', (_, text, best) => {
  expect(solve(readModel(`${text}\nEnd\n`, { format: 'lp' }).right.model).solutions[0].value).toBe(best)
})
