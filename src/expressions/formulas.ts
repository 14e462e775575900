import { gcd } from '../numbers/fraction.js'
import {
  denied,
  type Formula,
  isCondition,
  isConstant,
  isDisjunction,
  type LongRow,
  NONE,
  SEVERAL,
  type Task,
  tasksOf,
  termsOf,
} from './formula.js'
import type { Curve } from './curve.js'
import { enclose } from './intervals.js'
import { PrefsolveError } from '../errors.js'
import { MOST_MAGNITUDE } from '../numbers/exact.js'

/** Thrown where a formula would need more digits than a double has. */
export class TooLong extends PrefsolveError {
  constructor() {
    super(
      'overflow',
      'an expression could pass 2^50, and would not be exact; narrow its ranges, or use larger units',
    )
  }
}

/** How far from 0 any part of a sum can be. */
export const magnitudeOf = (operands: readonly Formula[], coefficients: readonly number[], constant = 0) =>
  operands.reduce(
    (sum, { low, high }, i) => sum + Math.abs(coefficients[i]) * Math.max(-low, high),
    Math.abs(constant),
  )

const NOTHING: readonly never[] = []

/** Every formula has every field, so that the code which reads them meets one shape. */
class Node {
  variable = NONE
  coefficients: readonly number[] = NOTHING
  constant = 0
  amounts: readonly number[] = NOTHING
  points: readonly number[] = NOTHING
  rank = 0
  atLeast = -Infinity
  atMost = Infinity
  holds?: (amounts: readonly number[]) => boolean = undefined
  row?: LongRow = undefined
  id = 0
  sole = NONE
  low = 0
  high = 0

  constructor(
    readonly op: Formula['op'],
    readonly operands: readonly Formula[],
  ) {}
}

function areSame<T>(a: readonly T[], b: readonly T[]): boolean {
  for (let at = 0; a !== b && at < a.length; at++) if (a[at] !== b[at]) return false
  return a.length === b.length
}

const isSame = (a: Node, b: Node): boolean =>
  a.op === b.op &&
  a.constant === b.constant &&
  a.atLeast === b.atLeast &&
  a.atMost === b.atMost &&
  a.holds === b.holds &&
  a.rank === b.rank &&
  areSame(a.points, b.points) &&
  areSame(a.operands, b.operands) &&
  areSame(a.coefficients, b.coefficients) &&
  areSame(a.amounts, b.amounts)

const mixed = (hash: number, number: number): number => Math.imul(hash ^ number ^ (hash >>> 15), 0x9e3779b1)

function hashOf({ op, operands, coefficients, amounts, constant, atLeast, atMost }: Node): number {
  let hash = mixed(mixed(mixed(op.length, constant), atLeast), atMost)
  for (let i = 0; i < operands.length; i++) hash = mixed(hash, operands[i].id + 1)
  for (let i = 0; i < coefficients.length; i++) hash = mixed(hash, coefficients[i])
  for (let i = 0; i < amounts.length; i++) hash = mixed(hash, amounts[i])
  return hash >> 2
}

/** A total and a product, which must all be exact. */
function added(total: number, a: number, b: number): number {
  if (!Number.isSafeInteger(a * b) || !Number.isSafeInteger(total + a * b)) throw new TooLong()
  return total + a * b
}

const isRounded = (limit: number): boolean => Number.isFinite(limit) && !Number.isSafeInteger(limit)

/** Those of the tasks that may use a resource. */
const operandsOf = (tasks: readonly Task<Formula>[]): Formula[] =>
  tasks.flatMap(({ start, duration, demand }) =>
    duration.high > 0 && (demand.low < 0 || demand.high > 0) ? [start, duration, demand] : [],
  )

const byId = (a: Formula, b: Formula): number => a.id - b.id

/**
 * Makes the formulas of one model. It folds constants and what the bounds decide, takes out common factors, and gives
 * equal formulas one object, so that they are shared.
 */
