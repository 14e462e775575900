import { floorOf, hasIntervals } from '../../src/problem/problem.js'
import type { Steps } from '../../src/run/pace.js'
import type { Entrant } from '../../src/run/race.js'
import type { Outcome, Run, Solver } from '../../src/run/run.js'
import { boundByClusters } from '../engines/decomposition/by-clusters.js'
import { isLinear, leadsByScores, LONG_SHOT } from '../engines/estimates.js'
import { Annealing, canAnneal } from '../primal/annealing.js'
import { Neighbourhoods } from '../primal/neighbourhoods.js'
import { Repair } from '../primal/repair.js'

const FIRST_ROUNDS = 50
/** The seconds of work after which a run has turned out to be long. */
const LATE = 3

export interface EngineEntrant<A> extends Entrant<A> {
  readonly engine: Solver
}

/** A bound or heuristic is named in order to be used, and may need the model's own variables. */
export const namesSearchPart = <A>({ settings }: Run<A>): boolean =>
  Boolean(settings.bound ?? settings.variableOrder ?? settings.valueOrder)

/** The registered engines that apply to a run, with their estimates, in the registry's order. */
export function* applying<A>(run: Run<A>): Generator<EngineEntrant<A> | void> {
  const isWhole = hasIntervals(run.problem)
  for (const engine of run.registry.solvers.values()) {
    if (isWhole && !engine.takesIntervals) continue
    if (!engine.estimate || !engine.tasks.includes(run.archive.task)) continue
    if (namesSearchPart(run) && !engine.takesNamedParts) continue
    const estimate = yield* engine.estimate(run)
    if (!estimate) continue
    // Where one criterion leads, the engines on tables still have the whole front of the totals to go through.
    const isBlind = !engine.takesIntervals && (yield* leadsByScores(run)) === 'one'
    const work =
      estimate.work >= 0
        ? Math.min(estimate.work * (isBlind ? LONG_SHOT : 1), Number.MAX_VALUE)
        : Number.MAX_VALUE
    yield { name: engine.name, engine, work, solve: (own) => estimate.solve?.(own) ?? engine.solve(own) }
  }
}

/** The same, the lowest estimate first. */
export function* entrantsFor<A>(run: Run<A>): Steps<EngineEntrant<A>[]> {
  const entrants: EngineEntrant<A>[] = []
  for (const entrant of applying(run)) {
    if (entrant) entrants.push(entrant)
    else yield
  }
  return entrants.sort((a, b) => a.work - b.work)
}

/** It proves nothing, but its solutions let the engines cut. Its stints double until so many in a row find none. */
export const localSearch = <A>({ pace }: Run<A>, work: number, mostBarren: number): Entrant<A> => ({
  method: 'annealing',
  work,
  isHelper: true,
  patience: pace.thresholds.second,
  *solve(run) {
    const annealing = canAnneal(run) ? new Annealing(run) : undefined
    let stint = pace.thresholds.second / 100 + 100 * run.problem.values.length
    for (let barren = 0; annealing && barren < mostBarren; stint *= 2) {
      const { found } = annealing
      yield* annealing.improve(stint)
      barren = annealing.found > found ? 0 : barren + 1
    }
    return 'approximate'
  },
})

/** Until there is a solution. A problem that has none is left to the engines after a while. */
export const repair = <A>({ pace }: Run<A>, work: number): Entrant<A> => ({
  method: 'repair',
  work,
  patience: pace.thresholds.second / 2,
  *solve(run) {
    if (run.archive.size === 0) yield* new Repair(run).search()
    return 'approximate'
  },
})

/** For runs that have turned out to be long. It stops once its last gain lies far back. */
export const neighbourhoodSearch = <A>(
  { pace, problem }: Run<A>,
  work: number,
  solve: Entrant<A>['solve'],
): Entrant<A> => ({
  method: 'neighbourhoods',
  work,
  isHelper: true,
  // Without lanes that add there is no other local search.
  delay: (problem.space.packed ? LATE : 0.3) * pace.thresholds.second,
  *solve(run) {
    const { archive } = run
    if (problem.sizes.length < 2 || problem.terms.every((term) => term.hard)) return 'approximate'
    // It needs a solution, and waits for one only so long, since the engines may all have run out of memory.
    for (let waited = 0; archive.size === 0; yield) {
      if ((waited += pace.quantum) > 10 * pace.thresholds.second) return 'approximate'
      pace.work += pace.quantum
    }
    const neighbourhoods = new Neighbourhoods(run, solve)
    for (let round = 0, gainedAt = 0; round < FIRST_ROUNDS + 4 * gainedAt; round++)
      if (yield* neighbourhoods.improve()) gainedAt = round
    return 'approximate'
  },
})

/** For long runs on one objective, whose bound is still nearer to the plainest one than to the best solution. */
export function clusterBounds<A>(whole: Run<A>, work: number, solve: Entrant<A>['solve']): Entrant<A>[] {
  const { problem, archive, pace } = whole
  const { space, terms } = problem
  if (!space.packed || space.width !== 1 || isLinear(problem)) return []
  function* ifWeak(run: Run<A>): Steps<Outcome> {
    const [bound, { values }] = [whole.bound?.(), archive.found()]
    const isWeak =
      bound?.length && values.length && 2 * bound.lanes[0] < floorOf(space, terms)[0] + values.lanes[0]
    return isWeak ? yield* boundByClusters(run, solve) : 'approximate'
  }
  return [{ method: 'clusters', work, isHelper: true, delay: LATE * pace.thresholds.second, solve: ifWeak }]
}
