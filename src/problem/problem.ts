import type { Rows, Space } from '../fronts/space.js'
import type { Variable } from '../model/model.js'
import type { DomainStore, Propagator } from '../propagator.js'
import { FORBIDDEN, NEUTRAL, type Term } from './terms.js'
import type { Indices } from '../model/tuples.js'

/** A capacity that can bind, kept out of the graph. Usage is whole, and the least of each row is zero. */
export interface Resource {
  readonly scope: readonly number[]
  readonly usage: readonly (readonly number[])[]
  readonly limit: number
  /** The largest total usage, which is above the limit. */
  readonly most: number
}

/** `codes` numbers each variable's values, so that the values which count as one share a number. */
interface Coded {
  readonly scope: readonly number[]
  readonly codes: readonly (readonly number[])[]
}

export interface AllDifferent extends Coded {
  readonly kind: 'all-different'
}

/** Limits on how many variables take each code. */
export interface Counts extends Coded {
  readonly kind: 'counts'
  readonly atLeast: readonly number[]
  readonly atMost: readonly number[]
}

/** A constraint as a whole, which prunes more than its pieces do. */
export type GlobalConstraint =
  | AllDifferent
  | Counts
  | {
      readonly kind: 'typed'
      readonly scope: readonly number[]
      propagator(store: DomainStore, scope: readonly number[]): Propagator
    }

/** What engines solve: variables and values are indices, and values of the algebra are rows. */
export interface Problem<A> {
  readonly space: Space<A>
  /** The domain size of each variable. */
  readonly sizes: readonly number[]
  /** @internal What each variable is in the model, for traces. */
  readonly variables?: readonly (Variable | undefined)[]
  /** The rows that the terms point to. */
  readonly values: Rows<A>
  readonly terms: readonly Term<A>[]
  readonly resources: readonly Resource[]
  /** The terms and resources imply these, so an engine may ignore them. */
  readonly globals?: readonly GlobalConstraint[]
  /** In a job: a total below one of these, by lane, is another job's to find. An engine may ignore that. */
  readonly floors?: readonly number[]
}

/** Makes `out` hold the value of a complete assignment; false when it is forbidden. Limits are not applied. */
export function price<A>(problem: Problem<A>, assignment: Indices, out: Rows<A>): boolean {
  const { space, values } = problem
  out.reset(values, NEUTRAL)
  for (const term of problem.terms) {
    const row = term.at(assignment)
    if (row === FORBIDDEN) return false
    if (row !== NEUTRAL) space.concat(out, 0, out, 0, values, row)
  }
  return problem.resources.every(
    ({ scope, usage, limit }) => scope.reduce((used, x, i) => used + usage[i][assignment[x]], 0) <= limit,
  )
}

/** Whether it has whole terms. Its ranges may then be too wide to list, so only engines that take intervals can solve it. */
export const hasIntervals = <A>({ terms }: Problem<A>): boolean => terms.some(({ whole }) => whole)

/** What an assignment leaves of each resource. */
export const slackOf = (
  { resources }: Pick<Problem<unknown>, 'resources'>,
  assignment: Int32Array,
): Float64Array =>
  Float64Array.from(resources, ({ scope, usage, limit }) =>
    scope.reduce((left, x, i) => left - usage[i][assignment[x]], limit),
  )

/** Numbers every (variable, value) pair: the pair is `offsets[variable] + value`. The last entry is the count. */
export function literalOffsets(sizes: readonly number[]): Int32Array {
  const offsets = new Int32Array(sizes.length + 1)
  sizes.forEach((size, x) => (offsets[x + 1] = offsets[x] + size))
  return offsets
}

/** For each pair numbered by `literalOffsets`, its variable. */
export function literalVariables(offsets: Int32Array): Int32Array {
  const variables = new Int32Array(offsets[offsets.length - 1])
  for (let x = 0; x + 1 < offsets.length; x++) variables.fill(x, offsets[x], offsets[x + 1])
  return variables
}

/** For each variable, the positions of the items whose scope holds it. */
export function incidence(
  count: number,
  items: readonly { readonly scope: readonly number[] }[],
): number[][] {
  const lists = Array.from({ length: count }, (): number[] => [])
  items.forEach(({ scope }, i) => scope.forEach((x) => lists[x].push(i)))
  return lists
}

export interface Use {
  readonly resource: number
  /** By value. */
  readonly usage: readonly number[]
  readonly most: number
}

export const largest = (numbers: readonly number[]): number =>
  numbers.reduce((a, b) => Math.max(a, b), -Infinity)

/** For each variable, the resources that it uses. */
export function usesOf({ sizes, resources }: Pick<Problem<unknown>, 'sizes' | 'resources'>): Use[][] {
  const uses = sizes.map((): Use[] => [])
  resources.forEach(({ scope, usage }, resource) => {
    let most = 0
    scope.forEach((x, i) => {
      // The variables of a count share one row.
      if (usage[i] !== usage[i - 1]) most = largest(usage[i])
      uses[x].push({ resource, usage: usage[i], most })
    })
  })
  return uses
}

/** What each (variable, value) pair uses of a resource, by the numbers of `literalOffsets`. */
export function literalUsage(
  offsets: Int32Array,
  resource: Pick<Resource, 'scope' | 'usage'> | undefined,
): Float64Array {
  const usage = new Float64Array(offsets[offsets.length - 1])
  resource?.scope.forEach((x, i) => usage.set(resource.usage[i], offsets[x]))
  return usage
}

/** The least that these terms can put in each lane between them. */
export function floorOf<A>(space: Space<A>, terms: Iterable<Term<A>>): Float64Array {
  const floor = new Float64Array(space.width)
  for (const term of terms) term.addFloor(floor)
  return floor
}

/** The least and the most that a total can hold in each lane. */
export function laneRanges<A>({ space, terms }: Problem<A>): { least: Float64Array; most: Float64Array } {
  const most = new Float64Array(space.width)
  for (const { values, first, last, hard } of terms) {
    for (let k = 0; k < space.width && !hard && first < last; k++) {
      let own = -Infinity
      for (let row = first; row < last; row++) own = Math.max(own, values.lanes[row * values.stride + k])
      most[k] += own
    }
  }
  return { least: floorOf(space, terms), most }
}
