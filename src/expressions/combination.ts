import { commonMeasure, nearest, over, plus, type Rational, times } from '../numbers/rational.js'
import type { Formula } from './formula.js'
import { type Formulas, TooLong } from './formulas.js'

/** Any exact number that an expression stands for: a constant, and multiples of formulas that are no sums. */
export class Combination {
  readonly terms = new Map<Formula, Rational>()

  constructor(public constant: Rational = 0) {}

  static of(formula: Formula, factor: Rational = 1): Combination {
    return new Combination().addFormula(formula, factor)
  }

  private addTerm(formula: Formula, factor: Rational): void {
    const total = plus(this.terms.get(formula) ?? 0, factor)
    if (total === 0) this.terms.delete(formula)
    else this.terms.set(formula, total)
  }

  addFormula(formula: Formula, factor: Rational): this {
    if (formula.op !== 'sum') this.addTerm(formula, factor)
    else {
      this.constant = plus(this.constant, times(factor, formula.constant))
      formula.operands.forEach((operand, i) => this.addTerm(operand, times(factor, formula.coefficients[i])))
    }
    return this
  }

  add(other: Combination, factor: Rational = 1): this {
    this.constant = plus(this.constant, times(factor, other.constant))
    for (const [formula, own] of other.terms) this.addTerm(formula, times(factor, own))
    return this
  }

  withoutConstant(): Combination {
    return new Combination(times(-1, this.constant)).add(this)
  }

  times(factor: Rational): Combination {
    return new Combination().add(this, factor)
  }

  /** How many units it holds. Throws `TooLong` unless each of its numbers is a safe whole number of them. */
  count(formulas: Formulas, unit: Rational = 1): Formula {
    const counted = (amount: Rational) => {
      const count = over(amount, unit)
      if (typeof count !== 'number') throw new TooLong()
      return count
    }
    return formulas.sum(
      [...this.terms.keys()],
      Array.from(this.terms.values(), counted),
      counted(this.constant),
    )
  }
}

/** A constant or a range that lies further from 0 is counted from itself, as a timestamp must be. */
export const FAR_FROM_ZERO = 2 ** 32

/**
 * The combinations as whole multiples of one positive unit, the greatest there is.
 * @param mayShift Whether they may be counted from another `origin` than 0.
 */
export function inOneUnit(combinations: readonly Combination[], formulas: Formulas, mayShift = false) {
  const isFar = ({ constant }: Combination) => Math.abs(nearest(constant)) > FAR_FROM_ZERO
  const origin = mayShift && combinations.every(isFar) ? (combinations.at(0)?.constant ?? 0) : 0
  const shifted =
    origin === 0 ? combinations : combinations.map((each) => new Combination(times(-1, origin)).add(each))
  const unit = commonMeasure(shifted.flatMap(({ constant, terms }) => [constant, ...terms.values()]))
  return { origin, unit, counts: shifted.map((combination) => combination.count(formulas, unit)) }
}
