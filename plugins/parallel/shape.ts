import { auto } from '../../solvers/portfolio/auto.js'
import { entrantsFor, namesSearchPart } from '../../solvers/portfolio/entrants.js'
import { decisionDiagram } from '../../solvers/engines/decision-diagram/decision-diagram.js'
import { bitsOf, quickPlan } from '../../solvers/engines/estimates.js'
import { graphOf, inducedWidth } from '../../src/graph/graph.js'
import type { Steps } from '../../src/run/pace.js'
import type { Run, Solver } from '../../src/run/run.js'
import type { WorkerPool } from './pool.js'
import { hasIntervals } from '../../src/problem/problem.js'

/**
 * How a problem's work divides.
 * - `tree`: it is a search, which prefixes divide without waste.
 * - `front`: subproblems recur, but a diagram can be aimed at one stretch of the front.
 * - `knot`: subproblems recur, or each piece needs bounds of its own, so that it may cost as much as the whole.
 * - `slight`: it is a matter of moments.
 */
export type Shape = 'tree' | 'front' | 'knot' | 'slight'

/** Above this share of the variables, the induced width leaves bounds too loose to tell stretches of a front apart. */
const WIDE = 1 / 3
/** An engine whose estimate is within this many times the lowest gets a fair part of the turns. */
const LIKELY = 4
const SLIGHT_WORK = 1e5

export interface Layout {
  readonly shape: Shape
  /** For a knot that `auto` solves, the engine with the lowest estimate. */
  readonly lead?: string
}

export function* layoutOf<A>(run: Run<A>, engine: Solver): Steps<Layout> {
  const { sizes, resources, space } = run.problem
  const isAuto = engine === auto && !namesSearchPart(run)
  if (!isAuto && !engine.reusesSubproblems) return { shape: 'tree' }
  const plan = yield* quickPlan(run)
  if (plan.work < SLIGHT_WORK && !hasIntervals(run.problem) && resources.length === 0 && space.width === 1)
    return { shape: 'slight' }
  const entrants = isAuto ? yield* entrantsFor(run) : []
  const likely = entrants.filter(({ work }) => work <= LIKELY * entrants[0].work)
  const engines = isAuto ? likely.map((entrant) => entrant.engine) : [engine]
  if (!engines.some(({ reusesSubproblems }) => reusesSubproblems)) return { shape: 'tree' }
  const knot = { shape: 'knot', lead: entrants.at(0)?.name } as const
  if (!space.packed || space.width < 2 || engines[0] !== decisionDiagram) return knot
  // A plan too large for any memory is left unfinished, and its width with it.
  const width = inducedWidth(graphOf(run.problem), yield* run.order('min-degree'))
  return width > WIDE * sizes.length ? knot : { shape: 'front' }
}

/** Cutting repeats work, so the unsplit run goes on until it has done this many times its first, for each thread. */
const GRACE_PER_THREAD = 3

/** Effort grows exponentially, so a part with less than this share of another's bits of choice counts for little. */
const MINOR = 1 / 2

/** What the unsplit run does once there are jobs. */
interface Role {
  /** The parts' layouts, with a lead only where the unsplit run keeps to that engine. */
  readonly layouts: readonly Layout[]
  /** It gives up after this many times its work so far. */
  readonly grace: number
  /** One other thread would do the jobs in turn, which gains nothing, and on a shared core slows this one. */
  readonly goesAlone: boolean
}

/** The parts that the time is likely to go to. */
function hardOnes<A>(parts: readonly Layout[], runs: readonly Run<A>[]): Layout[] {
  const bits = parts.map(({ shape }, at) => (shape === 'slight' ? 0 : bitsOf(runs[at].problem.sizes)))
  return parts.filter(({ shape }, at) => shape !== 'slight' && bits[at] >= MINOR * Math.max(...bits))
}

/** @param jobs The number that the user asks for. */
export function roleOfUnsplit<A>(
  { archive, problem }: Run<A>,
  parts: readonly Layout[],
  runs: readonly Run<A>[],
  { isLocal, size }: WorkerPool,
  jobs?: number,
): Role {
  const hard = hardOnes(parts, runs)
  const hasOneHard = isLocal && hard.length <= 1
  // Jobs cannot stop at a few optima, as the unsplit run can, so they are no match for it.
  const wantsFew = archive.count < Infinity && problem.space.width !== 1 && parts.length === 1
  const layouts = parts.map((part): Layout =>
    hasOneHard && !wantsFew && part === hard[0] ? part : { shape: part.shape },
  )
  const isFree = isLocal && jobs === undefined
  if (hasOneHard && (wantsFew || hard.every(({ shape }) => shape === 'knot')))
    return { layouts, grace: Infinity, goesAlone: isFree && size <= 2 && !layouts.some(({ lead }) => lead) }
  return { layouts, grace: isFree ? GRACE_PER_THREAD * size : 0, goesAlone: false }
}
