import type { Problem } from '../../src/problem/problem.js'
import { FORBIDDEN, hardTable, NEUTRAL } from '../../src/problem/terms.js'
import type { Indices } from '../../src/model/tuples.js'

/** The stage of the task `all` that lists the assignments of a known front. The others are numbered parts. */
export const TIES = -1

type LaneBound = readonly [lane: number, bound: number]

/** A piece of a problem. It is its own name, so what is proved of it stays true whoever asked, and when. */
export interface Job {
  readonly stage: number
  /** The value indices left to some variables, ordered by variable. */
  readonly ranges: readonly (readonly [variable: number, low: number, high: number])[]
  /** The most that some lanes may hold, ordered by lane. */
  readonly limits: readonly LaneBound[]
  /** The least. A solution below one is not wrong, but is another job's to find. */
  readonly floors: readonly LaneBound[]
  /** Whether another thread runs the favourite on the same piece. It is advice, and no part of the name. */
  readonly isSupport?: boolean
}

export const wholeStage = (stage: number): Job => ({ stage, ranges: [], limits: [], floors: [] })

export const keyOf = ({ stage, ranges, limits, floors }: Job): string =>
  JSON.stringify([stage, ranges, limits, floors])

export const holds = ({ ranges }: Job, assignment: Indices): boolean =>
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

function tightened(bounds: readonly LaneBound[], lane: number, bound: number, tighter: typeof Math.min) {
  const earlier = bounds.find(([k]) => k === lane)?.[1] ?? bound
  return replaced<LaneBound>(bounds, [lane, tighter(earlier, bound)])
}

/**
 * The totals that are no worse than a solution's in the lane, and the others. With two lanes, the solution beats
 * any of those others that is also worse in the second.
 */
export function byLane(job: Job, lane: number, solution: readonly number[]): Job[] {
  const limitedIn = (k: number) => tightened(job.limits, k, solution[k], Math.min)
  return [
    { ...job, limits: limitedIn(lane) },
    {
      ...job,
      limits: solution.length === 2 ? limitedIn(1 - lane) : job.limits,
      floors: tightened(job.floors, lane, solution[lane] + 1, Math.max),
    },
  ]
}

/** By lane, the least that is the job's to find. */
export function floorsOf({ floors }: Job, width: number): number[] {
  const lowest = new Array<number>(width).fill(-Infinity)
  for (const [lane, least] of floors) lowest[lane] = least
  return lowest
}

/** The job's share of its stage's problem, over the same variables and values. */
export function restricted<A>(problem: Problem<A>, job: Job): Problem<A> {
  const { ranges, limits } = job
  const { sizes, values, terms, space } = problem
  const masks = ranges.map(([x, low, high]) => {
    const table = new Int32Array(sizes[x]).fill(FORBIDDEN).fill(NEUTRAL, low, high + 1)
    return hardTable([x], [sizes[x]], values, table)
  })
  const tighter = space.limits.slice()
  for (const [lane, most] of limits) tighter[lane] = Math.min(tighter[lane], most)
  const floors = floorsOf(job, tighter.length)
  return { ...problem, space: space.withLimits(tighter), floors, terms: [...terms, ...masks] }
}
