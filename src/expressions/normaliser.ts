import type { DomainValue, Variable } from '../model/model.js'
import { isRange, isUnbounded, originOf, sizeOf } from '../model/range.js'
import type { Domains } from '../model/scope.js'
import { floorDivide } from '../numbers/big-fraction.js'
import { asBig, commonMeasure, meant, minus, over, type Rational, times } from '../numbers/rational.js'
import { Combination, FAR_FROM_ZERO, inOneUnit } from './combination.js'
import { type Expression, itemsOf, type Operation } from './expression.js'
import type { Formula } from './formula.js'
import { type Formulas, TooLong } from './formulas.js'
import { longRowOf, shortened } from './long-sums.js'
import { spread } from '../model/tuples.js'

function floorOf(amount: Rational): number {
  if (typeof amount === 'number') return amount
  const { numerator, denominator } = asBig(amount)
  return Number(floorDivide(numerator, denominator))
}

/** Undefined if the formula would need too many digits. */
export function unlessTooLong<R>(make: () => R): R | undefined {
  try {
    return make()
  } catch (thrown) {
    if (thrown instanceof TooLong) return undefined
    throw thrown
  }
}

/** The number that stands for a variable's first value in formulas. Each later value has the next. */
export function firstStepOf(variable: Variable): number {
  if (!isRange(variable)) return 0
  const origin = originOf(variable)
  return Math.max(origin, -origin - sizeOf(variable)) > FAR_FROM_ZERO && !isUnbounded(variable) ? 0 : origin
}

/** Turns checked expressions into formulas. */
export class Normaliser {
  /** Whether a limit on a sum has lost its last digits. */
  isRelaxed = false
  /** What must hold for the expressions since `begin` to have values. */
  sideConditions: Formula[] = []
  private readonly known = new Map<Expression, Combination>()
  private readonly values: Combination[] = []

  /**
   * @param stepsOf The formula for a variable, which counts its values from `firstStepOf`.
   * @param mayRelax Whether a limit on a sum that must hold may lose its last digits.
   */
  constructor(
    readonly formulas: Formulas,
    readonly domains: Domains,
    readonly stepsOf: (variable: number) => Formula,
    private readonly mayRelax = false,
  ) {}

  /** Starts on another constraint or factor. */
  begin(): void {
    if (this.sideConditions.length > 0) this.sideConditions = []
    if (this.known.size > 0) this.known.clear()
  }

  /** What `stepsOf` gives at position 0. */
  originOf(x: number): number {
    return firstStepOf(this.domains.variables[x])
  }

  position(x: number): Formula {
    return this.formulas.sum([this.stepsOf(x)], [1], -this.originOf(x))
  }

  /** A condition on some variables that can only be asked about an assignment to them all. */
  predicate(scope: readonly number[], holds: (assignment: ArrayLike<number>) => boolean): Formula {
    const origins = scope.map((x) => this.originOf(x))
    const holdsAt = (steps: readonly number[]) =>
      holds(
        spread(
          scope,
          steps.map((own, i) => own - origins[i]),
        ),
      )
    return this.formulas.predicate(scope.map(this.stepsOf), holdsAt)
  }

  /** The position may be -1, which no variable takes. */
  takes(x: number, position: number): Formula {
    const steps = this.originOf(x) + position
    return this.formulas.within(this.stepsOf(x), steps, steps)
  }

  /** Of a numeric variable. */
  value(x: number): Combination {
    const variable = this.domains.variables[x]
    if (!isRange(variable))
      return (this.values[x] ??= this.lookup(
        this.stepsOf(x),
        variable.values.map((value) => meant(Number(value))),
      ))
    const step = meant(variable.step ?? 1)
    return new Combination(times(step, originOf(variable) - this.originOf(x))).addFormula(
      this.stepsOf(x),
      step,
    )
  }

  lookup(index: Formula, amounts: readonly Rational[]): Combination {
    const { formulas } = this
    const unit = commonMeasure(amounts)
    const counts = amounts.map((amount) => over(amount, unit))
    const whole = counts.every((count) => typeof count === 'number')
      ? unlessTooLong(() => formulas.lookup(index, counts))
      : undefined
    if (whole) return Combination.of(whole, unit)
    return amounts.reduce(
      (sum: Combination, amount, at) => sum.addFormula(formulas.within(index, at, at), amount),
      new Combination(),
    )
  }

  /**
   * Whether a combination lies between two limits, of which either may be absent.
   * @param isRequired Whether the condition must hold, and is used in no other way.
   */
  between(sum: Combination, atLeast?: Rational, atMost?: Rational, isRequired = false): Formula {
    const { formulas } = this
    const rest = sum.withoutConstant()
    const beyond = (limit: Rational, sign: number) => new Combination(times(-sign, limit)).add(sum, sign)
    const short = unlessTooLong(() => {
      const { unit, counts } = inOneUnit([rest], formulas)
      const most = (limit: Rational | undefined, sign: number) =>
        limit === undefined ? Infinity : floorOf(over(times(sign, minus(limit, sum.constant)), unit))
      return formulas.within(counts[0], 0 - most(atLeast, -1), most(atMost, 1))
    })
    const side = (limit: Rational | undefined, sign: number) =>
      limit === undefined ? [] : [this.longLimit(beyond(limit, sign), isRequired)]
    return short ?? formulas.all([...side(atLeast, -1), ...side(atMost, 1)])
  }

