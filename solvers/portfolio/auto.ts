import type { Archive } from '../../src/fronts/archive.js'
import { createArchive } from '../../src/fronts/archives/create.js'
import type { Rows } from '../../src/fronts/space.js'
import { components, graphOf } from '../../src/graph/graph.js'
import { tupleCount } from '../../src/model/tuples.js'
import { boundNeedsModel } from '../../src/plugin.js'
import { hasLevels } from '../../src/problem/level-costs.js'
import { resourcesAsLanes } from '../../src/problem/parts.js'
import { MemoryExceeded } from '../../src/run/memory.js'
import { type Steps, within } from '../../src/run/pace.js'
import { type Outcome, Run, type Solver, untilSettled } from '../../src/run/run.js'
import { solveByLevels } from '../engines/decomposition/by-levels.js'
import { Repair } from '../primal/repair.js'
import { simpleRootBound } from '../relaxations/simple.js'
import { Annealing, canAnneal } from '../primal/annealing.js'
import { solveByParts } from '../engines/decomposition/by-parts.js'
import { solveByCondensing } from '../engines/decomposition/condensing.js'
import {
  applying,
  clusterBounds,
  localSearch,
  namesSearchPart,
  neighbourhoodSearch,
  repair,
} from './entrants.js'
import { type Entrant, race } from '../../src/run/race.js'
import { through } from '../engines/decomposition/through.js'
import { isLinear, quickPlan, slightWork } from '../engines/estimates.js'
import { hasIntervals, laneRanges } from '../../src/problem/problem.js'
import { hasBottlenecks, solveByBottlenecks, topLevels } from '../engines/decomposition/by-bottlenecks.js'
import { proposeByGuess } from '../engines/decomposition/by-guess.js'

const FIRST_SOLUTION_WORK = 1e5
/** With scopes of this many times `manyTerms` in all, a first solution is repaired, with work in proportion, and not improved. */
const [HUGE, FIRST_WORK_PER_ENTRY] = [100, 100]
const MOST_SHARED_RESOURCES = 2
const CONDENSING_SECONDS = 10
const LONG_SECONDS = 10
const MOST_LEVELS_SOLVED = 32

/** Against the favourite's, the shares of the entrants that are no engines and have no estimates. */
const SHARES = {
  repair: 1 / 3,
  localSearch: 1 / 64,
  neighbourhoods: 1 / 32,
  clusters: 1 / 32,
  ifLong: 1 / 6,
  apart: 5,
  packedLevels: 1,
  levels: 32,
  bottlenecks: 256,
  guess: 8,
}
/** An engine that expects only slight work may do this many times as much before the others are asked. */
const SLIGHT_OVERRUN = 20
/** The parts of the memory for the entrants within `CLOSE` times the lowest estimate, and for the others. */
const [CLOSE, MEMORY_IF_CLOSE, MEMORY_OTHERWISE] = [8, 0.6, 0.25]

