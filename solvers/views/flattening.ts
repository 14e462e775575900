import type { Box } from '../constraints/boxes.js'
import type { Decomposer, Structure } from '../constraints/decomposition.js'
import { amountsByPosition, type FlatRow, flatSumOf, usagesOf } from '../constraints/flat-sums.js'
import {
  denied,
  type Formula,
  type Interval,
  isCondition,
  isConstant,
  isDisjunction,
  isGlobal,
  limitsOf,
  SEVERAL,
  termsOf,
  widthOf,
} from '../../src/expressions/formula.js'
import { Formulas, TooLong } from '../../src/expressions/formulas.js'
import type { MemoryBudget } from '../../src/run/memory.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { decomposeDivision, decomposeProduct } from '../constraints/product.js'
import { decomposeElement, decomposeLookup, enforceOnItems } from '../constraints/element.js'
import { decomposeCurve } from '../constraints/curve.js'
import { decomposeRank } from '../constraints/sorted.js'
import { decomposeMaximum } from '../constraints/maximum.js'
import { Implications } from '../constraints/implications.js'
import { Pairs } from '../constraints/pairs.js'
import { conditionsOf, postWhole } from '../constraints/globals.js'

/** Differences of formulas, and the conditions on those, need more room than the formulas do. */
const MOST_FLAT_MAGNITUDE = Number.MAX_SAFE_INTEGER
const [BYTES_PER_PART, BYTES_PER_BOX, BYTES_PER_CELL] = [1500, 400, 16]
const WORK_PER_PART = 300
const MOST_LIMITS_BY_ITEM = 8

/** A condition that is the item of a list, or its denial, as limits on that. */
function itemLimitsOf(condition: Formula): ReturnType<typeof limitsOf> {
  const {
    operands: [limited],
    coefficients,
    constant,
  } = termsOf(condition)
  const value = coefficients[0] * (1 - constant) + 0
  return limited?.op === 'element' ? { limited, atLeast: value, atMost: value } : undefined
}

function intersection(a: readonly number[], b: readonly number[]): number[] {
  const inB = new Set(b)
  return a.filter((value) => inB.has(value))
}

/** Turns formulas into rows, forbidden boxes and a few propagators, over auxiliary variables. */
export class Flattening implements Decomposer {
  readonly formulas = new Formulas(MOST_FLAT_MAGNITUDE)
  readonly rows: FlatRow[] = []
  readonly boxes: Box[] = []
  readonly predicates: Formula[] = []
  /** For each auxiliary variable, the formula for it, and the one that it stands for. */
  readonly auxiliaries: { readonly own: Formula; readonly definition: Formula }[] = []
  readonly structure: Structure = { separators: [], schedules: [], tours: [] }
  private readonly leaves = new Map<number, Formula>()
  private readonly copies = new Map<Formula, Formula>()
  private readonly flats = new Map<Formula, Formula>()
  private readonly variables = new Map<Formula, Formula>()
  /** Variables of the model's that must equal a formula, and so can be its auxiliary one. */
  private readonly names = new Map<Formula, Formula>()
  private readonly enforced = new Set<Formula>()
  private readonly falsifiers = new Map<Formula, readonly number[]>()
  private readonly limited = new Map<Formula, number>()
  private readonly implications = new Implications(this.formulas)
  private pairs?: Pairs
  private bytes = 0

  /** @param sizes Those of the variables so far. The auxiliary ones are added. */
  constructor(
    readonly sizes: number[],
    private readonly pace: Pace,
    private readonly memory: MemoryBudget,
    readonly post?: Decomposer['post'],
  ) {}

  private charge(cells: number): void {
    this.pace.work += WORK_PER_PART + 10 * cells
    this.memory.require(
      (this.bytes += BYTES_PER_PART + BYTES_PER_CELL * cells),
      'the rows of the expressions',
    )
  }

