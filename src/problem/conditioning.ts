import type { Rows } from '../fronts/space.js'
import { nextTuple, tupleCount, tupleKey } from '../model/tuples.js'
import type { Pace } from '../run/pace.js'
import type { Problem } from './problem.js'
import { sidesOf } from './sums.js'
import { constantTerm, FORBIDDEN, NEUTRAL, SparseTerm, TableTerm, type Term } from './terms.js'

/** What is left of a term when only these of its variables may change. */
function remainderOf<A>(
  term: Term<A>,
  open: readonly number[],
  scope: readonly number[],
  assignment: Int32Array,
  values: Rows<A>,
): Term<A> {
  const radices = open.map((x) => term.radices[term.scope.indexOf(x)])
  const first = values.length
  const copied = (row: number) =>
    row === FORBIDDEN ? row : term.hard ? NEUTRAL : values.push(term.values, row)
  const placement = () => ({
    scope,
    radices,
    values,
    first: term.hard ? NEUTRAL : first,
    last: term.hard ? NEUTRAL + 1 : values.length,
  })
  if (term instanceof SparseTerm) {
    const isOpen = term.scope.map((x) => open.includes(x))
    const kept = [...term.rows.keys()].filter((at) =>
      term.listing.tuples[at].every((value, i) => isOpen[i] || value === assignment[term.scope[i]]),
    )
    const tuples = kept.map((at) => term.listing.tuples[at].filter((_, i) => isOpen[i]))
    const [rows, fallback] = [kept.map((at) => copied(term.rows[at])), copied(term.fallback)]
    const positions = new Map(tuples.map((tuple, at) => [tupleKey(tuple, radices), at]))
    return new SparseTerm(
      { ...placement(), wide: term.wide && kept.length > 0 },
      { tuples, positions },
      rows,
      fallback,
    )
  }
  const [saved, tuple] = [open.map((x) => assignment[x]), open.map(() => 0)]
  const table: number[] = []
  do {
    open.forEach((x, i) => (assignment[x] = tuple[i]))
    table.push(copied(term.at(assignment)))
  } while (nextTuple(tuple, radices))
  open.forEach((x, i) => (assignment[x] = saved[i]))
  return new TableTerm(placement(), Int32Array.from(table))
}

/**
 * The problem over some of its variables, with the others as they are in a solution. Undefined when a term would
 * leave too large a table.
 */
export function conditioned<A>(
  problem: Problem<A>,
  variables: readonly number[],
  solution: Int32Array,
  pace: Pace,
): Problem<A> | undefined {
  const { space, sizes } = problem
  const local = new Int32Array(sizes.length).fill(-1)
  variables.forEach((x, i) => (local[x] = i))
  const assignment = solution.slice()
  const values = space.unit()
  const constant = values.push(values, NEUTRAL)
  const terms: Term<A>[] = [constantTerm(values, constant)]
  for (const term of problem.terms) {
    pace.work += 10 + 2 * term.scope.length
    if (!term.scope.some((x) => local[x] >= 0)) {
      const row = term.at(assignment)
      if (row === FORBIDDEN) return undefined
      if (row !== NEUTRAL) space.concat(values, constant, values, constant, term.values, row)
      continue
    }
    const open = term.scope.filter((x) => local[x] >= 0)
    const scope = open.map((x) => local[x])
    const isWhole = open.length === term.scope.length
    const size = term instanceof SparseTerm ? term.rows.length * term.scope.length : tupleCount(open, sizes)
    if (!isWhole && size > pace.thresholds.visitedTuples) return undefined
    pace.work += 100 + 10 * (isWhole ? term.last - term.first : size)
    const left = isWhole ? term.moveTo(scope, values) : remainderOf(term, open, scope, assignment, values)
    if (!left.hard || left.canForbid) terms.push(left)
  }
  const resources = problem.resources.flatMap(({ scope, usage, limit }) => {
    pace.work += 10 + 6 * scope.length
    const open = [...scope.keys()].filter((i) => local[scope[i]] >= 0)
    const atMost = scope.reduce((left, x, i) => (local[x] < 0 ? left - usage[i][assignment[x]] : left), limit)
    return open.length === 0
      ? []
      : sidesOf({
          scope: open.map((i) => local[scope[i]]),
          usage: open.map((i) => usage[i]),
          atLeast: -Infinity,
          atMost,
        })
  })
  return { space, sizes: variables.map((x) => sizes[x]), values, terms, resources }
}
