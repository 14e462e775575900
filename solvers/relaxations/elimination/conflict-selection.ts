// Under unary costs, a mini-bucket of conflicts alone says nothing, and one that parts two costs loses both. So the
// tensest conflicts are chosen for as long as no bucket must be split, and the others are left out.
import { lastOf, positionsIn } from '../../../src/graph/graph.js'
import { tupleCount } from '../../../src/model/tuples.js'
import { forbiddenTuples } from '../../../src/problem/listings.js'
import type { Term } from '../../../src/problem/terms.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import type { BucketLimits } from './plan.js'

/** A term that forbids more tuples is no mere conflict. */
const MOST_FORBIDDEN = 64

/** For each variable, the odds of its values if it takes a cheapest one, and what the next dearer one costs. */
function preferences<A>(terms: readonly Term<A>[], sizes: readonly number[]) {
  const costs = sizes.map((size) => new Array<number>(size).fill(0))
  const assignment = new Int32Array(sizes.length)
  for (const term of terms) {
    const { scope, values } = term
    for (let value = 0; scope.length === 1 && value < sizes[scope[0]]; value++) {
      assignment[scope[0]] = value
      const row = term.at(assignment)
      if (row < 0) costs[scope[0]][value] = Infinity
      for (let k = 0; row > 0 && k < values.space.valueWidth; k++)
        costs[scope[0]][value] += values.lanes[row * values.stride + k]
    }
  }
  return costs.map((own) => {
    const least = own.reduce((a, b) => Math.min(a, b))
    const next = own.reduce((a, b) => (b > least ? Math.min(a, b) : a), Infinity)
    const cheapest = own.filter((cost) => cost === least).length
    return {
      odds: own.map((cost) => Number(cost === least) / cheapest),
      stake: next < Infinity ? next - least : 0,
    }
  })
}

/**
 * The hard terms that their last variable can always keep, the tensest first; none unless all costs are unary. Tension
 * is how likely the cheapest values are to break a term, times the least that giving way costs.
 */
export function* conflictsIn<A>(
  terms: readonly Term<A>[],
  sizes: readonly number[],
  order: readonly number[],
  pace: Pace,
): Steps<number[]> {
  if (terms.every(({ hard }) => hard) || terms.some(({ hard, scope }) => !hard && scope.length > 1)) return []
  const positions = positionsIn(order, sizes.length)
  const wishes = preferences(terms, sizes)
  const conflicts: { term: number; tension: number }[] = []
  for (let term = 0; term < terms.length; term++) {
    const { scope } = terms[term]
    const tuples = scope.length > 1 && forbiddenTuples(terms[term], MOST_FORBIDDEN)
    if (pace.due(50)) yield
    if (!tuples) continue
    const last = scope.indexOf(lastOf(scope, positions))
    if (new Set(tuples.map((tuple) => tuple[last])).size === sizes[scope[last]]) continue
    let odds = 0
    for (const tuple of tuples) odds += tuple.reduce((all, value, i) => all * wishes[scope[i]].odds[value], 1)
    conflicts.push({
      term,
      tension: odds * scope.reduce((least, x) => Math.min(least, wishes[x].stake), Infinity),
    })
  }
  return conflicts.sort((a, b) => b.tension - a.tension).map(({ term }) => term)
}

/** The conflicts that must be left out for the others to be eliminated within the limits. */
export function* idleConflicts(
  conflicts: readonly number[],
  scopes: readonly (readonly number[])[],
  sizes: readonly number[],
  order: readonly number[],
  { maxVariables, maxTableSize }: BucketLimits,
  pace: Pace,
): Steps<Set<number>> {
  const positions = positionsIn(order, sizes.length)
  const none: readonly number[] = []
  /** For each variable, the scope of its message. */
  const separators = sizes.map(() => none)
  function admits(scope: readonly number[]): boolean {
    const changes: [number, readonly number[]][] = []
    for (let passed = scope; passed.length > 1;) {
      const x = lastOf(passed, positions)
      const own = separators[x]
      const added = passed.filter((y) => y !== x && !own.includes(y))
      pace.work += 10 + own.length * passed.length
      if (added.length === 0) break
      passed = own.concat(added)
      if (passed.length >= maxVariables || sizes[x] * tupleCount(passed, sizes) > maxTableSize) return false
      changes.push([x, passed])
    }
    for (const [x, separator] of changes) separators[x] = separator
    return true
  }
  const refused: number[] = []
  for (const term of conflicts) {
    if (!admits(scopes[term])) refused.push(term)
    if (pace.due(0)) yield
  }
  // Later ones may have made room for it.
  const isWithin = (scope: readonly number[], x = lastOf(scope, positions)) =>
    scope.every((y) => y === x || separators[x].includes(y))
  return new Set(refused.filter((term) => !isWithin(scopes[term])))
}
