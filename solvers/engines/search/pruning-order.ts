import { inSpace } from '../../../src/problem/parts.js'
import type { Problem } from '../../../src/problem/problem.js'
import type { Run } from '../../../src/run/run.js'

/**
 * The problem with its bounds computed in the algebra's stronger order for this task, if it has one. Only
 * bound sets are thinned by it: the archive keeps the algebra as it is.
 */
export function withPruningOrder<A>({ problem, archive }: Run<A>): Problem<A> | undefined {
  const { space } = problem
  const { algebra } = space
  const uncapped = archive.task === 'all' && archive.count === Infinity
  const stronger = archive.task === 'one' ? algebra.pruning?.one : uncapped ? algebra.pruning?.all : undefined
  if (!stronger || space.packing) return undefined
  return inSpace(
    problem,
    space.withAlgebra({ ...algebra, covers: (a, b) => stronger(a, b) || algebra.covers(a, b) }),
  )
}
