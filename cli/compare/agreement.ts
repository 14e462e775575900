import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import type { Task } from '../../src/run/options.js'
import type { Status } from '../../src/run/result.js'
import { show } from '../../src/show.js'

/** What a run says of a problem. Each of its values is that of a solution. */
export interface Claim<A> {
  readonly status: Status
  readonly task?: Task
  readonly count?: number
  readonly values: readonly A[]
  readonly bound?: readonly A[]
}

/** Whether it has proved that it lists every optimal value. */
const isWhole = <A>({ task = 'front', count = Infinity, values }: Claim<A>): boolean =>
  task !== 'one' && values.length < count

/** How another run contradicts what this one has proved. */
function refutation<A>(algebra: ValueAlgebra<A>, own: Claim<A>, other: Claim<A>): string | undefined {
  if (own.status === 'unproved') return undefined
  if (own.status === 'infeasible' && other.values.length > 0)
    return 'a solution exists, yet one proves that none does'
  for (const value of own.values) {
    const betterIn = ({ values }: Claim<A>) => values.filter((rival) => algebra.better(rival, value))
    // Only a ranking lists values that others beat, and it must then list all of those.
    const [listed, found] = [own.task === 'ranked' ? betterIn(own) : [], betterIn(other)]
    if (found.length > listed.length) return `one proves ${show(value)}, and the other has ${show(found[0])}`
  }
  const isAnswered = (value: A) =>
    own.values.some((held) => algebra.equals(held, value) || algebra.better(held, value))
  const missed = isWhole(own) ? other.values.filter((value) => !isAnswered(value)) : []
  if (missed.length > 0) return `a proved front lacks ${show(missed[0])}`
  if (own.task === 'ranked' && isWhole(own) && other.values.length > own.values.length)
    return `one proves that there are ${own.values.length} solutions, and the other has ${other.values.length}`
  const isAll = (claim: Claim<A>) => claim.status === 'optimal' && claim.task === 'all'
  if (isAll(own) && isWhole(own) && isAll(other) && other.values.length > own.values.length)
    return `one lists ${own.values.length} optimal assignments, and the other ${other.values.length}`
  return undefined
}

function faultOfBound<A>(algebra: ValueAlgebra<A>, own: Claim<A>, other: Claim<A>): string | undefined {
  const isReached = (value: A) => (limit: A) => algebra.better(limit, value) || algebra.equals(limit, value)
  const beyond = own.values.filter((value) => other.bound && !other.bound.some(isReached(value)))
  if (beyond.length > 0) return `a bound rules out the solution ${show(beyond[0])}`
  if (own.status === 'unproved') return undefined
  const optima = own.values.filter(
    (value) => own.task !== 'ranked' || !own.values.some((a) => algebra.better(a, value)),
  )
  const uncovered = optima.filter((value) => other.bound?.every((limit) => !algebra.covers(limit, value)))
  return uncovered.length > 0 ? `a bound rules out the optimum ${show(uncovered[0])}` : undefined
}

/** Why two runs on one problem cannot both be right. Undefined if they can. */
export const disagreement = <A>(algebra: ValueAlgebra<A>, a: Claim<A>, b: Claim<A>): string | undefined =>
  refutation(algebra, a, b) ??
  refutation(algebra, b, a) ??
  faultOfBound(algebra, a, b) ??
  faultOfBound(algebra, b, a)
