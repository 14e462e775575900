import type { Problem } from '../../src/problem/problem.js'
import { FORBIDDEN, hardTable, NEUTRAL } from '../../src/problem/terms.js'

/** The stage of the task `all` that lists the assignments of a known front. The others are numbered parts. */
export const TIES = -1

/** A piece of a problem. It is its own name, so what is proved of it stays true whoever asked, and when. */
export interface Job {
  readonly stage: number
  /** The value indices left to some variables, ordered by variable. */
  readonly ranges: readonly (readonly [variable: number, low: number, high: number])[]
  /** The most that some lanes may hold, ordered by lane. */
  readonly limits: readonly (readonly [lane: number, most: number])[]
}

export const wholeStage = (stage: number): Job => ({ stage, ranges: [], limits: [] })

export const keyOf = ({ stage, ranges, limits }: Job): string => JSON.stringify([stage, ranges, limits])

export const holds = ({ ranges }: Job, assignment: Int32Array): boolean =>
  ranges.every(([x, low, high]) => low <= assignment[x] && assignment[x] <= high)

const replaced = <T extends readonly number[]>(items: readonly T[], item: T): T[] =>
  [...items.filter(([key]) => key !== item[0]), item].sort(([a], [b]) => a - b)

/** The assignments in which the variable's value is at most `upTo`, and the others. */
export function byValue(job: Job, variable: number, upTo: number, size: number): Job[] {
  const [, low, high] = job.ranges.find(([x]) => x === variable) ?? [variable, 0, size - 1]
  return [
    { ...job, ranges: replaced(job.ranges, [variable, low, Math.min(high, upTo)]) },
    { ...job, ranges: replaced(job.ranges, [variable, Math.max(low, upTo + 1), high]) },
  ]
}

/** For each lane, the values no worse in it than a solution's. That solution beats every value left out. */
export function aroundSolution(job: Job, lanes: readonly number[]): Job[] {
  return lanes.map((most, lane) => {
    const earlier = job.limits.find(([k]) => k === lane)?.[1] ?? Infinity
    return { ...job, limits: replaced(job.limits, [lane, Math.min(most, earlier)]) }
  })
}

/** The job's share of its stage's problem, over the same variables and values. */
export function restricted<A>(problem: Problem<A>, { ranges, limits }: Job): Problem<A> {
  const { sizes, values, terms, space } = problem
  const masks = ranges.map(([x, low, high]) => {
    const table = new Int32Array(sizes[x]).fill(FORBIDDEN).fill(NEUTRAL, low, high + 1)
    return hardTable([x], [sizes[x]], values, table)
  })
  const tighter = space.limits.slice()
  for (const [lane, most] of limits) tighter[lane] = Math.min(tighter[lane], most)
  return { ...problem, space: space.withLimits(tighter), terms: [...terms, ...masks] }
}