  /** A formula of the model's, as one of this flattening's. */
  copy(formula: Formula, variableOf: (variable: number) => number = (x) => x): Formula {
    const { formulas, leaves, copies } = this
    if (formula.op === 'variable') {
      const x = variableOf(formula.variable)
      return leaves.get(x) ?? leaves.set(x, formulas.variable(x, formula.low, formula.high)).get(x)!
    }
    if (!copies.has(formula)) {
      this.pace.work += 50 * formula.operands.length
      copies.set(
        formula,
        formulas.withOperands(
          formula,
          formula.operands.map((own) => this.copy(own, variableOf)),
        ),
      )
    }
    return copies.get(formula)!
  }

  /** The position of a variable's value. Once it has been asked for, no formula of the model's may be copied. */
  position(x: number): Formula {
    const { formulas, leaves } = this
    const leaf = leaves.get(x) ?? leaves.set(x, formulas.variable(x, 0, this.sizes[x] - 1)).get(x)!
    return formulas.sum([leaf], [1], -leaf.low)
  }

  auxiliary(definition: Formula, range?: Interval): Formula {
    const named = !range && this.names.get(definition)
    if (named) return named
    const { low, high } = range ?? definition
    if (low >= high) return this.formulas.constant(low)
    const own = this.formulas.variable(this.sizes.push(high - low + 1) - 1, low, high)
    this.auxiliaries.push({ own, definition })
    this.leaves.set(own.sole, own)
    this.charge(0)
    return own
  }

  booleans(count: number): number {
    this.charge(4 * count)
    for (let left = count; left > 0; left--) this.sizes.push(2)
    return this.sizes.length - count
  }

  isListed(formula: Formula): boolean {
    const { listedRange, tabulatedRange } = this.pace.thresholds
    if (formula.op === 'curve') return false
    const size = formula.sole >= 0 ? this.sizes[formula.sole] : Infinity
    if (formula.op === 'lookup' && size <= formula.amounts.length) return true
    return size <= Math.max(2, isCondition(formula) ? listedRange : tabulatedRange)
  }

  flat(formula: Formula): Formula {
    if (formula.op === 'variable' || isConstant(formula) || (formula.op !== 'sum' && this.isListed(formula)))
      return formula
    return this.flats.get(formula) ?? this.flats.set(formula, this.decomposed(formula)).get(formula)!
  }

  alias(formula: Formula, flat: Formula): void {
    this.flats.set(formula, flat)
  }

  private decomposed(formula: Formula): Formula {
    const { formulas } = this
    switch (formula.op) {
      case 'sum':
        return formulas.sum(
          formula.operands.map((own) => this.flat(own)),
          formula.coefficients,
          formula.constant,
        )
      case 'lookup':
        return decomposeLookup(formula, this)
      case 'curve':
        return decomposeCurve(formula, this)
      case 'rank':
        return decomposeRank(formula, this)
      case 'element':
        return decomposeElement(formula, this)
      case 'product':
        return decomposeProduct(formula, this)
      case 'quotient':
      case 'remainder':
        return decomposeDivision(formula, this)
      default:
        if (isGlobal(formula)) return this.flat(formulas.all([...conditionsOf(formula, formulas)]))
        return formula.op === 'max' && !isDisjunction(formula)
          ? decomposeMaximum(formula, this)
          : this.reified(formula)
    }
  }

  private reified(condition: Formula): Formula {
    const { formulas } = this
    const truth = this.auxiliary(condition)
    if (condition.op === 'predicate') this.test(formulas.equal(condition, truth))
    else if (condition.op === 'max') {
      const literals = condition.operands.map((operand) => this.flat(operand))
      this.clause([formulas.not(truth), ...literals])
      for (const literal of literals) this.clause([truth, formulas.not(literal)])
    } else {
      this.enforceOne(condition, truth)
      this.enforceOne(formulas.not(condition), formulas.not(truth))
      if (this.post && condition.op === 'within')
        for (const literals of this.implications.clausesFor(condition, truth)) this.clause(literals)
    }
    return truth
  }

