import { allowedTuples, forbiddenTuples } from '../../src/problem/listings.js'
import type { GlobalConstraint, Problem } from '../../src/problem/problem.js'
import { FORBIDDEN, SparseTerm, type Term } from '../../src/problem/terms.js'
import type { Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { allDifferent } from './all-different.js'
import { Cardinality } from './cardinality.js'
import { Clauses } from './clauses.js'
import { Linear } from './linear.js'
import type { SupportSearch } from './predicate.js'
import { Table } from './table.js'
import { pairedSides } from '../../src/problem/sums.js'

function propagatorOf(store: Store, global: GlobalConstraint, pace: Pace): Propagator {
  if (global.kind === 'all-different') return allDifferent(store, global, pace)
  return global.kind === 'counts'
    ? new Cardinality(store, global, pace)
    : global.propagator(store, global.scope)
}

/** For a problem's resources and global constraints, and for the lists of allowed tuples that have no table. */
export function constraintPropagators<A>(store: Store, problem: Problem<A>, pace: Pace): Propagator[] {
  const { resources, globals = [], terms } = problem
  const propagators: Propagator[] = pairedSides(resources).map((sides) => new Linear(store, sides, pace))
  for (const term of terms.filter(isAllowList))
    propagators.push(new Table(store, term.scope, allowedTuples(term) ?? [], pace))
  return propagators.concat(globals.map((global) => propagatorOf(store, global, pace)))
}

const isAllowList = <A>(term: Term<A>): boolean => term instanceof SparseTerm && term.fallback === FORBIDDEN

/** For the forbidden entries of all other terms. Between them they reject every whole tuple that is forbidden. */
export function entryPropagators<A>(
  store: Store,
  { terms }: Problem<A>,
  supports: SupportSearch,
  pace: Pace,
): Propagator[] {
  const clauses = new Clauses(store, pace)
  const propagators: Propagator[] = [clauses]
  for (const term of terms) {
    if (!term.canForbid || isAllowList(term)) continue
    const { scope, radices } = term
    // Clauses one by one are as strong as forward checking, but only a single one is as strong as arc consistency.
    const most = supports.full
      ? 1
      : Math.max(pace.thresholds.wideNogoods, scope.length <= 2 ? 2 * (radices[0] ?? 1) : 0)
    const forbidden = forbiddenTuples(term, most)
    for (const tuple of forbidden ?? []) clauses.forbid(scope, tuple)
    if (forbidden && (forbidden.length <= most || !supports.full)) continue
    const allowed = supports.full && scope.length > 2 ? allowedTuples(term) : undefined
    const forbids = (assignment: Int32Array) => term.at(assignment) === FORBIDDEN
    propagators.push(
      allowed ? new Table(store, scope, allowed, pace) : supports.propagatorOf({ scope, forbids }),
    )
  }
  return propagators
}
