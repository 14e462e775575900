import { PrefsolveError } from '../../errors.js'
import { isSurveyed } from '../../model/factors.js'
import type { IndexedModel } from '../../model/indexed.js'
import { sumsRounded } from '../../problem/precision.js'
import type { Pace, Steps } from '../../run/pace.js'
import type { Packing } from '../packing.js'
import { floatAdvice, isFloatNoise } from './float-noise.js'
import { type Sampling, trialsOn } from './on-model.js'
import { roundingIn } from './rounding.js'
import { isOverflow, showCounterexample } from './trials.js'
import type { Indices } from '../../model/tuples.js'

const WORK_PER_TRIAL = 40
/** The places kept of built-in sums that could not be scaled, so that their noise is not taken for the algebra's. */
const UNSCALED_PLACES = 6

/** Tests an algebra of the user's on a model's own values. Passing proves nothing, but failing does. */
export class Guard<A> {
  /** Set once the algebra has been seen to round: what it did, and how to be exact. */
  rounding?: string

  constructor(
    private readonly model: IndexedModel<A>,
    private readonly packing: Packing<A> | undefined,
    private readonly pace: Pace,
  ) {}

  /** Looks at the model's values, or at the totals of some solutions. */
  *lookForRounding(solutions?: readonly Indices[]): Steps {
    try {
      this.rounding ??= yield* roundingIn(this.model, this.pace, solutions)
    } catch (thrown) {
      if (!isOverflow(thrown)) throw thrown
    }
  }

  /** Throws `unlawful-algebra` for a breach, unless that is by rounding alone. */
  *testLaws(sampling: Sampling): Steps {
    const { algebra, factors } = this.model
    const model = factors.every(isSurveyed) ? this.model : sumsRounded(this.model, UNSCALED_PLACES, () => {})
    for (const trial of trialsOn(model, this.packing, sampling)) {
      if (this.pace.due(WORK_PER_TRIAL)) yield
      if (trial?.verdict !== 'broken') continue
      const { law, values } = trial
      const breach = `${algebra.name} breaks the law "${law.name}" at ${showCounterexample(values)}.`
      if ('conclusion' in law && isFloatNoise(law, algebra, values))
        this.rounding ??= `${breach} ${floatAdvice(algebra, values)}`
      // Lanes are exact, so they are bound to disagree with values that are not.
      else if ('conclusion' in law || !this.rounding)
        throw new PrefsolveError('unlawful-algebra', `${breach} ${law.cost}`, { place: 'algebra' })
    }
  }
}
