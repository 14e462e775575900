// What a run that is cut short does for the gap of its front.
import { declaredGap, gapBetween, isOneAmount } from '../../src/algebra/gap.js'
import { tolerating } from '../../src/run/epsilon.js'
import { ifMemoryLasts } from '../../src/run/memory.js'
import type { Steps } from '../../src/run/pace.js'
import { type Entrant, race } from '../../src/run/race.js'
import type { Outcome, Run } from '../../src/run/run.js'
import { withSolutions } from '../../src/run/stats.js'
import { Tally } from '../../src/run/tally.js'
import type { Solve } from '../engines/decomposition/level.js'

/** The part of each gap that the next one is. The first is that part of 100% at most. */
const STEP = 1 / 2
/** Its part of the work once a limit is near. Until then it has none. */
const FINAL_SHARE = 3 / 4
/** The part of a second after which the shares are set again. */
const LONGEST_TURN = 1 / 64
/** If the provers run out of memory, it may have this part of what they have spent. */
const AFTERWARDS = 1 / 8

/** Each proof finds solutions where the front is thinnest, and leaves a bound that follows it. */
function* proveGaps<A>(run: Run<A>, whole: Run<A>, solve: Solve): Steps<Outcome> {
  const gap = declaredGap(run.problem.space.algebra)!
  for (let epsilon = 1; ;) {
    whole.gather()
    const open = whole.bound?.()
    const known = open && gapBetween(gap, run.archive.found().values.values(), withSolutions(run, open))
    epsilon = STEP * Math.min(epsilon, known ?? 1)
    const loose = yield* ifMemoryLasts(tolerating(run, epsilon, new Tally()))
    if (!loose) return 'approximate'
    run.flush = () => loose.flush?.()
    if ((yield* ifMemoryLasts(solve(loose))) !== 'proved') return 'approximate'
    const { conceded } = loose.archive.tolerance!
    run.bound = () => conceded
    run.tally.add('gaps')
    if (run.archive.cutsAll(conceded)) return 'proved'
  }
}

/**
 * Solves a whole problem of several objectives, and if that is about to be cut short, proves one gap after another.
 * @param solveLoosely For the runs that prove those.
 */
export function narrowingGaps<A>(run: Run<A>, solve: Solve, solveLoosely: Solve): Steps<Outcome> {
  const { problem, archive, pace } = run
  const { algebra } = problem.space
  if (!run.model || !archive.wantsFront || isOneAmount(algebra) || !declaredGap(algebra)) return solve(run)
  let patience = Infinity
  const main: Entrant<A> = { solve }
  const gaps: Entrant<A> = {
    name: 'gaps',
    solve: (own) => proveGaps(own, run, solveLoosely),
    memory: 1 / 4,
    patience: () => patience,
  }
  return race(
    run,
    [main, gaps],
    (standings) => {
      if (standings[0].entrant === gaps) patience = Math.min(patience, AFTERWARDS * pace.work)
      const share = pace.isEnding ? FINAL_SHARE : 0
      return standings.length === 1 ? [1] : [1 - share, share]
    },
    LONGEST_TURN,
  )
}
