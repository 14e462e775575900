import { factorValue } from '../../src/model/factors.js'
import { type IndexedModel, namedAssignment } from '../../src/model/indexed.js'
import type { Assignment, DomainValue, Factor, Variables } from '../../src/model/model.js'
import { Pricing } from '../../src/model/pricing.js'
import { valueAt } from '../../src/model/range.js'
import type { Indices } from '../../src/model/tuples.js'
import type { Solution } from '../../src/run/result.js'
import { factorPart, type ModelPart } from './parts.js'
import type { Rival } from './standing.js'

/** What one factor gives an assignment. */
export interface FactorValue<A> extends ModelPart {
  /** Null when the factor forbids the assignment. */
  readonly value: A | null
}

/** A solution that beats an assignment. Any solution beats an infeasible one. */
export interface BetterSolution<A, Vs extends Variables = Variables> extends Solution<A, Vs> {
  /** Whether it is proved optimal itself. */
  readonly optimal: boolean
  /** Where it differs from the assignment. */
  readonly changes: readonly {
    readonly variable: string
    readonly from: DomainValue
    readonly to: DomainValue
  }[]
  /** The factors that give it another value than they give the assignment, with that value. */
  readonly factors: readonly FactorValue<A>[]
}

/** Prices a model's assignments factor by factor, and says where two differ. */
export class Comparison<A, Vs extends Variables> {
  readonly pricing: Pricing<A>
  private readonly parts: readonly ModelPart[]

  constructor(
    private readonly model: IndexedModel<A>,
    written: readonly Factor<unknown>[],
  ) {
    this.pricing = new Pricing(model)
    this.parts = written.map(factorPart)
  }

  factorsOf(indices: Indices): FactorValue<A>[] {
    return this.parts.map((part, at) => ({ ...part, value: factorValue(this.model.factors[at], indices) }))
  }

  beating(indices: Indices, { indices: other, value, optimal }: Rival<A>): BetterSolution<A, Vs> {
    const { algebra, domains, factors } = this.model
    const changes = domains.variables.flatMap((variable, x) =>
      other[x] === indices[x] || domains.hidden?.has(x)
        ? []
        : [{ variable: variable.name, from: valueAt(variable, indices[x]), to: valueAt(variable, other[x]) }],
    )
    const differing = factors.flatMap((factor, at) => {
      const [before, after] = [factorValue(factor, indices), factorValue(factor, other)]
      return before !== null && algebra.equals(before, after as A)
        ? []
        : [{ ...this.parts[at], value: after }]
    })
    const assignment = namedAssignment(domains, other) as Assignment<Vs>
    return { optimal, value, assignment, changes, factors: differing }
  }
}