export class Formulas {
  private readonly known = new Map<number, Node[]>()
  private readonly constants = new Map<number, Formula>()
  private count = 0

  /**
   * @param mostMagnitude A formula that could pass it throws `TooLong`.
   * @param isNeverZero For a sum with no constant, whether a rule that is kept elsewhere says so.
   */
  constructor(
    readonly mostMagnitude = MOST_MAGNITUDE,
    private readonly isNeverZero?: (sum: Formula) => boolean,
  ) {}

  variable(variable: number, low: number, high: number): Formula {
    if (low === high) return this.constant(low)
    return Object.assign(new Node('variable', NOTHING), {
      variable,
      id: this.count++,
      sole: variable,
      low,
      high,
    }) as Formula
  }

  private make(node: Node): Formula {
    const { op, operands } = node
    const hash = hashOf(node)
    const alike = this.known.get(hash)
    for (let at = 0; alike && at < alike.length; at++)
      if (isSame(alike[at], node)) return alike[at] as Formula
    for (const { sole } of operands)
      if (sole !== NONE) node.sole = node.sole === NONE || node.sole === sole ? sole : SEVERAL
    node.id = this.count++
    const formula = node as Formula
    enclose(formula, operands, node)
    if (isConstant(node) && (op !== 'sum' || operands.length > 0)) return this.constant(node.low)
    if (this.isTooLong(formula)) throw new TooLong()
    if (alike) alike.push(node)
    else this.known.set(hash, [node])
    return formula
  }

  /** The operands are distinct and in order, and no sums. */
  private plainSum(operands: readonly Formula[], coefficients: readonly number[], constant: number): Formula {
    if (operands.length === 1 && coefficients[0] === 1 && constant === 0) return operands[0]
    const node = new Node('sum', operands)
    node.coefficients = coefficients
    node.constant = constant + 0
    return this.make(node)
  }

  private isTooLong(formula: Formula): boolean {
    const { op, operands } = formula
    if (op === 'within' || op === 'predicate' || operands.length === 0) return false
    if (
      op === 'cumulative' &&
      magnitudeOf(
        tasksOf(operands).map(({ demand }) => demand),
        operands.map(() => 1),
      ) > this.mostMagnitude
    )
      return true
    if (op === 'sum')
      return magnitudeOf(operands, formula.coefficients, formula.constant) > this.mostMagnitude
    return [formula, ...operands].some(({ low, high }) => Math.max(-low, high) > this.mostMagnitude)
  }

  constant(constant: number): Formula {
    if (!Number.isSafeInteger(constant)) throw new TooLong()
    return (
      this.constants.get(constant) ??
      this.constants.set(constant, this.plainSum(NOTHING, NOTHING, constant)).get(constant)!
    )
  }

