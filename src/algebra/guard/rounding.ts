import { Chance } from '../../chance.js'
import { factorRange, factorValue } from '../../model/factors.js'
import type { IndexedModel } from '../../model/indexed.js'
import type { Pace, Steps } from '../../run/pace.js'
import { show } from '../../show.js'
import { mapAmounts, numericSumsOf } from '../numeric-sums.js'
import { aimOf, Entries } from './entries.js'
import { differByNoise, floatAdvice, isRoundable, isRoundedProduct, productsBothWays } from './float-noise.js'
import { leavesOf } from './leaves.js'
import type { Indices } from '../../model/tuples.js'

/** Of the entries with fractions, this many from each factor are tried in pairs, and this many in all. */
const [FRACTIONS_OF_A_FACTOR, FRACTIONS] = [4, 16]
/** A total is followed for this many products, or twice through the factors if they are more. */
const PRODUCTS = 600
const WORK_PER_PRODUCT = 50
const WORK_PER_ENTRY = 5

/** Entries that arithmetic may round, by factor. They are looked for, since a model may have few. */
function* fractionsIn<A>({ factors }: IndexedModel<A>, own: (value: A) => A, pace: Pace): Steps<A[][]> {
  const found: A[][] = []
  let count = 0
  for (const factor of factors) {
    const [entries, fractions] = [factorRange(factor) ?? [], new Set<A>()]
    for (let at = 0; at < entries.length && fractions.size < FRACTIONS_OF_A_FACTOR; at++)
      if (leavesOf(own(entries[at])).some(isRoundable)) fractions.add(entries[at])
    if (fractions.size > 0) found.push([...fractions])
    if ((count += fractions.size) >= FRACTIONS) break
    if (pace.due(WORK_PER_ENTRY * entries.length)) yield
  }
  return found
}

/** Lists of values from different factors, whose products may show rounding. */
function* suspectsIn<A>(model: IndexedModel<A>, fractions: readonly A[][]): Generator<A[]> {
  for (const [at, some] of fractions.entries())
    for (const a of some) for (const b of fractions.slice(0, at).flat()) yield [a, b]
  const chance = new Chance()
  const entries = new Entries(model, chance)
  // Whole numbers round only once they grow too large, or are divided.
  const walks = fractions.length > 0 ? Math.max(2, PRODUCTS / (1 + entries.factors.length)) : 4
  for (let walk = 0; walk < Math.min(walks, 2 ** (1 + entries.factors.length)); walk++) {
    const aim = aimOf(walk, chance, [])
    yield chance
      .shuffled(entries.factors)
      .flatMap((factor) => [entries.aimed(factor, aim)].filter((a) => a !== undefined))
  }
}

/**
 * Looks for a product that an algebra rounds: among the model's values, or else the totals of these solutions. Says
 * what was rounded and how to be exact. Built-in sums are left out, since the solve answers for those.
 */
export function* roundingIn<A>(
  model: IndexedModel<A>,
  pace: Pace,
  solutions?: readonly Indices[],
): Steps<string | undefined> {
  const { algebra, factors } = model
  const sums = numericSumsOf(algebra)
  const own = (value: A) => (sums ? mapAmounts(sums, value, () => 0) : value)
  const entriesOf = (solution: Indices) =>
    factors.map((factor) => factorValue(factor, solution)).filter((value) => value !== null)
  for (const given of solutions?.map(entriesOf) ?? suspectsIn(model, yield* fractionsIn(model, own, pace))) {
    const values = given.map(own)
    let total = algebra.empty
    for (const value of values) {
      const product = algebra.concat(total, value)
      if (isRoundedProduct(algebra, total, value, product)) {
        const seen = `${algebra.name} makes ${show(product)} of ${show(total)} and ${show(value)}`
        return `${seen}. ${floatAdvice(algebra, [total, value])}`
      }
      total = product
      if (pace.due(WORK_PER_PRODUCT)) yield
    }
    if (values.length < 3 || !leavesOf(total).some(isRoundable)) continue
    const [, backward] = productsBothWays(algebra, values)
    if (differByNoise(total, backward)) {
      const seen = `${algebra.name} gives a total of ${show(total)} or ${show(backward)}, by the order of its factors`
      return `${seen}. ${floatAdvice(algebra, values)}`
    }
  }
  return undefined
}
