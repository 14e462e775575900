import { PrefsolveError } from '../../errors.js'
import type { IndexedModel } from '../../model/indexed.js'
import { lawsOf } from '../laws.js'
import type { Packing } from '../packing.js'
import { isProven } from '../trust.js'
import { FLOAT_ADVICE, isFloatNoise } from './float-noise.js'
import { PACKING_COST, packingBreach, packingLaws } from './packing-laws.js'
import { Pool } from './pool.js'
import { sampleOf } from './sample.js'
import { type Effort, isOverflow, showCounterexample, trialsOf } from './trials.js'

const USUAL: Effort = { tuples: 150, tests: 40, work: 5000 }
/** Monotonicity is the law that is most often broken, and often by few values. */
const THOROUGH: Effort = { tuples: 1000, tests: 250, work: 25_000 }

/**
 * Tests the laws on a fixed sample of the model's own values, and throws `unlawful-algebra` for a breach.
 * Passing proves nothing: `checkLaws` looks much harder.
 */
export function guardLaws<A>(
  { algebra, factors }: IndexedModel<A>,
  packing: Packing<A> | undefined,
  warn: (warning: string) => void,
): void {
  if (isProven(algebra)) return
  const breach = (law: string, values: readonly A[]) =>
    `${algebra.name} breaks the law "${law}" at ${showCounterexample(values)}.`
  const refuse = (law: string, values: readonly A[], cost: string): never => {
    throw new PrefsolveError('unlawful-algebra', `${breach(law, values)} ${cost}`, { place: 'algebra' })
  }
  let noise: string | undefined
  try {
    const pool = new Pool(algebra, sampleOf(algebra, factors))
    const candidates = pool.withBounds()
    for (const law of lawsOf(algebra)) {
      const effort = law.group === 'monotone' ? THOROUGH : USUAL
      for (const { values, verdict } of trialsOf(law, pool, candidates, effort)) {
        if (verdict === 'holds') continue
        if (!isFloatNoise(law, algebra, values)) refuse(law.name, values, law.cost)
        noise ??= `${breach(law.name, values)} ${FLOAT_ADVICE}`
      }
    }
    // Lanes are exact, so they are bound to disagree with values that are not.
    for (const law of noise ? [] : packingLaws) {
      const values = packing && packingBreach(law, pool, packing)
      if (values) refuse(law.name, values, PACKING_COST)
    }
  } catch (thrown) {
    // Constraints may keep the solve from ever making this product.
    if (!isOverflow(thrown)) throw thrown
  }
  if (noise) warn(noise)
}
