import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import type { ModelDefinition, Variables } from '../../src/model/model.js'
import type { RunOptions } from '../../src/run/options.js'
import type { Result, Solution } from '../../src/run/result.js'
import { show } from '../../src/show.js'
import { solve } from '../solve.js'

export type Question = Pick<RunOptions<unknown>, 'task' | 'count'>

/** Every optimal assignment, by plain enumeration on the generic path. */
export const optimaOf = <A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
): readonly Solution<A, Vs>[] =>
  solve(model, { solver: 'enumerate', task: 'all', packed: false, guard: false }).solutions

/** What is wrong with a result, given every optimum; undefined when nothing is. */
export function faultIn<A, Vs extends Variables>(
  { status, solutions, bound }: Result<A, Vs>,
  optima: readonly Solution<A, Vs>[],
  { algebra }: { readonly algebra: ValueAlgebra<A> },
  { task = 'front', count = Infinity }: Question = {},
): string | undefined {
  const uncovered = bound && optima.find(({ value }) => !bound.some((u) => algebra.covers(u, value)))
  if (uncovered) return `the bound ${show(bound)} misses ${show(uncovered.value)}`
  if (status === 'unproved') return undefined
  if (status !== (optima.length ? 'optimal' : 'infeasible')) return `the status is ${status}`
  const keys = solutions.map(({ assignment }) => show(assignment))
  const optimal = new Set(optima.map(({ assignment }) => show(assignment)))
  if (!keys.every((key) => optimal.has(key))) return `not all of ${show(solutions)} are optimal`
  const distinct = (list: readonly Solution<A, Vs>[]) =>
    list.filter((s, i) => list.findIndex((t) => algebra.equals(s.value, t.value)) === i).length
  const different = task === 'all' ? new Set(keys).size : distinct(solutions)
  const expected = Math.min(task === 'one' ? 1 : count, task === 'all' ? optima.length : distinct(optima))
  if (solutions.length === expected && different === expected) return undefined
  return `${solutions.length} solutions of which ${different} differ, not ${expected}`
}
