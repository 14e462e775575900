import { type Exact, ExactTotals } from '../algebra/exact-totals.js'
import { numericSumsOf } from '../algebra/numeric-sums.js'
import { type IndexedFactor, isSurveyed, mapFactor } from '../model/factors.js'
import type { IndexedModel } from '../model/indexed.js'
import { ownRounded } from './precision.js'
import { Scaling } from './scaling.js'
import { Sightings } from './sightings.js'

/** A model with totals that engines can work on, and how it departs from the one that was written. */
export class Approximation<A> {
  readonly model: IndexedModel<A>
  readonly scaling?: Scaling<A>
  /** What the algebra's own `round` has changed, in its own words. */
  ownRounding?: string
  private readonly sightings?: Sightings<A>

  /** @param roundsItself False once `precision` has had the algebra's `round` applied. */
  constructor(written: IndexedModel<A>, roundsItself: boolean) {
    const sums = numericSumsOf(written.algebra)
    const own = roundsItself ? ownRounded(written, undefined, (said) => (this.ownRounding = said)) : written
    if (own.factors.every(isSurveyed)) this.scaling = Scaling.of(own)
    else if (sums) this.sightings = new Sightings(own, sums)
    this.model = this.scaling?.relaxation() ?? this.sightings?.model ?? own
  }

  /** Whether every total so far is that of the written model. */
  get isExact(): boolean {
    return !this.scaling && this.ownRounding === undefined && (this.sightings?.fitOneScale ?? true)
  }
}

/** The same model with totals that are never rounded. */
export function exactModel<A>(written: IndexedModel<A>, meter?: { work: number }) {
  const totals = new ExactTotals(written.algebra, meter)
  const factors = written.factors.map((factor): IndexedFactor<Exact<A>> =>
    factor.kind === 'table' && factor.exact
      ? { ...factor, entries: factor.exact, exact: undefined }
      : mapFactor(factor, totals.of),
  )
  return { totals, model: { ...written, algebra: totals.algebra, factors, leeway: undefined } }
}