  unary(formula: Formula): Formula {
    const flat = this.flat(formula)
    return flat.sole === SEVERAL ? this.variable(formula) : flat
  }

  variable(formula: Formula, range: Interval = formula): Formula {
    const flat = this.flat(formula)
    const [low, high] = [Math.max(range.low, flat.low), Math.min(range.high, flat.high)]
    const { operands, coefficients } = termsOf(flat)
    const isPlain = operands.length === 1 && operands[0].op === 'variable' && coefficients[0] === 1
    if (isConstant(flat) || (isPlain && high - low + 1 === widthOf(flat))) return flat
    const known = this.variables.get(flat)
    if (known && known.low >= range.low && known.high <= range.high) return known
    const own = this.auxiliary(formula, { low, high })
    this.variables.set(flat, own)
    const { formulas } = this
    if (!isCondition(flat) || flat.sole < 0 || isConstant(own)) this.row(formulas.minus(flat, own), 0, 0)
    else
      for (const [a, b] of [
        [flat, own],
        [own, flat],
      ])
        this.clause([formulas.not(a), b])
    return own
  }

  test(condition: Formula): void {
    this.predicates.push(condition)
    this.charge(0)
  }

  /** The values of its variable under which a flat condition fails. */
  private falsifiersOf(literal: Formula): readonly number[] {
    let values = this.falsifiers.get(literal)
    if (!values) {
      const row = amountsByPosition(literal, this.sizes)
      this.falsifiers.set(literal, (values = [...row.keys()].filter((value) => row[value] === 0)))
      this.charge(values.length)
    }
    return values
  }

  /**
   * @param literals Flat conditions.
   * @param box If given, it is forbidden only where they all fail.
   */
  private clause(literals: readonly Formula[], box?: Box): void {
    if (literals.some(({ low }) => low > 0)) return
    const [scope, sets] = [[...(box?.scope ?? [])], [...(box?.sets ?? [])]]
    const places = new Map(scope.map((x, at) => [x, at]))
    for (const literal of literals) {
      if (literal.high <= 0) continue
      const [at, values] = [places.get(literal.sole), this.falsifiersOf(literal)]
      const set = at === undefined ? values : intersection(sets[at], values)
      if (set.length === 0) return
      if (at === undefined) places.set(literal.sole, scope.push(literal.sole) - 1)
      sets[at ?? sets.length] = set
    }
    this.boxes.push({ scope, sets })
    this.pace.work += WORK_PER_PART
    this.memory.require(
      (this.bytes += BYTES_PER_BOX + 4 * BYTES_PER_CELL * scope.length),
      'the rows of the expressions',
    )
  }

  /** States by values that a sum of two small variables is a number, or is not; false if it is no such condition. */
  private enforceByValues(condition: Formula, guard: Formula): boolean {
    const opposite = denied(condition)
    const own = opposite ?? condition
    if (!this.post || own.op !== 'within' || own.atLeast !== own.atMost || own.sole >= 0) return false
    const { operands } = termsOf(own.operands[0])
    if (operands.length > 2 || operands.some((each) => each.op === 'element' && !this.flats.has(each)))
      return false
    const sum = flatSumOf(this.flat(own.operands[0]), this.sizes)
    if (sum.scope.length !== 2 || sum.scope.some((x) => this.sizes[x] > this.pace.thresholds.pairedValues))
      return false
    for (const box of (this.pairs ??= new Pairs(this.sizes)).boxesOf(sum, own.atMost, !opposite))
      this.clause([this.formulas.not(guard)], box)
    return true
  }

  /** Limits on a flat formula. */
  private row(flat: Formula, atLeast: number, atMost: number): void {
    if (isConstant(flat)) return this.clause([this.formulas.within(flat, atLeast, atMost)])
    const sum = flatSumOf(flat, this.sizes)
    if (flat.high - flat.low > MOST_FLAT_MAGNITUDE) throw new TooLong()
    this.rows.push({ ...sum, atLeast, atMost })
    this.charge(
      sum.amounts.reduce((cells: number, own) => cells + 8 + (typeof own === 'number' ? 0 : own.length), 0),
    )
  }

