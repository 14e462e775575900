import type { Decomposer, Structure } from '../constraints/decomposition.js'
import {
  type Formula,
  type Interval,
  isCondition,
  isConstant,
  isDisjunction,
  isGlobal,
  SEVERAL,
  termsOf,
  widthOf,
} from '../../src/expressions/formula.js'
import type { MemoryBudget } from '../../src/run/memory.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { decomposeDivision, decomposeProduct } from '../constraints/product.js'
import { decomposeElement, decomposeLookup } from '../constraints/element.js'
import { decomposeCurve } from '../constraints/curve.js'
import { decomposeRank } from '../constraints/sorted.js'
import { decomposeMaximum } from '../constraints/maximum.js'
import { Implications } from '../constraints/implications.js'
import { conditionsOf, postWhole } from '../constraints/globals.js'
import { Enforcement } from './enforcement.js'
import { FlatStatements, WORK_PER_PART } from './flat-statements.js'

/** Turns formulas into rows, forbidden boxes and a few propagators, over auxiliary variables. */
export class Flattening extends FlatStatements implements Decomposer {
  /** For each auxiliary variable, the formula for it, and the one that it stands for. */
  readonly auxiliaries: { readonly own: Formula; readonly definition: Formula }[] = []
  readonly structure: Structure = { separators: [], schedules: [], tours: [] }
  private readonly leaves = new Map<number, Formula>()
  private readonly copies = new Map<Formula, Formula>()
  private readonly flats = new Map<Formula, Formula>()
  private readonly variables = new Map<Formula, Formula>()
  /** Variables of the model's that must equal a formula, and so can be its auxiliary one. */
  private readonly names = new Map<Formula, Formula>()
  private readonly implications = new Implications(this.formulas)
  private readonly enforcement: Enforcement = new Enforcement(this)

  constructor(
    sizes: number[],
    pace: Pace,
    memory: MemoryBudget,
    readonly post?: Decomposer['post'],
  ) {
    super(sizes, pace, memory)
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

  isFlattened(formula: Formula): boolean {
    return this.flats.has(formula)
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
      this.enforcement.enforceOne(condition, truth)
      this.enforcement.enforceOne(formulas.not(condition), formulas.not(truth))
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

  enforce(condition: Formula, guard = this.formulas.constant(1)): void {
    const literal = this.flat(guard)
    if (literal.high > 0)
      for (const part of this.formulas.conjuncts(condition)) this.enforcement.enforceOne(part, literal)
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
