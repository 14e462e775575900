import { solve } from '../../../index.js'
import { show } from '../../../src/show.js'

/** Every optimal assignment, by plain enumeration on the generic path. */
export const optimaOf = (model) => solve(model, { solver: 'enumerate', task: 'all', packed: false }).solutions

/** What is wrong with a result, given every optimum; undefined when nothing is. */
export function faultIn(result, optima, { algebra }, { task = 'front', count = Infinity } = {}) {
  const { status, solutions, bound } = result
  const uncovered = bound && optima.find(({ value }) => !bound.some((u) => algebra.covers(u, value)))
  if (uncovered) return `the bound ${show(bound)} misses ${show(uncovered.value)}`
  if (status === 'unproved') return undefined
  if (status !== (optima.length ? 'optimal' : 'infeasible')) return `the status is ${status}`
  const keys = solutions.map(({ assignment }) => show(assignment))
  const optimal = new Set(optima.map(({ assignment }) => show(assignment)))
  if (!keys.every((key) => optimal.has(key))) return `not all of ${show(solutions)} are optimal`
  const distinct = (list) =>
    list.filter((s, i) => list.findIndex((t) => algebra.equals(s.value, t.value)) === i)
  const different = task === 'all' ? new Set(keys).size : distinct(solutions).length
  const expected = Math.min(
    task === 'one' ? 1 : count,
    task === 'all' ? optima.length : distinct(optima).length,
  )
  if (solutions.length !== expected || different !== expected)
    return `${solutions.length} solutions, not ${expected}`
}