  /** Each side gets as much room as it could need while the guard is 0. */
  private guardedRow(flat: Formula, atLeast: number, atMost: number, guard: Formula): void {
    const { formulas, sizes } = this
    if (guard.low > 0) return this.row(flat, atLeast, atMost)
    const { floor, most } = usagesOf(flatSumOf(flat, sizes), sizes)
    const [lack, excess] = [atLeast - floor, floor + most - atMost]
    if (lack > most || excess > most) return this.clause([formulas.not(guard)])
    if (excess > 0) this.row(formulas.sum([flat, guard], [1, excess]), -Infinity, atMost + excess)
    if (lack > 0) this.row(formulas.sum([flat, guard], [1, -lack]), floor, Infinity)
  }

  /** Whether a condition is flat, or has a variable already. */
  private isLiteral(condition: Formula): boolean {
    const own = termsOf(condition).operands.at(0)
    return !own || own.op === 'variable' || this.isListed(own) || this.flats.has(own)
  }

  enforce(condition: Formula, guard = this.formulas.constant(1)): void {
    const literal = this.flat(guard)
    if (literal.high > 0)
      for (const part of this.formulas.conjuncts(condition)) this.enforceOne(part, literal)
  }

  /** Counts one more limit on an item of a list. Each is stated on all the items, so after a few it is better to have a variable. */
  private isOftenLimited(element: Formula): boolean {
    return this.limited.set(element, (this.limited.get(element) ?? 0) + 1).get(element)! > MOST_LIMITS_BY_ITEM
  }

  private enforceOne(condition: Formula, guard: Formula): void {
    const { formulas, enforced } = this
    // An equation of numbers that always holds keeps its rows too, for the relaxation.
    const needsRows = () =>
      !denied(condition) && guard.low > 0 && !termsOf(condition.operands[0]).operands.every(isCondition)
    if (!this.isLiteral(condition) && this.enforceByValues(condition, guard) && !needsRows()) return
    const limits = limitsOf(condition) ?? itemLimitsOf(condition)
    const isPlainRow = limits && (limits.limited.op !== 'element' || this.isOftenLimited(limits.limited))
    // A condition that is used again gets a variable, or sharing would be undone at every level.
    if (
      this.isLiteral(condition) ||
      (!limits && !this.isGap(condition) && enforced.size === enforced.add(condition).size)
    )
      this.clause([formulas.not(guard), this.flat(condition)])
    else if (isPlainRow || (limits && enforced.size === enforced.add(condition).size))
      this.guardedRow(this.flat(limits.limited), limits.atLeast, limits.atMost, guard)
    else if (limits)
      enforceOnItems(
        limits.limited,
        (item) => formulas.within(item, limits.atLeast, limits.atMost),
        guard,
        this,
      )
    else if (isGlobal(condition))
      for (const part of conditionsOf(condition, formulas)) this.enforce(part, guard)
    else if (condition.op === 'predicate' && guard.low > 0) this.test(condition)
    else if (isDisjunction(condition) || this.isGap(condition))
      this.disjunction([formulas.not(guard), ...this.alternativesOf(condition)])
    else this.clause([formulas.not(guard), this.flat(condition)])
  }

  /** Whether it keeps a formula out of an interval. */
  private isGap(condition: Formula): boolean {
    const opposite = denied(condition)
    return opposite?.op === 'within' && opposite.atLeast > -Infinity && !this.isLiteral(condition)
  }

  private isSmallGap(gap: Formula): boolean {
    const { operands, atLeast, atMost } = denied(gap) as Formula<'within'>
    const terms = termsOf(operands[0]).operands
    const isSmall = ({ sole }: Formula) => sole >= 0 && this.sizes[sole] <= this.pace.thresholds.pairedValues
    return Boolean(this.post) && atLeast === atMost && terms.length === 2 && terms.every(isSmall)
  }

