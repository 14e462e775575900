// Fronts that need only be within a gap of the true one.

import { declaredGap, type Gap, isOneAmount, nearestPassing, roundedUp } from '../algebra/gap.js'
import type { ValueAlgebra } from '../algebra/algebra.js'
import { createArchive } from '../fronts/archives/create.js'
import { greedyCover } from '../fronts/greedy-cover.js'
import { Tolerance } from '../fronts/tolerance.js'
import { laneRanges } from '../problem/problem.js'
import { refuseOption, type RunOptions } from './options.js'
import { type Pace, type Steps, within } from './pace.js'
import type { Outcome, Run } from './run.js'

type Solve<A> = (run: Run<A>) => Steps<Outcome>

/** The part of `epsilon` that the engines cut with. The rest lets one solution stand for several, or on one number, allows for rounding. */
const [SHARE_ON_A_FRONT, SHARE_ON_A_NUMBER] = [2 / 3, 0.99]
/** A front that takes less than this part of a second is found whole, which thins to fewer points and a truer gap. */
const EXACT_WORK = 1 / 64
/** The targets that are covered at once. Each is compared with up to as many solutions. */
const BATCH = 1024

/** The option as it applies to an algebra, which is 0 if that has no gap. */
export function epsilonFor<A>(
  algebra: ValueAlgebra<A>,
  { epsilon = 0, task }: RunOptions<A>,
  warn: (warning: string) => void,
): number {
  if (epsilon === 0) return 0
  if (!declaredGap(algebra)) {
    warn(`${algebra.name} has no "gap", so epsilon is ignored and the solve is exact`)
    return 0
  }
  if (task === 'one' && !isOneAmount(algebra))
    refuseOption(
      'epsilon',
      'one solution cannot stand for a front that may have several points; use the task "front"',
    )
  // A result's gap is rounded up, and must stay within it.
  return roundedUp(epsilon) > epsilon ? epsilon * (1 - 1e-11) : epsilon
}

/** A run on the same problem that wants no value which one of its solutions is within `epsilon` of. It hands them on as they come. */
export function* tolerating<A>(run: Run<A>, epsilon: number, tally = run.tally): Steps<Run<A>> {
  const { problem, archive, memory, pace } = run
  const { space } = problem
  const own = createArchive(space, memory)
  own.tolerance = new Tolerance(space, declaredGap(space.algebra)!, epsilon, laneRanges(problem).least, pace)
  const known = space.rows()
  known.append(archive.found().values)
  for (const [row, assignment] of [...archive.found().assignments.entries()]) {
    own.offer(known, row, assignment)
    if (pace.due(own.cost)) yield
  }
  own.onAccept = (rows, row, assignment) => void archive.offer(rows, row, assignment)
  return run.into(own, tally)
}

/** `proved` only if nothing was given up. Otherwise the run's bound covers what was. */
export function* solveWithin<A>(run: Run<A>, epsilon: number, solve: Solve<A>): Steps<Outcome> {
  const { pace, archive } = run
  if ((yield* within(EXACT_WORK * pace.thresholds.second, solve(run), pace)) === 'proved') return 'proved'
  run.gather()
  run.bound = run.flush = undefined
  const share = isOneAmount(run.problem.space.algebra) ? SHARE_ON_A_NUMBER : SHARE_ON_A_FRONT
  const loose = yield* tolerating(run, share * epsilon)
  run.bound = () => loose.wholeBound()
  run.flush = () => loose.flush?.()
  if ((yield* solve(loose)) !== 'proved') return 'approximate'
  const { conceded } = loose.archive.tolerance!
  run.flush = undefined
  run.bound = () => conceded
  return conceded.length === 0 || (archive.wantsFront && archive.cutsAll(conceded)) ? 'proved' : 'approximate'
}

/** Few of some sorted values, by position, that are within `epsilon` of all the targets; undefined if even all are not. */
export function* thinned<A>(
  gap: Gap<A>,
  values: readonly A[],
  targets: readonly A[],
  epsilon: number,
  pace: Pace,
): Steps<Set<number> | undefined> {
  const isWithin = (at: number, target: A) => gap(values[at], target) <= epsilon
  const witnessed: { readonly target: A; readonly witness: number }[] = []
  for (const [at, target] of targets.entries()) {
    const near = Math.floor((at * values.length) / targets.length)
    const witness = nearestPassing(values.length, near, (other) => isWithin(other, target))
    if (witness < 0) return undefined
    witnessed.push({ target, witness })
    if (pace.due(pace.workPerCall * 2 * Math.abs(witness - near))) yield
  }
  const kept: number[] = []
  for (let from = 0; from < witnessed.length; from += BATCH) {
    const recent = kept.slice(-BATCH)
    const open = witnessed
      .slice(from, from + BATCH)
      .filter(({ target }) => !recent.some((at) => isWithin(at, target)))
    const candidates =
      values.length <= 2 * BATCH ? [...values.keys()] : [...new Set(open.map(({ witness }) => witness))]
    const covers = (at: number, target: number) => isWithin(candidates[at], open[target].target)
    const { chosen } = yield* greedyCover(candidates.length, open.length, covers, pace)
    kept.push(...chosen.map((at) => candidates[at]))
  }
  return new Set(kept)
}
