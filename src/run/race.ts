import type { Rows } from '../fronts/space.js'
import { intersection, tightest } from '../fronts/tightest.js'
import { MemoryExceeded } from './memory.js'
import type { Steps } from './pace.js'
import type { Outcome, Run } from './run.js'

/** One way to solve a run's problem. */
export interface Entrant<A> {
  /** What `stats.engines` calls it. Without a name, its work is the caller's. */
  readonly name?: string
  solve(run: Run<A>): Steps<Outcome>
  /** The work after which it gives up. */
  readonly patience?: () => number
  /** The work that must be due to it before it starts. */
  readonly fee?: number
  /** The part of the run's memory that it may use; all by default. */
  readonly memory?: number
}

/** How an entrant has fared. */
export interface Standing<E> {
  readonly entrant: E
  readonly spent: number
  /** Whether it has improved the solutions or the bound in the later half of its work. */
  readonly isPaying: boolean
}

/** For each entrant that is left, its part of the next budget. */
export type Shares<E> = (standings: readonly Standing<E>[]) => readonly number[]

/** Budgets double up to this part of a second, so that a run cut short has heard from all. */
const LONGEST_TURN = 1 / 4

class Runner<A, E extends Entrant<A>> implements Standing<E> {
  readonly run: Run<A>
  private readonly steps: Steps<Outcome>
  spent = 0
  credit: number
  /** What it had spent at its last gain, and when its bound was last looked at. */
  paidAt: number
  lookedAt = 0

  constructor(
    readonly entrant: E,
    whole: Run<A>,
  ) {
    this.run = whole.with({}, whole.memory.share(entrant.memory ?? 1))
    this.steps = this.run.metered(entrant.name, entrant.solve(this.run))
    this.paidAt = entrant.fee ?? 0
    this.credit = -this.paidAt
  }

  get isPaying(): boolean {
    return this.spent <= 2 * this.paidAt
  }

  /** Spends its credit. Gives an outcome if it is over. */
  *turn(): Steps<Outcome | undefined> {
    const { pace, archive } = this.run
    for (; this.credit > 0; yield) {
      // Other parts count on the same pace while this one is paused.
      const [before, version] = [pace.work, archive.version]
      const step = this.steps.next()
      if (step.done) return step.value
      this.spent += pace.work - before + 1
      this.credit -= pace.work - before + 1
      if (archive.version > version) this.paidAt = this.spent
      if (this.spent > (this.entrant.patience?.() ?? Infinity)) return 'approximate'
    }
    return undefined
  }

  /** Its bound, which the ledger keeps if it is one on the whole problem. */
  bound(): Rows<A> | undefined {
    const { run, entrant } = this
    const bound = run.bound?.()
    if (bound && run.model && !run.narrowing?.() && !run.archive.tolerance)
      run.tally.ledger?.noteBound(entrant.name, bound)
    return bound
  }
}

/**
 * Runs entrants in turns on one archive, until one has a proof or one's bound meets another's solutions.
 * Turns go by counted work and not by the clock, so that runs repeat.
 */
export function* race<A, E extends Entrant<A>>(
  run: Run<A>,
  entrants: readonly E[],
  sharesOf: Shares<E>,
  longestTurn = LONGEST_TURN,
): Steps<Outcome> {
  const { pace, archive, bound: earlierBound } = run
  let runners = entrants.map((entrant) => new Runner(entrant, run))
  /** The tightest bound that has been seen, which outlives its entrant. */
  let best: Rows<A> | undefined
  run.bound = () => intersection([...runners.map((runner) => runner.bound()), best]) ?? earlierBound?.()
  run.flush = () => runners.forEach((runner) => runner.run.flush?.())
  function lookAt(runner: Runner<A, E>): void {
    runner.lookedAt = runner.spent
    const own = runner.bound()
    if (!own || tightest([best, own]) === best || tightest([own, best]) === best) return
    if (best) runner.paidAt = runner.spent
    ;(best = own.space.rows()).append(own)
  }
  let shortage: MemoryExceeded | undefined
  const longest = longestTurn * pace.thresholds.second
  for (let budget = longest / 256; runners.length > 0; budget = Math.min(2 * budget, longest)) {
    sharesOf(runners).forEach((share, at) => (runners[at].credit += share * budget))
    if (!runners.some(({ credit }) => credit > 0)) yield
    const hasRivals = runners.filter(({ spent }) => spent > 0).length > 1
    for (const runner of runners) {
      let outcome: Outcome | undefined = 'approximate'
      try {
        outcome = yield* runner.turn()
      } catch (thrown) {
        if (!(thrown instanceof MemoryExceeded)) throw thrown
        shortage = thrown
      }
      if (outcome && outcome !== 'proved') {
        runner.run.gather()
        lookAt(runner)
        best = intersection([best, runner.bound()])
        runners = runners.filter((other) => other !== runner)
      } else if (!outcome && hasRivals && runner.spent > 1.5 * runner.lookedAt) lookAt(runner)
      const isClosed = best && archive.wantsFront && archive.cutsAll(best)
      if (outcome !== 'proved' && !isClosed) continue
      // The stats say how far the others had got.
      for (const rival of run.model ? runners : []) if (rival !== runner) rival.bound()
      if (outcome !== 'proved') run.tally.ledger?.noteProof(runner.entrant.name)
      runners = [runner]
      run.flush = undefined
      return 'proved'
    }
  }
  if (shortage) throw shortage
  return 'approximate'
}
