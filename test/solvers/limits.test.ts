import { expect, expectTypeOf, it } from 'vitest'
import { createModel, inspect, pareto, solve, solveAsync, weighted } from '../../index.js'

const binary = (count) => Array.from({ length: count }, (_, i) => ({ name: `x${i}`, values: [0, 1] }))
const noise = (i) => ((i * 2654435761) >>> 7) % 17

/** Every pair of variables shares a table, so no engine finishes soon. */
function dense(count) {
  const variables = binary(count)
  const pairs = variables.flatMap((a, i) => variables.slice(0, i).map((b) => [a.name, b.name]))
  const factors = pairs.map((scope, i) => ({ scope, table: [0, 1, 2, 3].map((j) => noise(4 * i + j)) }))
  return createModel({ algebra: weighted(), variables, factors })
}

it('searches a chain of 20,000 variables without recursion', () => {
  const variables = binary(20_000)
  const factors = variables.slice(1).map(({ name }, i) => ({ scope: [`x${i}`, name], table: [2, 1, 1, 2] }))
  const result = solve(createModel({ algebra: weighted(), variables, factors }), {
    solver: 'branch-and-bound',
  })
  expect([result.status, result.solutions[0].value]).toEqual(['optimal', 19_999])
})

it('refuses an elimination that cannot fit, and says what it would need', () => {
  const result = solve(dense(40), { solver: 'bucket-elimination' })
  expect(result).toMatchObject({ status: 'unproved', reason: 'memory' })
  expect(result.warnings[0]).toMatch(/^bucket elimination would need \d+ MB, over the memory limit/)
  expect(inspect(dense(40))).toMatchObject({ width: 39, components: 1 })
})

it('keeps the best found and a bound when it is aborted', async () => {
  const controller = new AbortController()
  const options = { solver: 'branch-and-bound', maxVariables: 3, signal: controller.signal }
  const result = await solveAsync(dense(80), { ...options, onSolutions: () => controller.abort() })
  expect(result).toMatchObject({ status: 'unproved', reason: 'aborted' })
  expect(result.bound[0]).toBeLessThan(result.solutions[0].value)
})

it('says which engine cannot do a task', () => {
  expect(() => solve(dense(3), { solver: 'bucket-elimination', task: 'all' })).toThrow(
    expect.objectContaining({ code: 'unsupported' }),
  )
})

it('keeps a wide capacity and a wide sparse factor out of tables', () => {
  const variables = binary(60)
  const scope = variables.map(({ name }) => name)
  const model = createModel({
    algebra: weighted({ goal: 'max' }),
    variables,
    factors: scope.map((name, i) => ({ scope: [name], table: [0, i] })),
    constraints: [{ type: 'cardinality', scope, counts: [{ value: 1, atMost: 2 }] }],
  })
  expect(inspect(model)).toMatchObject({ width: 0, resources: 1 })
  expect(solve(model, { solver: 'bucket-elimination' }).solutions[0].value).toBe(59 + 58)
  const bonus = { scope, default: 0, tuples: [{ when: scope.map((_, i) => Number(i < 2)), value: 500 }] }
  expect(solve({ ...model, factors: [...model.factors, bonus] }).solutions[0].value).toBe(501)
})

it("gives a solution the algebra's type and the model's names", () => {
  const model = createModel({
    algebra: pareto({ objectives: [{ name: 'joy', goal: 'max' }] }),
    variables: [{ name: 'food', values: ['soup', 'pie'] }],
    factors: [{ scope: ['food'], table: [[1], [2]] }],
  })
  const [solution] = solve(model).solutions
  expectTypeOf(solution.value).toEqualTypeOf<readonly number[]>()
  expectTypeOf(solution.assignment).toEqualTypeOf<{ readonly food: 'soup' | 'pie' }>()
  expect(solution).toEqual({ value: [2], assignment: { food: 'pie' } })
})
