import { declaredGap, gapBetween } from '../../src/algebra/gap.js'
import { tolerating } from '../../src/run/epsilon.js'
import type { Steps } from '../../src/run/pace.js'
import type { Outcome, Run } from '../../src/run/run.js'
import { withSolutions } from '../../src/run/stats.js'
import { Tally } from '../../src/run/tally.js'
import type { Solve } from '../engines/decomposition/level.js'

/** The widest gap that is worth a proof, and the part of each that the next one is. */
const [WIDEST, STEP] = [1, 1 / 2]

export const canCloseIn = <A>({ problem: { space }, archive }: Run<A>): boolean =>
  archive.wantsFront &&
  !space.partial &&
  typeof space.algebra.empty === 'object' &&
  !!declaredGap(space.algebra)

/**
 * Proves one gap after another, each narrower than the last. That finds solutions where the front is thinnest, and leaves
 * a bound that follows it.
 * @param whole Its bound says where to start.
 */
export function* closeIn<A>(run: Run<A>, whole: Run<A>, solve: Solve): Steps<Outcome> {
  const gap = declaredGap(run.problem.space.algebra)!
  for (let epsilon = WIDEST; ;) {
    const open = whole.bound?.()
    const known = open && gapBetween(gap, run.archive.found().values.values(), withSolutions(run, open))
    epsilon = STEP * Math.min(epsilon, known ?? WIDEST)
    const loose = yield* tolerating(run, epsilon, new Tally())
    if ((yield* solve(loose)) !== 'proved') return 'approximate'
    const { conceded } = loose.archive.tolerance!
    run.bound = () => conceded
    run.tally.add('gaps')
    if (run.archive.cutsAll(conceded)) return 'proved'
  }
}
