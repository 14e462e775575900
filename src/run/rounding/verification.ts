import { LIMIT_IN_DOUBT } from '../../algebra/exact-totals.js'
import { followsGoals, type NumericSums, numericSumsOf } from '../../algebra/numeric-sums.js'
import { Space } from '../../fronts/space.js'
import { type IndexedModel, meetsConstraints, namedAssignment } from '../../model/indexed.js'
import { tupleCount } from '../../model/tuples.js'
import { Approximation, exactModel } from '../../problem/approximation.js'
import { Scaling } from '../../problem/scaling.js'
import { show } from '../../show.js'
import { MemoryExceeded } from '../memory.js'
import type { RunOptions } from '../options.js'
import { type Steps, within } from '../pace.js'
import { type Context, presolvedAsWritten } from '../compiling.js'
import type { Started } from '../start.js'
import { Candidates, type Repriced } from './candidates.js'
import { withoutHopeless } from './hopeless.js'
import { errorOf } from './margins.js'
import { assignmentsOf, listedIn, type Pass, Passes } from './passes.js'
import { isMonotone, MOST_EXAGGERATED_ERROR, SecondSolves } from './second-solves.js'
import type { Ties } from './ties.js'

/** The seconds of work for exact totals: when they would only settle near ties, and when nothing else is a proof. */
const EXACT_SECONDS = { ties: 0.1, proof: 2 }
/** In the second case they also get this many times the work so far. */
const EXACT_PATIENCE = 4
/** A larger front would use up the first of those before it is compared with itself. */
const MOST_NEAR_TIES = 100

function splitsTies<A>(pass: Pass<A>, sums: NumericSums<A>, ties: Ties<A>): boolean {
  const decides = (_: unknown, k: number) => ties.decides(k, pass.run.archive)
  return isMonotone(pass) ? sums.quantities.some(decides) : !ties.isOneSum
}

/** Holds a solve of a rounded model to the model as it was written, and solves again where that leaves doubt. */
export class Verification<A> {
  readonly candidates: Candidates<A>
  private readonly passes: Passes
  private written: IndexedModel<A>

  constructor(
    private readonly first: Started<A>,
    private readonly options: RunOptions<A>,
    private readonly context: Context,
  ) {
    this.written = first.written
    this.candidates = new Candidates(first, options)
    this.passes = new Passes(this.candidates, options as RunOptions<never>, context)
  }

  get version(): number {
    return this.passes.version
  }

  /** From here on, no rule is relaxed. */
  private *withWholeRules(): Steps<IndexedModel<A>> {
    const { first, options, context } = this
    if (this.written.isRelaxed) this.written = yield* presolvedAsWritten(first.stated, options, context)
    return this.written
  }

  /** Undefined if the proof holds for the written model, and otherwise why it may not. */
  *doubt(): Steps<string | undefined> {
    const doubt = yield* this.solveAgain()
    this.traceNewSolutions()
    return doubt
  }

  private traceNewSolutions(): void {
    const { first, candidates } = this
    const { trace } = this.context.tally
    if (!trace || !candidates.areRenewed) return
    const isTold = listedIn(first)
    const rows = Space.of(first.model.algebra).rows()
    for (const { indices, value } of candidates.best().filter((best) => !isTold(best.indices))) {
      rows.pushValue(value)
      trace.solution(rows, rows.length - 1, namedAssignment(first.stated.domains, indices))
    }
  }

  private *solveAgain(): Steps<string | undefined> {
    const { first, options } = this
    let pass: Pass<A> | undefined = first
    let { approximation } = first
    if (
      first.model.isRelaxed &&
      !assignmentsOf(first).every((each) => meetsConstraints(first.stated, each))
    ) {
      approximation = new Approximation(yield* this.withWholeRules(), options.precision === undefined)
      pass = yield* this.passes.asAsked(approximation.model)
      if (!pass)
        return 'a constraint has more digits than a double holds, and the engine could not prove it whole'
    }
    if (approximation.ownRounding !== undefined)
      return `${approximation.ownRounding}, so a better solution may be missed; for a proof, keep every digit in \`pack\`, or set "precision"`
    const isProved = approximation.isExact || (yield* this.provesTotals(pass, approximation.scaling))
    if (this.candidates.pricing.totals.isLimitInDoubt) return LIMIT_IN_DOUBT
    if (isProved) return undefined
    const { quantities } = numericSumsOf(this.written.algebra)!
    const names = (approximation.scaling?.rounded ?? [...quantities.keys()]).map((k) =>
      show(quantities[k].name),
    )
    return (
      `the entries for ${names.join(', ')} fit no common scale, and rounding them may have hidden a better solution or a tie; ` +
      'for a proof, narrow the gap between the largest and the smallest, or set "precision"'
    )
  }

