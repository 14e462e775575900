import fc from 'fast-check'
import { createModel, defineAlgebra, pareto, randomMaxSatOnes, randomWcsp, solve, weighted } from 'prefsolve'
import { recordProgress, recordTrace, renderReport } from 'prefsolve/report'
import { describe, expect, it } from 'vitest'
import { pack, unpackAt } from '../../plugins/report/packed.js'
import { amountsOf } from '../../plugins/report/page/places.js'
import { chosenValue, contribution } from '../../plugins/report/page/reading.js'
import { difference } from '../../plugins/report/page/words.js'

const dataOf = (html) => JSON.parse(html.match(/id="data">(.*?)<\/script>/s)[1])

const choice = (algebra, table) =>
  createModel({ algebra, variables: [{ name: 'x', values: [1, '1'] }], factors: [{ scope: ['x'], table }] })

const unions = defineAlgebra({
  name: 'unions',
  empty: new Set(),
  concat: (a, b) => new Set([...a, ...b]),
  equals: (a, b) => a.size === b.size && [...a].every((item) => b.has(item)),
  better: (a, b) => a.size < b.size && [...a].every((item) => b.has(item)),
})

describe('renderReport', () => {
  it.each([1, 2, 3])(
    'holds each assignment, and contributions that add up to its value (seed %i)',
    (seed) => {
      const model = randomMaxSatOnes({ variables: 12, clauses: 40, seed })
      for (const count of [2, 1000]) {
        const result = solve(model, { task: 'all', count })
        const data = dataOf(renderReport(model, result))
        expect(data.solutions).toHaveLength(result.solutions.length)
        result.solutions.forEach(({ value, assignment }, at) => {
          const parts = data.factors.map((factor) => amountsOf(data, contribution(data, factor, at)))
          expect(parts.reduce((a, b) => [a[0] + b[0], a[1] + b[1]])).toEqual(value)
          expect(amountsOf(data, data.solutions[at])).toEqual(value)
          expect(data.variables.map((x) => Number(chosenValue(x, at)))).toEqual(Object.values(assignment))
        })
      }
    },
  )

  it('shows sets and bigints, or what encode makes of them', () => {
    const model = choice(unions, [new Set([1n]), new Set(['a'])])
    const shown = (options) => dataOf(renderReport(model, solve(model), options))
    expect(shown({}).values).toEqual(expect.arrayContaining([['∅'], ['1'], ['a']]))
    expect(shown({}).variables[0].values).toEqual(['1', '"1"'])
    const encoded = shown({ encode: (set) => ({ size: set.size, items: [...set].join() }) })
    expect(encoded.columns).toEqual(['size', 'items'])
    expect(encoded.values).toContainEqual(['1', 'a'])
  })

  it('carries the licences of what it bundles', () => {
    const model = choice(weighted({ goal: 'min' }), [1, 2])
    expect(renderReport(model, solve(model))).toMatch(
      /@observablehq\/plot\s+Copyright[^]*d3-scale\s+Copyright/,
    )
  })

  it('refuses bad options and the result of another model', () => {
    const model = choice(weighted({ goal: 'min' }), [1, 2])
    const result = solve(model)
    expect(() => renderReport(model, result, { titel: 'a' })).toThrow(/options.titel.*did you mean "title"/)
    expect(() => renderReport(model, result, { history: recordProgress() })).toThrow(/options.history/)
    expect(() => renderReport(model, Promise.resolve(result))).toThrow(/result: expected what solve returns/)
    expect(() => renderReport(choice(model.algebra, [null, 2]), result)).toThrow(/factors\[0\] forbids it/)
    const other = randomMaxSatOnes({ variables: 3, clauses: 2 })
    expect(() => renderReport(other, result)).toThrow(/result.solutions\[0\].*"x0"/)
  })
})

describe('recordProgress', () => {
  it('records the best value for one objective, and only a count for more', () => {
    const { onProgress, history } = recordProgress()
    solve(choice(weighted({ goal: 'min' }), [3, 2]), { onProgress })
    expect(history.at(-1)).toMatchObject({ solutions: 1, best: 2 })
    const objectives = ['a', 'b'].map((name) => ({ name, goal: 'min' }))
    solve(
      choice(pareto({ objectives }), [
        [0, 1],
        [1, 0],
      ]),
      { onProgress },
    )
    expect(history.at(-1)).toMatchObject({ solutions: 2, best: undefined })
  })

  it('stays small and evenly spread on a long run, and starts again with the next', () => {
    const { onProgress, history } = recordProgress()
    for (let seconds = 0; seconds <= 5000; seconds++)
      onProgress({ seconds, values: [-seconds], bound: [-9000] })
    expect(history).toHaveLength(500)
    expect([history[0].seconds, history[499].best, history[499].bound]).toEqual([0, -5000, -9000])
    expect(
      Math.max(...history.slice(1).map(({ seconds }, at) => seconds - history[at].seconds)),
    ).toBeLessThan(25)
    for (const seconds of [1, 2, 3, 4]) onProgress({ seconds, values: [7] })
    expect(history.map(({ seconds }) => seconds)).toEqual([1, 4])
  })
})

it('unpacks what it packed', () => {
  const lists = fc
    .integer({ min: 0, max: 31 })
    .chain((bits) => fc.array(fc.nat(2 ** bits - 1), { maxLength: 40 }))
  const roundTrip = fc.property(lists, (numbers) => {
    const packed = pack(Int32Array.from(numbers))
    expect(numbers.map((_, at) => unpackAt(packed, at))).toEqual(numbers)
  })
  fc.assert(roundTrip, { seed: 1, numRuns: 300 })
})

it('subtracts decimals exactly', () => {
  expect([difference('0.1', '0.3'), difference('3e-7', '1e-7'), difference('5', '1e+21')]).toEqual([
    0.2, -2e-7, 1e21,
  ])
})

it('records only the start of a long trace, and the run goes on to the same end', () => {
  const model = randomWcsp({ variables: 14, values: 4, constraints: 70, tuples: 9, maxCost: 9 })
  const options = { solver: 'branch-and-bound', bound: 'look-ahead' }
  const { onTrace, trace } = recordTrace()
  const result = solve(model, { ...options, onTrace })
  expect([trace.length, result.stats.nodes]).toEqual([5000, solve(model, options).stats.nodes])
  expect(renderReport(model, result, { trace })).toContain('"isWhole":false')
})
