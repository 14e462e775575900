// What proves nothing by itself, but gives the provers solutions to cut with, and a run cut short something to show.
import { leavesOf } from '../../src/algebra/guard/leaves.js'
import { namesSearchPart } from '../../src/plugin.js'
import { floorOf, hasIntervals } from '../../src/problem/problem.js'
import { type Steps, within } from '../../src/run/pace.js'
import type { Entrant } from '../../src/run/race.js'
import type { Outcome, Run } from '../../src/run/run.js'
import { boundByClusters } from '../engines/decomposition/by-clusters.js'
import type { Solve } from '../engines/decomposition/level.js'
import { isLinear } from '../engines/features.js'
import { Annealing, canAnneal } from '../primal/annealing.js'
import { Neighbourhoods } from '../primal/neighbourhoods.js'
import { Repair } from '../primal/repair.js'

/** The work of the first look for a solution, for each variable in a scope. */
const WORK_PER_ENTRY = 100

/** Whether there is a solution does not depend on the algebra. Where engines are slow to start or to step, that is asked first. */
export function* findFirstSolution<A>(run: Run<A>): Steps {
  const { problem, pace, archive } = run
  const { terms, resources, sizes, space } = problem
  const entries = [...terms, ...resources].reduce((count, { scope }) => count + scope.length, 0)
  const isSlow = space.opaque || entries >= pace.thresholds.manyEntries
  if (!isSlow || hasIntervals(problem) || namesSearchPart(run)) return
  if (archive.size === 0 && !run.offer(new Int32Array(sizes.length)))
    yield* within(WORK_PER_ENTRY * (entries + pace.thresholds.manyEntries), new Repair(run).search(), pace)
  // A distribution, say, is far dearer to combine than a number, and turns go by counted work.
  if (space.opaque && archive.size > 0) pace.weighCalls(leavesOf(archive.found().values.items[0]).length)
}

function* repair<A>(run: Run<A>): Steps<Outcome> {
  if (run.archive.size === 0) yield* new Repair(run).search()
  return 'approximate'
}

/** It passes its turns until there is a solution, but only for so long: the provers may all have run out of memory. */
function* hasSolution<A>({ archive, pace }: Run<A>): Steps<boolean> {
  for (let waited = 0; archive.size === 0 && waited < 10 * pace.thresholds.second; waited += pace.quantum) {
    pace.work += pace.quantum
    yield
  }
  return archive.size > 0
}

/** Repeats a search until its last gain lies far back. */
function* whileGaining(firstRounds: number, round: () => Steps<boolean>): Steps<Outcome> {
  for (let at = 0, gainedAt = 0; at < firstRounds + 4 * gainedAt; at++) if (yield* round()) gainedAt = at
  return 'approximate'
}

function* anneal<A>(run: Run<A>): Steps<Outcome> {
  if (!canAnneal(run) || !(yield* hasSolution(run))) return 'approximate'
  const annealing = new Annealing(run)
  const stint = run.pace.thresholds.second / 100 + 100 * run.problem.values.length
  return yield* whileGaining(8, function* () {
    const { found } = annealing
    yield* annealing.improve(stint)
    return annealing.found > found
  })
}

function* searchNeighbourhoods<A>(run: Run<A>, solve: Solve): Steps<Outcome> {
  if (run.problem.sizes.length < 2 || !(yield* hasSolution(run))) return 'approximate'
  const neighbourhoods = new Neighbourhoods(run, solve)
  return yield* whileGaining(50, () => neighbourhoods.improve())
}

/** For one objective whose bound is still nearer to the plainest one than to the best solution. */
function* boundIfWeak<A>(run: Run<A>, whole: Run<A>, solve: Solve): Steps<Outcome> {
  const { space, terms } = run.problem
  const [bound, { values }] = [whole.bound?.(), run.archive.found()]
  const isWeak =
    bound?.length && values.length && 2 * bound.lanes[0] < floorOf(space, terms)[0] + values.lanes[0]
  return isWeak ? yield* boundByClusters(run, solve) : 'approximate'
}

/**
 * Those that start engines of their own are for runs that have turned out to be long.
 * @param solve For a small part of the problem.
 */
export function heuristicsFor<A>(run: Run<A>, solve: Solve): Entrant<A>[] {
  const { problem, archive, pace } = run
  const { second } = pace.thresholds
  if (namesSearchPart(run) || archive.task === 'all' || hasIntervals(problem)) return []
  const all: (Entrant<A> | false)[] = [
    { name: 'repair', solve: repair, fee: second / 200, patience: () => second / 2 },
  ]
  if (problem.terms.some(({ hard }) => !hard))
    all.push(
      { name: 'annealing', solve: anneal, fee: second / 50 },
      // Without lanes that add there is no other local search.
      {
        name: 'neighbourhoods',
        solve: (own) => searchNeighbourhoods(own, solve),
        fee: problem.space.packed ? second / 5 : pace.quantum,
      },
      problem.space.isScalar &&
        !archive.listsTies &&
        !isLinear(problem) && {
          name: 'clusters',
          solve: (own) => boundIfWeak(own, run, solve),
          fee: second / 5,
        },
    )
  return all.filter((own) => own !== false)
}