  private *provesTotals(pass: Pass<A>, scaling: Scaling<A> | undefined): Steps<boolean> {
    const { candidates, passes } = this
    const { algebra, domains } = this.written
    const sums = numericSumsOf(algebra)!
    const found = candidates.repriced(pass)
    const { totals } = candidates.pricing
    const isRelaxation = scaling !== undefined && followsGoals(algebra, sums)
    const isUnmoved = ({ total, solved, isFeasible }: Repriced<A>) =>
      isFeasible && totals.algebra.equals(total, totals.of(solved))
    if (isRelaxation && found.every(isUnmoved)) return true

    const { pace } = this.context
    const { second, exactAssignments } = pace.thresholds
    const forTies = found.length <= MOST_NEAR_TIES ? EXACT_SECONDS.ties * second : 0
    const isSmall = tupleCount([...domains.sizes.keys()], domains.sizes) <= exactAssignments
    if (isSmall && forTies > 0 && (yield* this.provesExactly(forTies))) return true
    // Sums as they come are off by noise in either direction, which can lose a tie or a total that is on a limit.
    const isBounded = scaling ? isRelaxation : !algebra.acceptable && !pass.run.archive.listsTies
    const error = found.reduce(
      (most, each) => Math.max(most, isBounded && each.isFeasible ? errorOf(sums, each) : Infinity),
      isBounded ? 0 : Infinity,
    )
    const movesShortNumbers = scaling?.movesShortNumbers() ?? false
    if (isRelaxation && (movesShortNumbers || error > MOST_EXAGGERATED_ERROR)) {
      const smaller = yield* withoutHopeless(scaling, this.rulesOut(), pace)
      const finer = smaller && Scaling.of(smaller)
      if (smaller && (finer?.isFinerThan(scaling) ?? true)) {
        const next = yield* passes.asAsked(finer?.relaxation() ?? smaller)
        if (next && finer) return yield* this.provesTotals(next, finer)
        if (next && candidates.areFeasible(next)) return true
      }
    }
    const isWithinNoise = isRelaxation
      ? yield* new SecondSolves(candidates, passes, scaling, pass, found).prove(error)
      : error <= 1 && !splitsTies(pass, sums, candidates.ties)
    if (!isWithinNoise)
      return yield* this.provesExactly(
        isSmall ? Infinity : EXACT_SECONDS.proof * second + EXACT_PATIENCE * pace.work,
      )
    if (movesShortNumbers && !isSmall && forTies > 0) yield* this.provesExactly(forTies)
    return true
  }

  /** Gives a test of whether the solutions so far leave no use for anything that a bound covers. */
  private rulesOut(): (bound: A) => boolean {
    const { better, acceptable } = this.written.algebra
    const { task, count = 0 } = this.options
    const values = this.candidates.bestAtWorst()
    return (bound) => {
      this.context.pace.work += values.length
      if (acceptable?.(bound) === false) return true
      const beats = (value: A) => better(value, bound)
      return task === 'ranked' ? values.length >= count && values.every(beats) : values.some(beats)
    }
  }

  private *provesExactly(work: number): Steps<boolean> {
    const { candidates } = this
    const { pace } = this.context
    const { model, totals } = exactModel(yield* this.withWholeRules(), pace)
    try {
      const pass = yield* within(work, this.passes.byOurselves(model), pace)
      candidates.areSettled = pass !== undefined && candidates.areFeasible(pass)
    } catch (thrown) {
      if (!(thrown instanceof MemoryExceeded)) throw thrown
    }
    candidates.pricing.totals.isLimitInDoubt ||= totals.isLimitInDoubt
    return candidates.areSettled
  }
}
