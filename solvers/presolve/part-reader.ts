import type { Domains } from '../../src/model/scope.js'
import type { Formula } from '../../src/expressions/formula.js'
import { Formulas } from '../../src/expressions/formulas.js'
import type { IndexedConstraint } from '../../src/model/rules.js'
import type { IndexedFactor } from '../../src/model/factors.js'
import { Normaliser } from '../../src/expressions/normaliser.js'
import { drain, Pace } from '../../src/run/pace.js'
import { read, type Reading } from './reading.js'
import { declaredBounds } from './ranges.js'

/** Reads a model's parts one at a time, over the ranges as they were declared. A writer keeps their names so. */
export class PartReader {
  readonly normaliser: Normaliser

  constructor(domains: Domains) {
    const formulas = new Formulas()
    const leaves = declaredBounds(domains).map(({ low, high }, x) => formulas.variable(x, low, high))
    this.normaliser = new Normaliser(formulas, domains, (x) => leaves[x])
  }

  factor<A>(part: IndexedFactor<A>, place: string): Reading<A> {
    return drain(read({ factors: [{ part, place }], constraints: [] }, this.normaliser, new Pace()))
  }

  constraint(part: IndexedConstraint, place: string): readonly Formula[] {
    return drain(read({ factors: [], constraints: [{ part, place }] }, this.normaliser, new Pace()))
      .conditions
  }
}
