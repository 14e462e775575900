import { describe, expect, it } from 'vitest'
import {
  defineAlgebra,
  lexicographic,
  pareto,
  solve,
  solveSequence,
  solveSequenceAsync,
  weighted,
} from '../../index.js'

const objectives = (limit) => [
  { name: 'p', goal: 'min', ...(limit !== undefined && { limit }) },
  { name: 'q', goal: 'min' },
]
const A = [[0, 9], [4, 5], [8, 0]] // prettier-ignore
const B = [[5, 1], [6, 0], [7, 7]] // prettier-ignore
const modelOf = (tables, algebra = pareto({ objectives: objectives() })) => ({
  algebra,
  variables: Object.entries(tables).map(([name, table]) => ({ name, values: [...table.keys()] })),
  factors: Object.entries(tables).map(([name, table]) => ({ scope: [name], table })),
})
const valuesOf = ({ solutions }) => solutions.map(({ value }) => value)

/** How many components each step reused, once its answer is seen to be the cold one. */
function reused(models, options) {
  return [...solveSequence(models, options)].map((result, at) => {
    expect(valuesOf(result)).toEqual(valuesOf(solve(models[at], options)))
    return result.stats.counters.reusedComponents
  })
}

describe('solveSequence', () => {
  it.each([true, false])('reuses untouched components, whatever their names (packed: %s)', (packed) => {
    const steps = [{ a: A, b: B }, { a: A, b: B.toReversed() }, { c: B, d: A }, { c: B, d: A }] // prettier-ignore
    expect(reused(steps.map((tables) => modelOf(tables)), { packed })).toEqual([0, 1, 1, 2]) // prettier-ignore
  })

  it('does no search for a problem that has not changed', () => {
    const model = modelOf({ a: A })
    const [first, second] = solveSequence([model, model], { solver: 'branch-and-bound', task: 'all' })
    expect(first.stats.nodes).toBeGreaterThan(0)
    expect(second).toMatchObject({ solutions: first.solutions, stats: { nodes: 0 } })
  })

  it('keeps values that a limit hid, for when the limit or another component makes room', () => {
    const limited = (limit, b) => modelOf({ a: A, b }, pareto({ objectives: objectives(limit) }))
    expect(reused([limited(6, B), limited(6, [[-3, 0]]), limited(1, B), limited(20, B)])).toEqual([
      0, 1, 1, 2,
    ])
  })

  it('solves a lone component again when its limit changes', () => {
    const steps = [3, 3, 8].map((limit) => modelOf({ a: A }, pareto({ objectives: objectives(limit) })))
    expect(reused(steps)).toEqual([0, 1, 0])
  })

  it.each([pareto, lexicographic])(
    'sees through a change of scale that another component causes',
    (order) => {
      const steps = [B, [[0.125, 700.5]]].map((b) =>
        modelOf({ a: A, b }, order({ objectives: objectives() })),
      )
      expect(reused(steps)).toEqual([0, 1])
    },
  )

  it.each([true, false])('does not reuse a front under another order (packed: %s)', (packed) => {
    const steps = ['min', 'max'].map((goal) => modelOf({ a: [1, 2], b: [3, 5, 4] }, weighted({ goal })))
    expect(reused(steps, { packed })).toEqual([0, 0])
  })

  it('notices a value that was changed in place', () => {
    const algebra = defineAlgebra({
      name: 'boxed',
      empty: { n: 0 },
      concat: (a, b) => ({ n: a.n + b.n }),
      equals: (a, b) => a.n === b.n,
      better: (a, b) => a.n < b.n,
    })
    const table = [{ n: 1 }, { n: 2 }]
    const model = modelOf({ a: table, b: [{ n: 0 }] }, algebra)
    const results = solveSequence([model, model])
    expect(valuesOf(results.next().value)).toEqual([{ n: 1 }])
    table[0].n = 3
    expect(valuesOf(results.next().value)).toEqual([{ n: 2 }])
  })

  it('refuses what is not a list of models', () => {
    expect(() => [...solveSequence(modelOf({ a: A }))]).toThrow('models: expected an array')
  })
})

it('solveSequenceAsync takes a model only when asked, and ends once aborted', async () => {
  let taken = 0
  async function* endless() {
    for (;;) yield modelOf({ a: A, b: [[++taken, 0]] })
  }
  const controller = new AbortController()
  const seen = []
  for await (const { status, stats } of solveSequenceAsync(endless(), { signal: controller.signal })) {
    if (seen.push([taken, status, stats.counters.reusedComponents > 0]) === 2) controller.abort()
  }
  expect(seen).toEqual([[1, 'optimal', false], [2, 'optimal', true]]) // prettier-ignore
})

describe('warmStart', () => {
  const model = {
    ...modelOf({ a: [0, 1, 2], b: [5, 3, 1], c: [0, 4] }, weighted()),
    constraints: [{ type: 'forbid', scope: ['a', 'c'], tuples: [[1, 0]] }],
  }
  // eslint-disable-next-line require-yield
  const idle = { name: 'idle', description: 'does nothing', tasks: ['front'], *solve() { return 'approximate' } } // prettier-ignore
  const startedFrom = (assignment) =>
    solve(model, {
      solver: 'idle',
      plugins: [{ name: 'idle', solvers: [idle] }],
      warmStart: { solutions: [{ value: -99, assignment }] },
    }).solutions

  it.each([
    ['a new variable', { a: 2, c: 1, gone: 7 }, { a: 2, b: 2, c: 1 }, 7],
    ['a lost or senseless value', { a: 2, b: 'old', c: {} }, { a: 2, b: 2, c: 0 }, 3],
    ['a value that is now forbidden', { a: 1, b: 0, c: 0 }, { a: 1, b: 0, c: 1 }, 10],
  ])('mends %s', (_, old, assignment, value) => {
    expect(startedFrom(old)).toEqual([{ value, assignment }])
  })

  it.each([[null], [{}], [{ assignment: 3 }], [undefined]])('names the place of %j', (junk) => {
    expect(() => solve(model, { warmStart: { solutions: [{ assignment: {} }, junk] } })).toThrow(
      'options.warmStart.solutions[1].assignment: expected an object',
    )
  })
})