/** Components, with resources as edges, and with the trivial ones in one group. */
function* independentGroups<A>(run: Run<A>): Steps<number[][]> {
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

/** With a few resources as further objectives, components that share only those are independent. */
function resourcesApart<A>({ problem, pace }: Run<A>, work: number): Entrant<A>[] {
  const { resources } = problem
  if (resources.length === 0 || resources.length > MOST_SHARED_RESOURCES) return []
  const { leastComponent, second } = pace.thresholds
  if (components(graphOf(problem)).filter(({ length }) => length >= leastComponent).length <= 1) return []
  const isScalar = problem.space.packed && problem.space.width === 1
  let isCondensed = false
  function* solve(run: Run<A>): Steps<Outcome> {
    const apart = run.on(resourcesAsLanes(problem, resources))
    apart.division = undefined
    const groups = yield* independentGroups(apart)
    if (!isScalar || groups.length === 1) return yield* solveByParts(apart, groups, solveConnected)
    return yield* solveByCondensing(run, apart, groups, solveConnected, () => (isCondensed = true))
  }
  return [
    {
      work,
      patience: (isScalar ? CONDENSING_SECONDS : 1) * second,
      solve,
      supersedes: () => isCondensed,
      inheritsDivision: true,
    },
  ]
}

function levelByLevel<A>(run: Run<A>, least: number): Entrant<A>[] {
  const { problem, pace } = run
  if (namesSearchPart(run) || !hasLevels(problem)) return []
  const { least: low, most: high } = laneRanges(problem)
  if (high[0] - low[0] <= pace.thresholds.levelRange) return []
  // On wider terms, the levels that are held to their optimum are further lanes, which few engines are quick with.
  const share = (problem.space.packed ? SHARES.packedLevels : SHARES.levels) / (isLinear(problem) ? 1 : 8)
  return [{ work: least / share, solve: (own) => solveByLevels(own, (level) => auto.solve(level)) }]
}

/** Its share falls with the number of levels, though many of those may be passed over. */
function byBottlenecks<A>(run: Run<A>, least: number): Entrant<A>[] {
  if (namesSearchPart(run) || !hasBottlenecks(run.problem)) return []
  const levels = topLevels(run.problem).reduce(
    (count, top) => count * Math.min(MOST_LEVELS_SOLVED, Math.max(1, top + 1)),
    1,
  )
  const work = Math.min(Number.MAX_VALUE, (least / SHARES.bottlenecks) * levels)
  return [{ work, solve: (own) => solveByBottlenecks(own, (level) => auto.solve(level)) }]
}

function helpersFor<A>(run: Run<A>, least: number): Entrant<A>[] {
  if (namesSearchPart(run) || run.archive.task === 'all' || hasIntervals(run.problem)) return []
  // Such a run is likely to be cut short, and is then judged by its solutions and its bound.
  const isLong = least > LONG_SECONDS * run.pace.thresholds.second
  const solvePart = (part: Run<A>) => raceEngines(part, () => [])
  const workAt = (share: number) => least / (isLong ? SHARES.ifLong : share)
  return [
    repair(run, least / SHARES.repair),
    localSearch(run, workAt(SHARES.localSearch), isLong ? 6 : 2),
    neighbourhoodSearch(run, workAt(SHARES.neighbourhoods), solvePart),
    ...(run.archive.listsTies ? [] : clusterBounds(run, workAt(SHARES.clusters), solvePart)),
    ...(run.archive.listsTies ? [] : resourcesApart(run, least / SHARES.apart)),
  ]
}

function* provesWithin<A>(patience: number, run: Run<A>, entrant: Entrant<A>): Steps<boolean> {
  try {
    return (yield* race(run, [{ ...entrant, patience }])) === 'proved'
  } catch (thrown) {
    if (thrown instanceof MemoryExceeded) return false
    throw thrown
  }
}

/**
 * One engine that expects next to no work has a try before the others are asked.
 * @param extras Further entrants, given the lowest estimate.
 */
function* raceEngines<A>(run: Run<A>, extras: (least: number) => Entrant<A>[]): Steps<Outcome> {
  const slight = slightWork(run)
  const engines: Entrant<A>[] = []
  for (const entrant of applying(run)) {
    if (entrant) engines.push(entrant)
    else yield
    if (entrant && entrant.work <= slight && (yield* provesWithin(SLIGHT_OVERRUN * slight, run, entrant)))
      return 'proved'
  }
  const least = Math.min(...engines.map(({ work }) => work))
  const memoryFor = ({ work }: Entrant<A>) => (work <= CLOSE * least ? MEMORY_IF_CLOSE : MEMORY_OTHERWISE)
  const entrants = [...engines, ...extras(least)]
  return yield* race(
    run,
    entrants.length > 1 ? entrants.map((each) => ({ ...each, memory: memoryFor(each) })) : entrants,
  )
}

const solveConnected = <A>(run: Run<A>): Steps<Outcome> =>
  raceEngines(run, (least) => [
    ...levelByLevel(run, least),
    ...byBottlenecks(run, least),
    ...helpersFor(run, least),
  ])

function* solveFront<A>(run: Run<A>): Steps<Outcome> {
  run.bound = () => simpleRootBound(run.problem, run.pace)
  const groups = namesSearchPart(run) ? [] : yield* independentGroups(run)
  if (groups.length <= 1) return yield* solveConnected(run)
  return yield* solveByParts(run, groups, (part, group) => {
    // Another thread takes engines over only on the largest.
    if (group < groups.length - 1) part.division = undefined
    return solveConnected(part)
  })
}

/** An opaque problem that is not over at once also gets solutions from the lanes that it seems to have. */
function solveGuided<A>(run: Run<A>): Steps<Outcome> {
  if (run.problem.space.width > 0 || run.settings.packed === false || namesSearchPart(run))
    return solveFront(run)
  const work = slightWork(run)
  run.bound = () => simpleRootBound(run.problem, run.pace)
  return race(run, [
    { work, solve: solveFront, inheritsDivision: true },
    {
      method: 'guess',
      work: work / SHARES.guess,
      delay: work,
      memory: MEMORY_OTHERWISE,
      solve: (own) => proposeByGuess(own, (guessed) => auto.solve(guessed)),
    },
  ])
}

/** Whether each solution in hand has a value that the other archive holds. */
function agreesWith<A>(archive: Archive<A>, other: Archive<A>): boolean {
  const [own, others] = [archive.found().values, other.found().values]
  const rowsOf = ({ length }: Rows<A>) => Array.from({ length }, (_, row) => row)
  return rowsOf(own).every((i) => rowsOf(others).some((j) => archive.space.equals(own, i, others, j)))
}

/** The run keeps the bound of its front, which is tighter than any that this search has. */
function listTies<A>(run: Run<A>): Steps<Outcome> {
  const ties = run.with({})
  ties.division = undefined
  run.flush = () => ties.flush?.()
  return solveConnected(ties)
}

/** Finds the front first, so that the search for ties can cut everything that is not optimal. */
function* solveAll<A>(run: Run<A>): Steps<Outcome> {
  const { problem, archive, memory } = run
  if (boundNeedsModel(run.registry, run.settings.bound)) return yield* solveConnected(run)
  for (;;) {
    const front = new Run(problem, run, createArchive(problem.space, memory, 'front', archive.count))
    // Only the solutions in the front's archive are proved optimal or beaten, and a rival may bring others.
    for (const known of archive.found().assignments) front.offer(known)
    const { version } = archive
    const outcome = yield* through(run, front, () => untilSettled(front, () => solveGuided(front)))
    if (outcome !== 'proved') return outcome
    if (archive.size < archive.count) return yield* listTies(run)
    if (archive.version === version || agreesWith(archive, front.archive)) return outcome
  }
}

/** On a large problem the engines take a while to start, and a run cut short by then should have something. */
function* findFirstSolutions<A>(run: Run<A>): Steps {
  const { problem, pace } = run
  const { terms, resources, sizes } = problem
  run.bound = () => simpleRootBound(problem, pace)
  if (terms.length < pace.thresholds.manyTerms || hasIntervals(problem)) return
  const entries = [...terms, ...resources].reduce((count, { scope }) => count + scope.length, 0)
  const isHuge = entries >= HUGE * pace.thresholds.manyTerms
  const isFeasible = run.offer(new Int32Array(sizes.length))
  if (isHuge && !isFeasible) yield* within(FIRST_WORK_PER_ENTRY * entries, new Repair(run).search(), pace)
  if (!isHuge && run.archive.size > 0 && canAnneal(run))
    yield* new Annealing(run).improve(FIRST_SOLUTION_WORK)
}

export const auto: Solver = {
  name: 'auto',
  description: 'splits the problem into independent parts, and gives turns to the engines that suit each',
  tasks: ['front', 'one', 'all', 'ranked'],
  takesIntervals: true,
  *solve(run) {
    yield* findFirstSolutions(run)
    // Parts and levels keep only their optima, so the runners-up are searched for in the whole.
    if (run.archive.task === 'ranked') return yield* raceEngines(run, (least) => helpersFor(run, least))
    return yield* run.archive.task === 'all' ? solveAll(run) : solveGuided(run)
  },
}
