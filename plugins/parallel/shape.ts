import { auto } from '../../solvers/portfolio/auto.js'
import { bitsOf } from '../../src/model/tuples.js'
import { namesSearchPart } from '../../src/plugin.js'
import { hasIntervals } from '../../src/problem/problem.js'
import type { Run, Solver } from '../../src/run/run.js'

/**
 * How a problem's work divides.
 * - `tree`: it is a search, which prefixes divide without waste.
 * - `front`: subproblems recur, but the engine can be aimed at one stretch of a long front.
 * - `knot`: subproblems recur, or each piece needs bounds of its own, so that it may cost as much as the whole.
 * - `minor`: it is a part that counts for little beside another.
 */
export type Shape = 'tree' | 'front' | 'knot' | 'minor'

/**
 * What the unsplit run does once there are jobs.
 * - `leads`: it runs `auto`'s favourite on a knot, and a job runs the rest of the portfolio.
 * - `races`: it goes on to the end, against the jobs.
 * - `narrows`: it keeps to the last stretch of a front, without starting again.
 * - `yields`: its thread takes jobs, once it is clear that the run is long.
 */
export type Duty = 'leads' | 'races' | 'narrows' | 'yields'

/** A rival that has had this part of the favourite's time is worth a thread. */
const CLOSE_RIVAL = 1 / 5
/** Effort grows exponentially, so a part with less than this share of another's bits of choice is minor. */
const MINOR = 1 / 2

/** The engines that the run has spent its time on, the busiest first. Asking them for estimates again would hold it up. */
function enginesAtWork<A>({ tally, registry }: Run<A>): Solver[] {
  const efforts = (tally.ledger?.efforts ?? []).filter(({ name }) => registry.solvers.get(name)?.estimate)
  const most = Math.max(...efforts.map(({ seconds }) => seconds))
  return efforts
    .filter(({ seconds }) => seconds >= CLOSE_RIVAL * most)
    .sort((a, b) => b.seconds - a.seconds)
    .map(({ name }) => registry.solvers.get(name)!)
}

function shapeOf<A>({ problem, archive, pace }: Run<A>, engines: readonly Solver[]): Shape {
  const { space } = problem
  const isLong = space.packed && space.width > 1 && archive.size >= pace.thresholds.longFront
  if (isLong && engines[0]?.takesStretches) return 'front'
  const isSearch = engines.length > 0 && !engines.some(({ reusesSubproblems }) => reusesSubproblems)
  return isSearch && !hasIntervals(problem) ? 'tree' : 'knot'
}

export interface Plan {
  /** By part. */
  readonly shapes: readonly Shape[]
  readonly duty: Duty
}

export function planFor<A>(whole: Run<A>, parts: readonly Run<A>[], engine: Solver): Plan {
  const isAuto = engine === auto && !namesSearchPart(whole)
  const engines = isAuto ? enginesAtWork(whole) : [engine]
  const bits = parts.map(({ problem }) => bitsOf(problem.sizes))
  const shapes = parts.map((part, at) =>
    bits[at] < MINOR * Math.max(...bits) ? 'minor' : shapeOf(part, engines),
  )
  const hard = shapes.filter((shape) => shape !== 'minor')
  // Jobs cannot stop at a few optima, as the unsplit run can, so they are no match for it.
  const wantsFew = whole.archive.count < Infinity && whole.problem.space.width !== 1 && parts.length === 1
  if (wantsFew) return { shapes, duty: 'races' }
  if (hard.length === 1 && hard[0] === 'knot') return { shapes, duty: isAuto ? 'leads' : 'races' }
  const isStretched = shapes.length === 1 && shapes[0] === 'front' && whole.archive.wantsFront
  return { shapes, duty: isStretched ? 'narrows' : 'yields' }
}
