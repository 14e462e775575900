import { type Indices, OPEN } from '../model/tuples.js'
import { incidence, type Problem, usesOf } from '../problem/problem.js'
import { FORBIDDEN } from '../problem/terms.js'
import type { Pace, Steps } from './pace.js'

/**
 * Gives a function that mends an assignment in place, greedily: it keeps each old value that fits those kept
 * before it in the order, then gives each open variable its best value that fits. False when some variable has none.
 */
export function mender<A>(problem: Problem<A>, pace: Pace) {
  const { space, sizes, terms, resources, values } = problem
  const termsOf = incidence(sizes.length, terms)
  const uses = usesOf(problem)
  const [neutral, local, best] = [space.unit(), space.unit(), space.unit()]

  return function* (assignment: Indices, order: Iterable<number> = assignment.keys()): Steps<boolean> {
    const old = assignment.slice()
    const slack = resources.map(({ limit }) => limit)
    const openCounts = terms.map(({ scope }) => scope.length)
    /** Leaves in `local` the product of the terms that this value completes. */
    const fits = (x: number, value: number): boolean => {
      if (uses[x].some(({ resource, usage }) => usage[value] > slack[resource])) return false
      assignment[x] = value
      local.reset(neutral, 0)
      return termsOf[x].every((term) => {
        if (openCounts[term] > 1) return true
        const row = terms[term].at(assignment)
        if (row !== FORBIDDEN) space.concat(local, 0, local, 0, values, row)
        return row !== FORBIDDEN
      })
    }
    const settle = (x: number, value: number): void => {
      assignment[x] = value
      for (const { resource, usage } of uses[x]) slack[resource] -= usage[value]
      for (const term of termsOf[x]) openCounts[term]--
    }
    const open: number[] = []
    for (const x of order) {
      const value = old[x]
      if (value !== OPEN && fits(x, value)) settle(x, value)
      else open.push(x)
      if (pace.due(1 + termsOf[x].length)) yield
    }
    for (const x of open) {
      let chosen = OPEN
      for (let value = 0; value < sizes[x]; value++) {
        if (!fits(x, value) || (chosen !== OPEN && !space.better(local, 0, best, 0))) continue
        best.reset(local, 0)
        chosen = value
      }
      if (chosen === OPEN) return false
      settle(x, chosen)
      if (pace.due(sizes[x] * (1 + termsOf[x].length))) yield
    }
    return true
  }
}