  private alternativesOf(condition: Formula): readonly Formula[] {
    const { formulas } = this
    if (isDisjunction(condition))
      return condition.operands.flatMap((own) =>
        this.isGap(own) && !this.isSmallGap(own) ? this.alternativesOf(own) : own,
      )
    const {
      operands: [limited],
      atLeast,
      atMost,
    } = denied(condition) as Formula<'within'>
    return [formulas.within(limited, -Infinity, atLeast - 1), formulas.within(limited, atMost + 1, Infinity)]
  }

  /** Whether two conditions are limits that cannot both be met, as the two orders of two tasks are. */
  private areExclusive(conditions: readonly Formula[]): boolean {
    const { formulas } = this
    const excesses = conditions.map(limitsOf).flatMap((limits) => {
      if (!limits) return []
      const { limited, atLeast, atMost } = limits
      return atMost < Infinity
        ? formulas.sum([limited], [1], -atMost)
        : formulas.sum([limited], [-1], atLeast)
    })
    return conditions.length === 2 && excesses.length === 2 && formulas.total(excesses).low > 0
  }

  private disjunction(alternatives: readonly Formula[]): void {
    const { formulas } = this
    const open = alternatives.filter((each) => !this.isLiteral(each))
    const literals = alternatives.flatMap((each) =>
      this.isLiteral(each) && each.high > 0 ? this.flat(each) : [],
    )
    if (open.length === 0) return this.clause(literals)
    const denials = () => literals.map((literal) => formulas.not(literal))
    if (!this.areExclusive(open)) {
      const last = open.pop()!
      for (const other of open) literals.push(this.flat(other))
      return this.enforce(last, formulas.all(denials()))
    }
    const choices = open
      .slice(0, literals.length > 0 ? 2 : 1)
      .map((each) => this.auxiliary(formulas.all([each, ...denials()])))
    if (literals.length > 0) this.clause([...literals, ...choices])
    else choices.push(formulas.not(choices[0]))
    open.forEach((each, at) => {
      this.enforceOne(each, choices[at])
      for (const denial of denials()) this.clause([formulas.not(choices[at]), denial])
    })
    if (literals.length > 0) return
    open.forEach((each, at) => {
      const opposite = denied(each)
      this.alias(opposite ?? each, choices[opposite ? 1 - at : at])
    })
  }

  /** Notes an equation between a variable and a formula that has none yet. */
  private name({ op, operands: [sum], ...limits }: Formula): void {
    const { atLeast, atMost } = limits as Formula<'within'>
    if (op !== 'within' || atLeast !== atMost || sum.op !== 'sum' || sum.coefficients.join() !== '1,-1')
      return
    const at = sum.operands.findIndex((own) => own.op === 'variable')
    const [variable, formula] = [sum.operands[at], sum.operands[1 - at]]
    if (!variable || formula.op === 'variable' || this.flats.has(formula) || this.names.has(formula)) return
    const named = this.formulas.sum([variable], [1], at === 0 ? -atMost : atMost)
    if (formula.low <= named.low && named.high <= formula.high) {
      this.names.set(formula, named)
      this.flat(formula)
    }
  }

  /** The same as `enforce`, with pauses. */
  *require(condition: Formula): Steps {
    const { formulas, pace } = this
    const whole = postWhole(condition, this, pace)
    if (whole) return yield* whole
    this.name(condition)
    const alternatives = isDisjunction(condition) ? condition.operands : [condition]
    const global = alternatives.find(isGlobal)
    if (!global) return this.enforce(condition)
    const guard = formulas.not(formulas.any(alternatives.filter((own) => own !== global)))
    for (const part of conditionsOf(global, formulas)) {
      this.enforce(part, guard)
      if (pace.due(WORK_PER_PART)) yield
    }
  }
}