  sum(parts: readonly Formula[], factors: readonly number[], constant = 0): Formula {
    const terms: { readonly id: number; readonly operand: Formula; coefficient: number }[] = []
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at]
      if (part.op !== 'sum') terms.push({ id: part.id, operand: part, coefficient: added(0, factors[at], 1) })
      else {
        constant = added(constant, factors[at], part.constant)
        for (let i = 0; i < part.operands.length; i++)
          terms.push({
            id: part.operands[i].id,
            operand: part.operands[i],
            coefficient: added(0, factors[at], part.coefficients[i]),
          })
      }
    }
    if (parts.length > 1) terms.sort((a, b) => a.id - b.id)
    const operands: Formula[] = []
    const coefficients: number[] = []
    for (let at = 0; at < terms.length; at++) {
      const { operand, coefficient } = terms[at]
      if (at + 1 < terms.length && terms[at + 1].operand === operand)
        terms[at + 1].coefficient = added(coefficient, terms[at + 1].coefficient, 1)
      else if (coefficient !== 0) coefficients[operands.push(operand) - 1] = coefficient
    }
    return this.plainSum(operands, coefficients, constant)
  }

  total(parts: readonly Formula[]): Formula {
    return this.sum(
      parts,
      parts.map(() => 1),
    )
  }

  minus(a: Formula, b: Formula): Formula {
    return this.sum([a, b], [1, -1])
  }

  not(condition: Formula): Formula {
    return this.sum([condition], [-1], 1)
  }

  /** A formula that is no constant, as a multiple of its primitive part and a constant. All its multiples have the same. */
  factored(formula: Formula): { primitive: Formula; content: number; constant: number } {
    const { operands, coefficients, constant } = termsOf(formula)
    const content = Math.sign(coefficients[0]) * coefficients.reduce(gcd, 0)
    if (content === 1 && constant === 0) return { primitive: formula, content, constant }
    const reduced = coefficients.map((each) => each / content)
    return { primitive: this.plainSum(operands, reduced, 0), content, constant }
  }

  /** The limits are whole, or infinite. */
  within(formula: Formula, atLeast: number, atMost: number): Formula {
    if (atLeast > Math.min(atMost, formula.high) || atMost < formula.low) return this.constant(0)
    const [from, to] = [
      atLeast <= formula.low ? -Infinity : atLeast,
      atMost >= formula.high ? Infinity : atMost,
    ]
    if (from === -Infinity && to === Infinity) return this.constant(1)
    const { primitive, content, constant } = this.factored(formula)
    if (isRounded(from) || isRounded(to) || isRounded(from - constant) || isRounded(to - constant))
      throw new TooLong()
    if (primitive !== formula) {
      const ends = (content > 0 ? [from, to] : [to, from]).map((end) => (end - constant) / content)
      return this.within(primitive, Math.ceil(ends[0]) + 0, Math.floor(ends[1]) + 0)
    }
    // A condition and its denial are one formula.
    if (to === Infinity) return this.not(this.within(formula, -Infinity, from - 1))
    if (
      formula.op === 'lookup' &&
      from > -Infinity &&
      !formula.amounts.some((amount) => from <= amount && amount <= to)
    )
      return this.constant(0)
    if (to === 0 && this.isNeverZero?.(formula)) return this.within(formula, from, -1)
    if (formula.high - formula.low === 1) return this.sum([formula], [-1], formula.high)
    return this.make(Object.assign(new Node('within', [formula]), { atLeast: from, atMost: to }))
  }

  atMost(a: Formula, b: Formula): Formula {
    return this.within(this.minus(a, b), -Infinity, 0)
  }

  equal(a: Formula, b: Formula): Formula {
    return this.within(this.minus(a, b), 0, 0)
  }

  max(items: readonly Formula[]): Formula {
    const all = items.flatMap((item) => (item.op === 'max' ? item.operands : [item]))
    const floor = all.reduce((best, item) => (item.low > best.low ? item : best))
    const isNeeded = (item: Formula) => item.high > floor.low
    const kept = new Set(all.filter(isNeeded))
    if (![...kept].some(({ low }) => low === floor.low)) kept.add(floor)
    return kept.size === 1 ? [...kept][0] : this.make(new Node('max', [...kept].sort(byId)))
  }

  min(items: readonly Formula[]): Formula {
    if (items.every(isCondition)) return this.all(items)
    return this.sum([this.max(items.map((item) => this.sum([item], [-1])))], [-1])
  }

  any(conditions: readonly Formula[]): Formula {
    return this.max([this.constant(0), ...conditions])
  }

  all(conditions: readonly Formula[]): Formula {
    return conditions.length === 1
      ? conditions[0]
      : this.not(this.any(conditions.map((each) => this.not(each))))
  }

  /** The conditions that must all hold for this one to. */
  conjuncts(condition: Formula): readonly Formula[] {
    const opposite = denied(condition)
    if (opposite && isDisjunction(opposite))
      return opposite.operands.flatMap((operand) => this.conjuncts(this.not(operand)))
    const [limited] = condition.operands
    if (condition.op === 'within' && limited.op === 'max' && condition.atLeast === -Infinity)
      return limited.operands.flatMap((each) =>
        this.conjuncts(this.within(each, -Infinity, condition.atMost)),
      )
    return condition.low > 0 ? [] : [condition]
  }

  lookup(index: Formula, amounts: readonly number[]): Formula {
    if (index.op === 'lookup')
      return this.lookup(
        index.operands[0],
        index.amounts.map((at) => amounts[Math.min(Math.max(at, 0), amounts.length - 1)]),
      )
    const [first, last] = [Math.max(0, index.low), Math.min(amounts.length - 1, index.high)]
    const slope = first < last ? amounts[first + 1] - amounts[first] : 0
    let at = first
    while (at < last && amounts[at + 1] - amounts[at] === slope) at++
    // Outside its list a straight line could leave the bounds of a condition.
    const isStraight =
      at >= last && first === index.low && last === index.high && Number.isSafeInteger(slope * last)
    return isStraight
      ? this.sum([index, this.constant(amounts[first])], [slope, 1], -slope * first)
      : this.make(Object.assign(new Node('lookup', [index]), { amounts }))
  }

  curve(operand: Formula, { points, amounts }: Curve): Formula {
    return this.make(Object.assign(new Node('curve', [operand]), { points, amounts }))
  }

  rank(items: readonly Formula[], rank: number): Formula {
    return items.length === 1 ? items[0] : this.make(Object.assign(new Node('rank', items), { rank }))
  }

  element(index: Formula, items: readonly Formula[]): Formula {
    if (isConstant(index)) return items[index.low] ?? items[0]
    if (items.every(isConstant))
      return this.lookup(
        index,
        items.map(({ low }) => low),
      )
    return items.every((item) => item === items[0])
      ? items[0]
      : this.make(new Node('element', [index, ...items]))
  }

  product(a: Formula, b: Formula): Formula {
    for (const [own, other] of [
      [a, b],
      [b, a],
    ])
      if (isConstant(own)) return this.sum([other], [own.low])
    if (isCondition(a) && isCondition(b)) return this.all([a, b])
    for (const [own, other] of [
      [a, b],
      [b, a],
    ])
      if (isCondition(own)) return this.element(own, [this.constant(0), other])
    return this.make(new Node('product', [a, b].sort(byId)))
  }

  /** Both round toward zero. */
  division(op: 'quotient' | 'remainder', a: Formula, b: Formula): Formula {
    return this.make(new Node(op, [a, b]))
  }

  /** A task of no duration overlaps nothing. */
  noOverlap(given: readonly Task<Formula>[]): Formula {
    const tasks = given.map((task) => ({
      ...task,
      demand: this.all([task.demand, this.within(task.duration, 1, Infinity)]),
    }))
    return this.make(new Node('no-overlap', operandsOf(tasks)))
  }

  cumulative(tasks: readonly Task<Formula>[], capacity: Formula): Formula {
    return this.make(new Node('cumulative', [...operandsOf(tasks), capacity]))
  }

  circuit(successors: readonly Formula[]): Formula {
    return this.make(new Node('circuit', successors))
  }

  allDifferent(items: readonly Formula[]): Formula {
    const one = this.constant(1)
    return this.noOverlap(items.map((start) => ({ start, duration: one, demand: one })))
  }

  predicate(
    operands: readonly Formula[],
    holds: (amounts: readonly number[]) => boolean,
    row?: LongRow,
  ): Formula {
    return this.make(Object.assign(new Node('predicate', operands), { holds, row }))
  }

  /** The same operation on operands that have the same values. */
  withOperands(formula: Formula, operands: readonly Formula[]): Formula {
    return formula.op === 'sum'
      ? this.sum(operands, formula.coefficients, formula.constant)
      : this.make(Object.assign(new Node(formula.op, operands), formula, { operands, sole: NONE }))
  }
}