  /** Whether it is at most 0. While ranges may be endless, the sum cannot be shortened, and stays as it is. */
  private longLimit(sum: Combination, isRequired: boolean): Formula {
    const { formulas } = this
    if (formulas.mostMagnitude < Infinity)
      return shortened(sum, formulas, this.mayRelax && isRequired ? () => (this.isRelaxed = true) : undefined)
    const row = longRowOf(sum)
    const holds = (amounts: readonly number[]) =>
      amounts.reduce((total, amount, i) => total + row.coefficients[i] * BigInt(amount), 0n) <= row.limit
    return formulas.predicate([...sum.terms.keys()], holds, row)
  }

  /** Of an expression that is whole, or a condition. */
  whole(expression: Expression): Formula {
    return this.amount(expression).count(this.formulas)
  }

  /** Of a condition that must hold. */
  required(condition: Expression): Formula {
    const operation = condition as Operation
    if (operation[0] === 'and' && typeof condition === 'object')
      return this.formulas.all(operation.slice(1).map((each) => this.required(each as Expression)))
    const isLimit = typeof condition === 'object' && ['eq', 'le', 'ge'].includes(operation[0])
    return isLimit ? this.comparison(operation, true) : this.whole(condition)
  }

  /** It may be shared, and must not be changed. */
  amount(expression: Expression): Combination {
    if (typeof expression === 'number') return new Combination(meant(expression))
    let own = this.known.get(expression)
    if (!own) {
      own =
        typeof expression === 'string'
          ? this.value(this.domains.variableIndex(expression)!)
          : this.operation(expression as Operation)
      this.known.set(expression, own)
    }
    return own
  }

  private comparison([operator, a, b]: Operation, isRequired = false): Formula {
    const difference = new Combination().add(this.amount(a)).add(this.amount(b), -1)
    const atLeast = operator === 'le' || operator === 'gt' ? undefined : 0
    const atMost = operator === 'ge' || operator === 'lt' ? undefined : 0
    const holds = this.between(difference, atLeast, atMost, isRequired)
    return operator === 'eq' || operator === 'le' || operator === 'ge' ? holds : this.formulas.not(holds)
  }

  private extreme(which: 'min' | 'max', items: readonly Combination[]): Combination {
    if (items.length === 1) return items[0]
    const { origin, unit, counts } = inOneUnit(items, this.formulas, true)
    return new Combination(origin).addFormula(this.formulas[which](counts), unit)
  }

  private product(a: Combination, b: Combination): Combination {
    if (a.terms.size === 0) return b.times(a.constant)
    if (b.terms.size === 0) return a.times(b.constant)
    const [first, second] = [a, b].map((each) => inOneUnit([each], this.formulas))
    return Combination.of(
      this.formulas.product(first.counts[0], second.counts[0]),
      times(first.unit, second.unit),
    )
  }

  private element(index: Formula, items: readonly Combination[]): Combination {
    this.sideConditions.push(this.formulas.within(index, 0, items.length - 1))
    if (items.every(({ terms }) => terms.size === 0))
      return this.lookup(
        index,
        items.map(({ constant }) => constant),
      )
    const { origin, unit, counts } = inOneUnit(items, this.formulas, true)
    return new Combination(origin).addFormula(this.formulas.element(index, counts), unit)
  }

  private operation(operation: Operation): Combination {
    const { formulas, domains } = this
    const [operator, a, b, c] = operation
    const operands = operation.slice(1) as Expression[]
    const amounts = (expressions = operands as readonly Expression[]) =>
      expressions.map((each) => this.amount(each))
    const conditions = () => operands.map((each) => this.whole(each))
    switch (operator) {
      case 'add':
        return amounts().reduce((sum, each) => sum.add(each), new Combination())
      case 'sub':
        return this.amount(b).times(-1).add(this.amount(a))
      case 'neg':
        return this.amount(a).times(-1)
      case 'mul':
        return amounts().reduce((x, y) => this.product(x, y))
      case 'min':
      case 'max':
        return this.extreme(operator, amounts())
      case 'abs':
        return this.extreme('max', [this.amount(a), this.amount(a).times(-1)])
      case 'div':
      case 'mod':
        this.sideConditions.push(formulas.not(formulas.within(this.whole(b), 0, 0)))
        return Combination.of(
          formulas.division(operator === 'div' ? 'quotient' : 'remainder', this.whole(a), this.whole(b)),
        )
      case 'if':
        return this.element(this.whole(a), amounts([c, b]))
      case 'element':
        return this.element(this.whole(a), amounts(itemsOf(operation)))
      case 'position':
        return Combination.of(this.position(domains.variableIndex(a as string)!))
      case 'is': {
        const x = domains.variableIndex(a as string)!
        const takes = (value: unknown) => this.takes(x, domains.valueIndex(x, value as DomainValue))
        return Combination.of(formulas.any(operands.slice(1).map(takes)))
      }
      case 'and':
        return Combination.of(formulas.all(conditions()))
      case 'or':
        return Combination.of(formulas.any(conditions()))
      case 'not':
        return Combination.of(formulas.not(this.whole(a)))
      case 'imp':
        return Combination.of(formulas.any([formulas.not(this.whole(a)), this.whole(b)]))
      default:
        return Combination.of(this.comparison(operation))
    }
  }
}
