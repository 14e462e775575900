import type { Archive } from '../../src/fronts/archive.js'
import { createArchive } from '../../src/fronts/archives/create.js'
import type { Rows } from '../../src/fronts/space.js'
import { bitsOf } from '../../src/model/tuples.js'
import { boundNeedsModel, namesSearchPart } from '../../src/plugin.js'
import { Findings } from '../../src/run/findings.js'
import { ifMemoryLasts } from '../../src/run/memory.js'
import type { Steps } from '../../src/run/pace.js'
import { race } from '../../src/run/race.js'
import { type Outcome, Run, type Solver, untilSettled } from '../../src/run/run.js'
import { solveByParts } from '../engines/decomposition/by-parts.js'
import { through } from '../engines/decomposition/through.js'
import { slightWork } from '../engines/estimates.js'
import { simpleRootBound } from '../relaxations/simple.js'
import { findFirstSolution, heuristicsFor } from './heuristics.js'
import { favouriteOf, type Prover, sharesIn } from './lineup.js'
import { narrowingGaps } from './narrowing-gaps.js'
import { applying, decompositionsOf, independentGroups } from './provers.js'

/** An engine that expects only slight work may do this many times as much before the others are asked. */
const SLIGHT_OVERRUN = 20
/** Code runs slowly at first, so a rival starts only once this part of a second is due to it. */
const ENTRY_FEE = 0.08
/** The parts of the memory for the provers that are close to the favourite, and for the rest. */
const [MEMORY_IF_CLOSE, MEMORY_OTHERWISE] = [0.6, 0.25]

function* provesWithin<A>(work: number, run: Run<A>, prover: Prover<A>): Steps<boolean> {
  return (yield* ifMemoryLasts(race(run, [{ ...prover, patience: () => work }], () => [1]))) === 'proved'
}

/** @param isAlone Whether it is the engines alone, as on the parts that a heuristic solves. */
function* solveConnected<A>(run: Run<A>, isAlone = false): Steps<Outcome> {
  const slight = slightWork(run)
  const provers: Prover<A>[] = []
  for (const engine of applying(run)) {
    if (engine) provers.push(engine)
    else yield
    if (
      engine &&
      !engine.isRank &&
      engine.work <= slight &&
      (yield* provesWithin(SLIGHT_OVERRUN * slight, run, engine))
    )
      return 'proved'
  }
  // Parts and levels keep only their optima, so runners-up are searched for in the whole.
  if (!isAlone && run.archive.task !== 'ranked')
    provers.push(...(yield* decompositionsOf(run, favouriteOf(provers), auto.solve, solveConnected)))
  const favourite = favouriteOf(provers)
  if (run.archive.wantsFront && provers.length > 1) run.findings ??= new Findings()
  const members = [
    ...provers.map((prover) => ({
      ...prover,
      fee: prover === favourite ? 0 : ENTRY_FEE * run.pace.thresholds.second,
      memory:
        provers.length === 1 ? 1 : prover.work <= 4 * favourite.work ? MEMORY_IF_CLOSE : MEMORY_OTHERWISE,
    })),
    ...(isAlone ? [] : heuristicsFor(run, (part) => solveConnected(part, true))).map((own) => ({
      ...own,
      memory: MEMORY_OTHERWISE,
    })),
  ]
  return yield* race(run, members, sharesIn<A>(isAlone ? undefined : run.role))
}

function* solveComponents<A>(run: Run<A>): Steps<Outcome> {
  const groups = yield* independentGroups(run)
  const { sizes } = run.problem
  const isMostOfIt = (group: number[]) => bitsOf(group.map((x) => sizes[x])) > 0.75 * bitsOf(sizes)
  if (groups.length <= 1 || (run.archive.tolerance && groups.some(isMostOfIt)))
    return yield* solveConnected(run)
  const solve = (own: Run<A>) => solveByParts(own, groups, (part) => solveConnected(part))
  if (!run.archive.tolerance) return yield* solve(run)
  // A gap is a share of the whole, so parts know nothing of it. Their fronts multiply, where one objective only adds.
  const share = run.problem.space.width > 1 ? 1 / 4 : 3 / 4
  const entrants = [
    { solve, share, memory: MEMORY_OTHERWISE },
    { solve: solveConnected, share: 1 - share },
  ]
  return yield* race(run, entrants, (standings) => standings.map(({ entrant }) => entrant.share))
}

function solveFront<A>(run: Run<A>): Steps<Outcome> {
  run.bound = () => simpleRootBound(run.problem, run.pace)
  return namesSearchPart(run)
    ? solveConnected(run)
    : narrowingGaps(run, solveComponents, (loose) => solveConnected(loose, true))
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
    const outcome = yield* through(run, front, () => untilSettled(front, () => solveFront(front)))
    if (outcome !== 'proved') return outcome
    if (archive.size < archive.count) return yield* listTies(run)
    if (archive.version === version || agreesWith(archive, front.archive)) return outcome
  }
}

export const auto: Solver = {
  name: 'auto',
  description: 'splits the problem into independent parts, and gives turns to the engines that suit each',
  tasks: ['front', 'one', 'all', 'ranked'],
  takesIntervals: true,
  *solve<A>(run: Run<A>): Steps<Outcome> {
    run.bound = () => simpleRootBound(run.problem, run.pace)
    yield* findFirstSolution(run)
    const { task } = run.archive
    return yield* task === 'ranked' ? solveConnected(run) : task === 'all' ? solveAll(run) : solveFront(run)
  },
}
