import type { Rows } from '../fronts/space.js'
import { tightest } from '../fronts/tightest.js'
import { MemoryExceeded } from './memory.js'
import type { Steps } from './pace.js'
import type { Division, Outcome, Run } from './run.js'

/** One way to solve a run's problem. */
export interface Entrant<A> {
  /** If it is an engine. */
  readonly name?: string
  /** What `stats.engines` calls it otherwise. Without either, its work is the caller's. */
  readonly method?: string
  solve(run: Run<A>): Steps<Outcome>
  /** The work that it expects to need. */
  readonly work: number
  /** The work after which it gives up. */
  readonly patience?: number
  /** The work that the others do before it joins in. */
  readonly delay?: number
  /** It can make progress for ever without a proof, so it never gets more than a part of what the others do. */
  readonly isHelper?: boolean
  /** The part of the run's memory that it may use; all by default. */
  readonly memory?: number
  /** Once this is true, it has made the others needless, and they wait for as long as it runs. */
  readonly supersedes?: () => boolean
  /** It ends in one race for the whole problem, which threads share out as they do this one. */
  readonly inheritsDivision?: boolean
}

/** However poor its estimate, an entrant gets this much for each unit of work that the favourite does. */
const LEAST_SHARE = 1 / 128
const MOST_HELPER_SHARE = 1 / 4
/** An entrant that has lately improved the solutions or the bound gets this many times its share. */
const PROGRESS_BONUS = 3
/** The most that the favourite's overrun multiplies the engines' estimates by. */
const MOST_INFLATION = 8
/** Code runs slowly at first, so starting is charged as this part of a second, and long shots start late. */
const ENTRY_FEE = 0.015
/** Those below the least share are many and seldom win, so they wait this many times as long. */
const START_DELAY_FACTOR = 4

class Runner<A> {
  readonly run: Run<A>
  readonly steps: Steps<Outcome>
  spent = 0
  /** What it had spent at its last progress, and when its bound was last looked at. */
  progressAt = 0
  lookedAt = 0

  constructor(
    readonly entrant: Entrant<A>,
    whole: Run<A>,
  ) {
    this.run = whole.with({}, whole.memory.share(entrant.memory ?? 1))
    if (!entrant.inheritsDivision) this.run.division = undefined
    this.steps = this.run.metered(entrant.name ?? entrant.method, entrant.solve(this.run))
  }

  /** An estimate that has been overrun counts for less and less. */
  expected(inflation: number): number {
    const { name, work } = this.entrant
    return Math.max(Math.min(Number.MAX_VALUE, name ? work * inflation : work), this.spent, 1)
  }

  /** Its bound, which the ledger keeps if it is one on the whole problem. */
  bound(): Rows<A> | undefined {
    const { run, entrant } = this
    const bound = run.bound?.()
    if (bound && run.model) run.tally.ledger?.noteBound(entrant.name ?? entrant.method, bound)
    return bound
  }

  get isProgressing(): boolean {
    return this.spent < 2 * this.progressAt
  }
}

/** Those that may have a turn. Between two threads, any that expect to beat the lead stay with it. */
function inPlay<A>(runners: readonly Runner<A>[], division?: Division): readonly Runner<A>[] {
  const sole = runners.find(({ entrant }) => entrant.supersedes?.())
  if (sole) return [sole]
  const name = division?.lead()
  const lead = name && runners.find(({ entrant }) => entrant.name === name)
  if (!lead || runners.length === 1) return runners
  return runners.filter((each) =>
    division?.hasLead ? each.entrant.work <= lead.entrant.work : each !== lead,
  )
}

/** Each is due work in inverse proportion to what it expects to need. The next turn goes to the furthest behind. */
function nextOf<A>(runners: readonly Runner<A>[], fee: number): Runner<A> {
  const favourite = runners.reduce((a, b) => (b.entrant.work < a.entrant.work ? b : a))
  // A favourite that overruns may be the wrong choice, or the problem may be hard for the other engines too.
  const overrun = Math.max(1, favourite.spent / Math.max(1, favourite.entrant.work))
  const inflation = Math.min(MOST_INFLATION, Math.sqrt(overrun))
  const provers = runners.filter(({ entrant }) => !entrant.isHelper)
  const least = Math.min(
    ...(provers.length > 0 ? provers : runners).map((runner) => runner.expected(inflation)),
  )
  const done = runners.reduce((sum, { spent }) => sum + spent, 0)
  const lag = (runner: Runner<A>) => {
    const { entrant, spent, isProgressing } = runner
    const expected = runner.expected(inflation)
    if (spent === 0 && done < (entrant.delay ?? 0)) return Infinity
    if (spent === 0 && least / expected < LEAST_SHARE) return (START_DELAY_FACTOR * fee) / LEAST_SHARE
    const share = Math.max(least / expected, LEAST_SHARE) * (isProgressing ? PROGRESS_BONUS : 1)
    return (spent + fee) / (entrant.isHelper ? Math.min(MOST_HELPER_SHARE, share) : share)
  }
  return runners.reduce((next, other) => (lag(other) < lag(next) ? other : next))
}

/**
 * Runs entrants in turns on one archive, so that each prunes with the others' solutions, until one has a
 * proof. Turns go by counted work and not by the clock, so that runs repeat.
 */
export function* race<A>(run: Run<A>, entrants: readonly Entrant<A>[]): Steps<Outcome> {
  const { pace, archive, bound: earlierBound } = run
  const fee = ENTRY_FEE * pace.thresholds.second
  let runners = entrants.map((entrant) => new Runner(entrant, run))
  /** The tightest bound that has been seen, which outlives its entrant. */
  let best: Rows<A> | undefined
  run.bound = () => tightest([...runners.map((runner) => runner.bound()), best]) ?? earlierBound?.()
  run.flush = () => runners.forEach((runner) => runner.run.flush?.())
  const tightensBound = (runner: Runner<A>): boolean => {
    runner.lookedAt = runner.spent
    const own = runner.bound()
    if (!own || tightest([best, own]) === best || tightest([own, best]) === best) return false
    const isFirst = !best
    ;(best = own.space.rows()).append(own)
    return !isFirst
  }
  let shortage: MemoryExceeded | undefined
  for (; runners.length > 0; yield) {
    const runner = nextOf(inPlay(runners, run.division), fee)
    // Other parts count on the same pace while this one is paused.
    const [before, version] = [pace.work, archive.version]
    try {
      const step = runner.steps.next()
      if (step.done && step.value === 'proved') {
        // The stats say how far the other engines had got.
        const rivals = run.model ? runners.filter((other) => other !== runner && other.entrant.name) : []
        for (const rival of rivals) rival.bound()
        runners = [runner]
        run.flush = undefined
        return 'proved'
      }
      const isTimeToLook = runners.length > 1 && runner.spent > 1.5 * runner.lookedAt + fee
      const hasProgressed = (isTimeToLook && tightensBound(runner)) || archive.version > version
      runner.spent += pace.work - before + 1
      if (hasProgressed) runner.progressAt = runner.spent
      const { patience = Infinity, supersedes } = runner.entrant
      if (!step.done && (runner.spent <= patience || supersedes?.())) continue
    } catch (thrown) {
      if (!(thrown instanceof MemoryExceeded)) throw thrown
      shortage = thrown
    }
    runner.run.gather()
    tightensBound(runner)
    runners = runners.filter((other) => other !== runner)
  }
  if (shortage) throw shortage
  return 'approximate'
}
