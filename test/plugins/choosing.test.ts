import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  fuzzy,
  hypervolume,
  lexicographic,
  narrow,
  pareto,
  solve,
  spread,
  tradeOff,
  weighted,
} from '../../index.js'
import { models } from '../solvers/suite/models.js'

const objectivesFor = (goals) => goals.map((goal, k) => ({ name: `o${k}`, goal }))
const paretoOf = (...goals) => ({ algebra: pareto({ objectives: objectivesFor(goals) }) })
const resultOf = (values) => ({ status: 'optimal', solutions: values.map((value) => ({ value })) })
const valuesOf = (solutions) => solutions.map(({ value }) => value)
const vector = (width, min, max) => fc.array(fc.integer({ min, max }), { minLength: width, maxLength: width })
const goalLists = (minLength, maxLength) => fc.array(fc.constantFrom('min', 'max'), { minLength, maxLength })
const menu = (algebra, table) => ({
  algebra,
  variables: [{ name: 'pick', values: [...table.keys()] }],
  factors: [{ scope: ['pick'], table }],
})

describe('narrow', () => {
  const consistent = (parameters) => {
    try {
      return tradeOff(parameters)
    } catch {
      return fc.pre(false)
    }
  }

  it.each(['pairs', 'linear'])('equals solving again with the closure %s', (closure) => {
    let narrowed = 0
    const cases = fc.tuple(goalLists(2, 3), fc.boolean()).chain(([goals, limited]) => {
      const objectives = objectivesFor(goals).map((o, k) => (limited && k === 0 ? { ...o, limit: 2 } : o))
      const algebra = pareto({ objectives })
      const entry = vector(goals.length, -3, 6)
      const model = fc.oneof(
        models(algebra, entry, { maxVariables: 4, maxFactors: 4 }),
        fc.array(entry, { minLength: 20, maxLength: 30 }).map((table) => menu(algebra, table)),
      )
      const picks = fc.array(fc.tuple(fc.nat(20), fc.nat(20)), { minLength: 1, maxLength: 3 })
      return fc.tuple(model, picks, fc.constantFrom('front', 'all'), fc.nat(1))
    })
    fc.assert(
      fc.property(cases, ([model, picks, task, already]) => {
        const { objectives } = model.algebra
        const front = valuesOf(solve(model).solutions)
        const prefer = picks
          .map(([i, j]) => ({ better: front[i % front.length], worse: front[j % front.length] }))
          .filter(({ better, worse }) => better !== worse)
        const expected = solve({ ...model, algebra: consistent({ objectives, prefer, closure }) }, { task })
        const earlier = { objectives, prefer: prefer.slice(0, already), closure }
        const first = already ? { ...model, algebra: tradeOff(earlier) } : model
        const result = solve(first, { task })
        const { status, solutions } = narrow(first, result, { prefer: prefer.slice(already), closure })
        expect([status, valuesOf(solutions)]).toEqual([expected.status, valuesOf(expected.solutions)])
        if (solutions.length < result.solutions.length) narrowed++
      }),
      { seed: 3, numRuns: 80 },
    )
    expect(narrowed).toBeGreaterThan(8)
  })

  const table = [0, 1, 2, 3].map((x) => [x, 3 - x])
  const model = menu(paretoOf('min', 'min').algebra, table)
  const further = { prefer: [{ better: table[3], worse: table[0] }], closure: 'pairs' }

  it('leaves an unproved result unproved', () => {
    const result = narrow(model, { ...solve(model), status: 'unproved', reason: 'time' }, further)
    expect(result).toMatchObject({ status: 'unproved', reason: 'time', solutions: { length: 3 } })
  })

  it('marks a front that it has cut as partial', () => {
    expect(narrow(model, solve(model), further).partial).toBe(true)
    expect(narrow(model, solve(model), { ...further, prefer: [] })).not.toHaveProperty('partial')
  })

  it('refuses part of a front, and an order that it cannot refine', () => {
    for (const part of [
      solve(model, { task: 'one' }),
      solve(model, { count: 2 }),
      narrow(model, solve(model), further),
    ]) {
      expect(() => narrow(model, part, further)).toThrow('only part of the front')
    }
    const { objectives } = model.algebra
    const ranked = menu(lexicographic({ objectives }), table)
    expect(() => narrow(ranked, solve(ranked), further)).toThrow('only a front of pareto or trade-off')
    const linear = menu(tradeOff({ ...further, objectives, closure: 'linear' }), table)
    expect(() => narrow(linear, solve(linear), further)).toThrow('solved with "linear"')
  })
})

