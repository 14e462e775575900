import { tupleCount } from '../../../src/model/tuples.js'
import { laneRanges, type Problem } from '../../../src/problem/problem.js'
import { FORBIDDEN, TableTerm, type Term } from '../../../src/problem/terms.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import { hasRoomToShift } from '../elimination/dense-buckets.js'
import { denseTableOf } from '../elimination/dense-tables.js'
import { MOST_PAIRS, Network } from './network.js'
import { shiftToPairs, type WideTerm, WideTerms } from './wide-terms.js'

/** Any two variables of a term may come to share a table. */
export function hasSmallPairs<A>({ terms }: Problem<A>): boolean {
  return terms.every(({ radices }) => {
    const [widest = 0, second = 0] = radices.toSorted((a, b) => b - a)
    return widest * second <= MOST_PAIRS
  })
}

/** A binary table is held both ways round, and a wider one once. */
export const networkBytes = <A>({ terms, sizes }: Problem<A>): number =>
  terms.reduce((bytes, term) => {
    if (term.scope.length === 2) return bytes + 16 * tupleCount(term.scope, sizes)
    return bytes + (term instanceof TableTerm ? 8 * term.table.length : 0)
  }, 0)

/** Whether values pack into one integer, small enough for shifted costs to stay exact. */
export const canShiftCosts = <A>(problem: Problem<A>): boolean =>
  problem.space.isScalar && hasSmallPairs(problem) && hasRoomToShift(problem.terms)

/** What each row of a term costs in one direction, above the least that any does. */
function pricing<A>({ values, first, last }: Term<A>, weights: readonly number[]) {
  const sumOf = (row: number) => {
    let sum = 0
    for (let k = 0; k < weights.length; k++) sum += weights[k] * values.lanes[row * values.stride + k]
    return sum
  }
  let least = first < last ? Infinity : 0
  for (let row = first; row < last; row++) least = Math.min(least, sumOf(row))
  return { least, costOf: (row: number) => (row === FORBIDDEN ? Infinity : sumOf(row) - least) }
}

/** The network of one weighted sum of a packed problem's lanes. */
export function* buildNetwork<A>(
  problem: Problem<A>,
  pace: Pace,
  weights: readonly number[] = [1],
): Steps<{ network: Network; wide: WideTerms }> {
  const { sizes, space } = problem
  const network = new Network(sizes, pace)
  network.ceiling = laneRanges(problem).most.reduce(
    (sum, most, k) => sum + weights[k] * Math.min(most, space.limits[k]),
    1,
  )
  const wide: WideTerm[] = []
  const scratch = new Int32Array(sizes.length)
  for (const term of problem.terms) {
    const { scope } = term
    const { least, costOf } = pricing(term, weights)
    network.trail.add(network.boundCell, least)
    if (scope.length > 2 && !(term instanceof TableTerm)) {
      wide.push({ scope, cost: (assignment) => costOf(term.at(assignment)) })
      continue
    }
    const costs =
      term instanceof TableTerm
        ? new Float64Array(term.table.length)
        : denseTableOf(term, scope, sizes, [weights], scratch).data
    for (let i = 0; i < costs.length; i++)
      costs[i] = term instanceof TableTerm ? costOf(term.table[i]) : costs[i] - least
    if (scope.length === 0) network.trail.add(network.boundCell, costs[0])
    else if (scope.length === 1)
      costs.forEach((cost, a) => network.trail.add(network.offsets[scope[0]] + a, cost))
    else if (scope.length === 2) network.addTable(scope[0], scope[1], costs)
    else {
      const rest = shiftToPairs(network, scope, costs)
      if (rest) wide.push(rest)
    }
    if (pace.due(20 + 2 * costs.length)) yield
  }
  return { network, wide: new WideTerms(network, wide) }
}
