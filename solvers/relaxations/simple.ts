import { SetAlgebra } from '../../src/fronts/set-algebra.js'
import type { Rows, Space } from '../../src/fronts/space.js'
import { type Indices, OPEN } from '../../src/model/tuples.js'
import type { Problem } from '../../src/problem/problem.js'
import type { Term } from '../../src/problem/terms.js'
import { immediately, type Pace, type Steps } from '../../src/run/pace.js'
import type { BoundType } from '../../src/run/run.js'
import type { BoundSet } from '../../src/search.js'
import { lastOf } from '../../src/graph/graph.js'

const LARGEST_NODE_SET = 256

/** The sets of a bound that is worked out without a pause, which must stay small whatever `setSize` asks for. */
export const nodeSets = <A>(space: Space<A>, pace: Pace, setSize = 1): SetAlgebra<A> =>
  new SetAlgebra(space, pace, Math.min(setSize, LARGEST_NODE_SET))

/**
 * Gives a function that multiplies a set by the best that each term can still do, and returns false when
 * some term cannot say.
 */
export function boundTerms<A>(space: Space<A>, pace: Pace, setSize = 1) {
  const sets = nodeSets(space, pace, setSize)
  const reached = space.rows()
  return (set: Rows<A>, terms: Iterable<Term<A>>, assignment: Indices): boolean => {
    for (const term of terms) {
      reached.length = 0
      if (!term.reach(assignment, reached)) return false
      pace.work += 4 + reached.length
      sets.reduce(reached)
      sets.multiply(set, reached)
      if (!space.hasUb && set.length > pace.thresholds.unmergedRows) return false
    }
    return true
  }
}

/** A bound on the whole problem that takes one pass over its tables. */
export function simpleRootBound<A>({ space, terms, sizes }: Problem<A>, pace: Pace): BoundSet<A> {
  const bound = space.unit()
  const soft = terms.filter((term) => !term.hard)
  return boundTerms(space, pace)(bound, soft, new Int32Array(sizes.length).fill(OPEN)) ? bound : undefined
}

/** By depth in an order, a bound on the terms that are not yet assigned there, as far up as one is known. */
export function* boundsByDepth<A>(
  { space, sizes, terms }: Problem<A>,
  positions: Int32Array,
  pace: Pace,
): Steps<BoundSet<A>[]> {
  const multiply = boundTerms(space, pace)
  const open = new Int32Array(sizes.length).fill(OPEN)
  const completed = softTermsByDepth(terms, positions)
  const bounds: BoundSet<A>[] = [...sizes.map(() => undefined), space.unit()]
  for (let depth = sizes.length - 1, later; depth >= 0 && (later = bounds[depth + 1]); depth--) {
    const bound = space.rows()
    bound.append(later)
    if (multiply(bound, completed[depth + 1], open)) bounds[depth] = bound
    if (pace.due(20)) yield
  }
  return bounds
}

/** The soft terms, by the depth at which their scopes are assigned. */
export function softTermsByDepth<A>(terms: readonly Term<A>[], positions: Int32Array): Term<A>[][] {
  const byDepth = Array.from({ length: positions.length + 1 }, (): Term<A>[] => [])
  for (const term of terms)
    if (!term.hard) byDepth[term.scope.length ? positions[lastOf(term.scope, positions)] + 1 : 0].push(term)
  return byDepth
}

export const simpleBound: BoundType = {
  name: 'simple',
  description: 'the assigned factors, times the best that each other factor can still do',
  create(node, run) {
    const { space, terms } = node.problem
    const multiply = boundTerms(space, run.pace, run.settings.setSize)
    const bound = space.rows()
    return immediately({
      evaluate() {
        bound.reset(node.settled, node.depth)
        const open = terms.filter((term, t) => node.openCounts[t] > 0 && !term.hard)
        run.pace.work += terms.length
        return multiply(bound, open, node.assignment) ? bound : undefined
      },
    })
  },
}
