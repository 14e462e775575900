// Conditions on one sum follow from each other. Their rows see that only once the sum's variables are narrow.

import type { Formula } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'

/** A condition is compared with so many earlier ones. */
const MOST_COMPARED = 16

interface Limited {
  readonly atLeast: number
  readonly atMost: number
  readonly truth: Formula
}

const isInside = (a: Limited, b: Limited): boolean => b.atLeast <= a.atLeast && a.atMost <= b.atMost

export class Implications {
  private readonly bySum = new Map<Formula, Limited[]>()

  constructor(private readonly formulas: Formulas) {}

  /** The clauses that tie the flat truth of a new condition to those of the earlier ones. */
  clausesFor({ operands: [sum], atLeast, atMost }: Formula<'within'>, truth: Formula): Formula[][] {
    const not = (own: Limited) => this.formulas.not(own.truth)
    const known = this.bySum.get(sum) ?? this.bySum.set(sum, []).get(sum)!
    const own = { atLeast, atMost, truth }
    const recent = known.slice(-MOST_COMPARED)
    known.push(own)
    const clauses = recent.flatMap((other) => {
      if (isInside(own, other)) return [[not(own), other.truth]]
      if (isInside(other, own)) return [[not(other), own.truth]]
      return own.atMost < other.atLeast || other.atMost < own.atLeast ? [[not(own), not(other)]] : []
    })
    const all = [...recent, own]
    const upTo = (end: number) => all.find((each) => each.atLeast === -Infinity && each.atMost === end)
    for (const between of all.filter((each) => each.atLeast > -Infinity)) {
      const [below, above] = [upTo(between.atLeast - 1), upTo(between.atMost)]
      if (below && above && [between, below, above].includes(own))
        clauses.push([below.truth, not(above), between.truth])
    }
    return clauses
  }
}