describe('spread', () => {
  const cases = goalLists(2, 4).chain((goals) =>
    fc.tuple(
      fc.constant(goals),
      fc.array(vector(goals.length, 1, 30), { minLength: 1, size: 'medium' }),
      fc.integer({ min: 1, max: 6 }),
    ),
  )
  const gapOf = (goals, chosen, values) => {
    const behind = (own, other) =>
      Math.max(0, ...goals.map((goal, k) => ((goal === 'min' ? 1 : -1) * (own[k] - other[k])) / other[k]))
    return Math.max(...values.map((other) => Math.min(...chosen.map((own) => behind(own, other)))))
  }

  it('says how well it covers, whatever the units and the order', () => {
    const property = fc.property(cases, ([goals, values, count]) => {
      const chosenFrom = (list) => spread(paretoOf(...goals), resultOf(list), count)
      const chosen = chosenFrom(values)
      expect(new Set(valuesOf(chosen).map(String)).size).toBe(
        Math.min(count, new Set(values.map(String)).size),
      )
      expect(chosen.gap).toBeGreaterThanOrEqual(gapOf(goals, valuesOf(chosen), values))
      expect(chosen.gap).toBeCloseTo(gapOf(goals, valuesOf(chosen), values), 9)
      const rescaled = (list) => list.map((value) => value.map((x, k) => x * 0.007 * 130 ** k))
      expect(valuesOf(chosenFrom(rescaled(values).reverse())).sort()).toEqual(
        rescaled(valuesOf(chosen)).sort(),
      )
    })
    fc.assert(property, { seed: 4 })
  })

  it('covers a long front as well as any three points do, and refuses a bad count', () => {
    const values = Array.from({ length: 900 }, (_, x) => [1000 + x, 1899 - x])
    const model = paretoOf('min', 'min')
    const coarse = values.filter((_, x) => x % 30 === 0)
    const triples = coarse.flatMap((a, i) =>
      coarse.slice(i + 1).flatMap((b, j) => coarse.slice(i + j + 2).map((c) => [a, b, c])),
    )
    const best = Math.min(...triples.map((three) => gapOf(['min', 'min'], three, [...coarse, values[899]])))
    expect(spread(model, resultOf(values), 3).gap).toBeLessThan(1.05 * best)
    expect(() => spread(model, resultOf(values), 0)).toThrow('count: expected a whole number')
  })

  it('goes by the ranges where a cost may be zero, and measures an unproved result against its bound', () => {
    const line = resultOf(Array.from({ length: 9 }, (_, x) => [x, 8 - x]))
    const model = paretoOf('min', 'min')
    expect([valuesOf(spread(model, line, 3)), spread(model, line, 3).gap]).toEqual([
      [
        [1, 7],
        [4, 4],
        [7, 1],
      ],
      undefined,
    ])
    expect(spread(model, { solutions: line.solutions.slice(1, 3) }, 2).gap).toBeUndefined()
    const unproved = {
      ...resultOf([
        [11, 20],
        [20, 11],
      ]),
      status: 'unproved',
    }
    expect([
      spread(model, unproved, 2).gap,
      spread(
        model,
        {
          ...unproved,
          bound: [
            [10, 16],
            [16, 10],
          ],
        },
        2,
      ).gap,
    ]).toEqual([undefined, 0.25])
  })
})

describe('hypervolume', () => {
  it('counts the dominated cells of a grid', () => {
    const cases = goalLists(1, 5).chain((goals) =>
      fc.tuple(fc.constant(goals), fc.array(vector(goals.length, 0, 5), { maxLength: 15, size: 'max' })),
    )
    fc.assert(
      fc.property(cases, ([goals, costs]) => {
        const cells = goals.reduce(
          (list) => list.flatMap((cell) => [0, 1, 2, 3].map((x) => [...cell, x])),
          [[]],
        )
        const dominated = cells.filter((cell) => costs.some((cost) => cost.every((x, k) => x <= cell[k])))
        const signed = (cost) => cost.map((x, k) => (goals[k] === 'min' ? x : -x))
        const reference = signed(goals.map(() => 4))
        expect(hypervolume(paretoOf(...goals), resultOf(costs.map(signed)), { reference })).toBe(
          dominated.length,
        )
      }),
      { seed: 5, numRuns: 300 },
    )
  })

  it('measures fronts of 10,000 points', () => {
    const line = Array.from({ length: 10_000 }, (_, x) => [x + 1, 10_000 - x])
    expect(hypervolume(paretoOf('max', 'max'), resultOf(line), { reference: [0, 0] })).toBe(50_005_000)
    const n = 142
    const plane = Array.from({ length: n * n }, (_, i) => [1 + (i % n), 1 + Math.floor(i / n)])
      .map(([x, y]) => [x, y, n + 2 - x - y])
      .filter(([, , z]) => z > 0)
    const volume = hypervolume(paretoOf('max', 'max', 'max'), resultOf(plane), { reference: [0, 0, 0] })
    expect(volume).toBe((n * (n + 1) * (n + 2)) / 6)
  })

  it('has a default reference under which the extremes count', () => {
    const ends = [0, 10].map((x) => [x, x])
    expect(hypervolume(paretoOf('min', 'max'), resultOf(ends))).toBe(21)
    expect(hypervolume({ algebra: weighted() }, resultOf([7]))).toBe(1)
    expect(hypervolume({ algebra: fuzzy() }, resultOf([]))).toBe(0)
  })

  it('refuses a bad reference', () => {
    const measure = (options) => () => hypervolume(paretoOf('min', 'min'), resultOf([[1, 1]]), options)
    expect(measure({ reference: [2] })).toThrow('options.reference: expected a finite number for each')
    expect(measure([2, 2])).toThrow('expected { reference }')
  })
})
