import { Guard } from '../algebra/guard/index.js'
import { PrefsolveError } from '../errors.js'
import type { Steps } from './pace.js'
import { refutationOf } from './refutation.js'
import type { Compiled } from './compiling.js'

/** The guard may take this many pauses before a solve. It does the rest afterwards, and only for a proof. */
const PAUSES_BEFOREHAND = 8
const SOLUTIONS_TRIED = 16
/** The effort on the totals around the solutions, against that on all kinds. */
const EFFORT_ON_SOLUTIONS = 0.25

/** All that is done to keep an algebra of the user's from a wrong proof, before a solve and after it. */
export class Scrutiny<A> {
  private readonly guard: Guard<A>
  private readonly opening: Steps

  /** @param testsLaws False looks only for rounding. */
  constructor(
    private readonly solve: Compiled<A>,
    private readonly testsLaws: boolean,
  ) {
    this.guard = new Guard(solve.model, solve.declared, solve.run.pace)
    this.opening = this.onAllTotals()
  }

  /** What the algebra was seen to round, and how to be exact. */
  get rounding(): string | undefined {
    return this.guard.rounding
  }

  private *onAllTotals(): Steps {
    yield* this.guard.lookForRounding()
    if (this.testsLaws) yield* this.guard.testLaws({ effort: 1 })
  }

  *beforehand(): Steps {
    for (let pauses = 0; pauses < PAUSES_BEFOREHAND && !this.opening.next().done; pauses++) yield
  }

  /** For a run that claims a gap, and no proof. */
  afterApproximation(): Steps {
    return this.opening
  }

  /** Says how the run's proof was refuted, if it was. A breach of a law throws. */
  *afterProof(): Steps<string | undefined> {
    const { guard } = this
    const { model, run } = this.solve
    yield* this.opening
    const { assignments } = run.archive.found()
    const stride = Math.ceil(assignments.length / SOLUTIONS_TRIED)
    const solutions = assignments.filter((_, at) => at % stride === 0)
    yield* guard.lookForRounding(solutions)
    if (!this.testsLaws || this.rounding) return undefined
    const refutation = yield* refutationOf(model, run)
    if (refutation) {
      yield* guard.lookForRounding([refutation.assignment])
      // A law that is seen to fail says more than the refutation does.
      yield* guard.testLaws({ effort: 1, solutions: [refutation.assignment, ...solutions] })
    } else if (solutions.length > 0) yield* guard.testLaws({ effort: EFFORT_ON_SOLUTIONS, solutions })
    return this.rounding ? undefined : refutation?.fault
  }
}

export const refuted = (algebra: string, fault: string): PrefsolveError =>
  new PrefsolveError(
    'unlawful-algebra',
    `the proof under ${algebra} is wrong: ${fault}. The algebra breaks a law on this model, or a bound or an engine ` +
      'of yours cuts too much; checkLaws(model) looks for the law',
    { place: 'algebra' },
  )
