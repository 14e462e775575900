// The engines that apply to a run, and the ways to take its problem apart.
import { components, graphOf } from '../../src/graph/graph.js'
import { tupleCount } from '../../src/model/tuples.js'
import { namesSearchPart } from '../../src/plugin.js'
import { hasLevels } from '../../src/problem/level-costs.js'
import { resourcesAsLanes } from '../../src/problem/parts.js'
import { hasIntervals, laneRanges } from '../../src/problem/problem.js'
import type { Steps } from '../../src/run/pace.js'
import type { Outcome, Run } from '../../src/run/run.js'
import { hasBottlenecks, solveByBottlenecks, topLevels } from '../engines/decomposition/by-bottlenecks.js'
import { solveByLevels } from '../engines/decomposition/by-levels.js'
import { solveByParts } from '../engines/decomposition/by-parts.js'
import { solveByCondensing } from '../engines/decomposition/condensing.js'
import type { Solve } from '../engines/decomposition/level.js'
import { quickPlan } from '../engines/estimates.js'
import { isLinear, leadingScores, ranked } from '../engines/features.js'
import type { Prover } from './lineup.js'

/** Where one score leads, the engines on tables still have the whole front of the totals to go through. */
const BLINDNESS = 256

/** The registered engines that apply to a run, with their estimates, in the registry's order. */
export function* applying<A>(run: Run<A>): Generator<Prover<A> | void> {
  const isWhole = hasIntervals(run.problem)
  for (const engine of run.registry.solvers.values()) {
    const { name, kind = name, takesIntervals } = engine
    if ((isWhole && !takesIntervals) || (namesSearchPart(run) && !engine.takesNamedParts)) continue
    const estimate =
      engine.tasks.includes(run.archive.task) && engine.estimate && (yield* engine.estimate(run))
    if (!estimate) continue
    const isBlind = !takesIntervals && !run.problem.space.isScalar && (yield* leadingScores(run)) === 'one'
    const work = estimate.work >= 0 ? Math.max(1, estimate.work) * (isBlind ? BLINDNESS : 1) : Infinity
    yield {
      name,
      kind,
      work,
      isRank: estimate.isRank,
      solve: (own) => estimate.solve?.(own) ?? engine.solve(own),
    }
  }
}

/** Components, with resources as edges, and with the trivial ones in one group. */
export function* independentGroups<A>(run: Run<A>): Steps<number[][]> {
  const { problem, pace } = run
  const { sizes, terms, resources } = problem
  const groups = components(graphOf({ sizes, terms: [...terms, ...resources] }))
  // Presolve leaves the variables that it has folded away with one value.
  if (groups.filter((group) => group.length > 1 || sizes[group[0]] > 1).length <= 1)
    return [[...sizes.keys()]]
  const plan = yield* quickPlan(run)
  const trivial = new Uint8Array(sizes.length)
  for (const { variable, scope } of plan.buckets)
    trivial[variable] = Number(tupleCount(scope, sizes) <= pace.thresholds.trivialTable)
  for (const { scope } of resources) trivial[scope[0]] = 0
  const isTrivial = (group: number[]) => group.every((x) => trivial[x])
  const others = groups.filter((group) => !isTrivial(group)).sort((a, b) => a.length - b.length)
  return others.length === groups.length ? others : [groups.filter(isTrivial).flat(), ...others]
}

/** Its `work` is a multiple of the favourite engine's. */
type Decomposition<A> = Omit<Prover<A>, 'kind'>

/** With one or two resources as further objectives, components that share only those are independent. */
function resourcesApart<A>(
  { problem, pace, archive }: Run<A>,
  solvePart: Solve,
): Decomposition<A> | undefined {
  const { resources, space } = problem
  if (resources.length === 0 || resources.length > 2 || archive.listsTies || hasIntervals(problem))
    return undefined
  const { leastComponent, second } = pace.thresholds
  if (components(graphOf(problem)).filter(({ length }) => length >= leastComponent).length <= 1)
    return undefined
  let isCondensed = false
  function* solve(run: Run<A>): Steps<Outcome> {
    const apart = run.on(resourcesAsLanes(problem, resources))
    const groups = yield* independentGroups(apart)
    if (!space.isScalar || groups.length === 1) return yield* solveByParts(apart, groups, solvePart)
    return yield* solveByCondensing(run, apart, groups, solvePart, () => (isCondensed = true))
  }
  const patience = () => (isCondensed ? Infinity : (space.isScalar ? 10 : 1) * second)
  return { work: 1 / 4, patience, solve, supersedes: () => isCondensed }
}

function* levelByLevel<A>(run: Run<A>, solve: Solve): Steps<Decomposition<A> | undefined> {
  const { problem, pace } = run
  if (!hasLevels(problem)) return undefined
  const { least, most } = laneRanges(problem)
  if (most[0] - least[0] <= pace.thresholds.levelRange) return undefined
  const hasRival = problem.space.packed || (yield* leadingScores(run)) !== undefined
  // On wider terms, the levels that are held to their optimum are further lanes, which few engines are quick with.
  return {
    work: (hasRival ? 2 : 1 / 32) * (isLinear(problem) ? 1 : 8),
    solve: (own) => solveByLevels(own, solve),
  }
}

/** Its share falls with the number of levels, though most of a long ladder may be passed over. */
function byBottlenecks<A>({ problem }: Run<A>, solve: Solve): Decomposition<A> | undefined {
  if (!hasBottlenecks(problem)) return undefined
  const levels = topLevels(problem).reduce((count, top) => count * Math.min(32, Math.max(1, top + 1)), 1)
  return { work: levels / 256, solve: (own) => solveByBottlenecks(own, solve) }
}

/**
 * @param favourite Among the engines.
 * @param solve For any problem.
 * @param solvePart For a connected one.
 */
export function* decompositionsOf<A>(
  run: Run<A>,
  favourite: Prover<A>,
  solve: Solve,
  solvePart: Solve,
): Steps<Prover<A>[]> {
  if (namesSearchPart(run)) return []
  // Each piece starts the engines anew, which a count of little work on the whole does not allow for.
  const least = favourite.isRank ? favourite.work : Math.max(favourite.work, ranked(run, 1).work)
  return [yield* levelByLevel(run, solve), byBottlenecks(run, solve), resourcesApart(run, solvePart)].flatMap(
    (own) => (own ? { ...own, kind: 'decomposition', work: own.work * least, isRank: true } : []),
  )
}
