// A condition that is written as `eq(x, e)` defines x. Flattened models are made of those, and reading e in the place of x
// gives back the conditions, sums and differences that their authors wrote.

import type { Expression } from '../../src/expressions/expression.js'
import {
  type Formula,
  type Interval,
  isCondition,
  isConstant,
  termsOf,
  variablesOf,
} from '../../src/expressions/formula.js'
import { forEachAmount } from '../../src/expressions/intervals.js'
import { type Normaliser, unlessTooLong } from '../../src/expressions/normaliser.js'
import { statedCostOf } from '../../src/model/factors.js'
import { isRange, originOf } from '../../src/model/range.js'
import type { IndexedConstraint } from '../../src/model/rules.js'
import type { Domains } from '../../src/model/scope.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import type { WholeParts } from './reading.js'

/** What reads a formula recurses, so a chain of definitions keeps a variable at every so many links. */
const LONGEST_CHAIN = 32
/** A condition that is used again is copied to each use, if it has up to this many variables. */
const MOST_COPIED = 16

interface Definition {
  readonly variable: number
  readonly value: Expression
  readonly part: IndexedConstraint
}

/** What a reading has made of the definitions. */
export interface Folding {
  /** The formula for the steps of each variable that is gone. */
  readonly folded: Map<number, Formula>
  /** What is left to hold of the definitions, */
  readonly conditions: Formula[]
  /** whose constraints need no further reading. */
  readonly done: Set<IndexedConstraint>
}

/** Each after those that it uses. One that would close a cycle is left out. */
function inOrder(byVariable: ReadonlyMap<number, Definition>): Definition[] {
  const order: Definition[] = []
  const isOpen = new Map<Definition, boolean>()
  const cyclic = new Set<Definition>()
  for (const root of byVariable.values()) {
    const path = isOpen.has(root) ? [] : [{ definition: root, next: 0 }]
    for (let top; (top = path.at(-1));) {
      const { definition } = top
      const { scope } = definition.part
      isOpen.set(definition, top.next < scope.length)
      if (top.next === scope.length) {
        path.pop()
        if (!cyclic.has(definition)) order.push(definition)
        continue
      }
      const used = byVariable.get(scope[top.next++])
      if (!used || used === definition) continue
      if (isOpen.get(used)) cyclic.add(used)
      else if (!isOpen.has(used)) path.push({ definition: used, next: 0 })
    }
  }
  return order
}

export class Definitions {
  readonly variables: ReadonlySet<number>
  private readonly order: readonly Definition[]
  /** By variable, the constraints that have it, its definition among them. A cost that is no sum counts for many. */
  private readonly uses: Float64Array

  /**
   * @param mayGo Whether nothing but formulas needs a variable.
   * @param telling If ties are listed and some variables are hidden, those that tell solutions apart.
   */
  constructor(
    private readonly domains: Domains,
    { factors, constraints }: WholeParts<unknown>,
    mayGo: (variable: number) => boolean,
    private readonly telling?: ReadonlySet<number>,
  ) {
    const uses = (this.uses = new Float64Array(domains.sizes.length))
    const byVariable = new Map<number, Definition>()
    for (const { part } of constraints) {
      for (const x of part.scope) uses[x]++
      const defines = part.kind === 'typed' ? part.defines : undefined
      if (defines && mayGo(defines.variable) && !byVariable.has(defines.variable))
        byVariable.set(defines.variable, { ...defines, part })
    }
    for (const { part } of byVariable.size > 0 ? factors : []) {
      const isSum = statedCostOf(part)
        ?.pieces()
        .every(({ units }) => units)
      if (!isSum) for (const x of part.scope) uses[x] = Infinity
    }
    this.order = inOrder(byVariable)
    this.variables = new Set(this.order.map(({ variable }) => variable))
  }

  /** The variables that are among these, or defined by any that are. */
  dependentsOf(variables: ReadonlySet<number>): Set<number> {
    const dependents = new Set(variables)
    for (const { variable, part } of this.order)
      if (part.scope.some((x) => dependents.has(x))) dependents.add(variable)
    return dependents
  }

  /** What a variable's steps add to its value, if they are whole numbers in a row. */
  private offsetOf(x: number, normaliser: Normaliser): number | undefined {
    const variable = this.domains.variables[x]
    if (isRange(variable))
      return (variable.step ?? 1) === 1 ? originOf(variable) - normaliser.originOf(x) : undefined
    const first = Number(variable.values[0])
    return Number.isInteger(first) && variable.values.every((value, at) => Number(value) === first + at)
      ? first
      : undefined
  }

  /** The position in a list of the value of a formula of one variable, and the condition that it has one. */
  private positionOf(x: number, value: Formula, { formulas, stepsOf }: Normaliser, pace: Pace) {
    const source = value.sole >= 0 ? stepsOf(value.sole) : undefined
    if (!source || source.high - source.low >= pace.thresholds.listedRange) return undefined
    const places = new Map(this.domains.variables[x].values.map((own, at) => [Number(own), at]))
    const positions = new Array<number>(source.high - source.low + 1).fill(places.get(0) ?? -1)
    forEachAmount(value, (at, amount) => (positions[at] = places.get(amount) ?? -1))
    const index = formulas.sum([source], [1], -source.low)
    pace.work += 20 * positions.length
    return {
      steps: formulas.lookup(
        index,
        positions.map((at) => Math.max(0, at)),
      ),
      isListed: formulas.lookup(
        index,
        positions.map((at) => Number(at >= 0)),
      ),
    }
  }

  /** A variable is worth keeping where its bounds say more than its formula's, or where it sums up much for many. */
  private isWorthFolding(x: number, steps: Formula, own: Interval, size: number): boolean {
    const isShared = this.uses[x] > 2
    const isWithin = own.low <= steps.low && steps.high <= own.high
    if (isConstant(steps)) return isWithin
    // Search would tell solutions apart by all the values that lead to this one.
    if (this.telling?.has(x) && !variablesOf([steps]).every((y) => this.telling!.has(y))) return false
    if (!isWithin && (isCondition(own) || !isRange(this.domains.variables[x]))) return false
    if (isCondition(steps)) return size <= MOST_COPIED || !isShared
    const { operands } = termsOf(steps)
    if (operands.length === 1 && (operands[0].op === 'variable' || isCondition(operands[0]))) return true
    if (
      steps.sole >= 0 &&
      operands.every(({ op }) => op === 'lookup' || op === 'variable' || op === 'within')
    )
      return true
    const isLinear = operands.every(
      (operand) => operand.op === 'variable' || operand.op === 'lookup' || isCondition(operand),
    )
    return isLinear && !isShared
  }

  /**
   * Reads the definitions, and puts each formula that is worth it in the place of its variable's leaf.
   * @param bounds Those of a free variable that stays are narrowed to its formula's.
   * @param stays Whether a definition is left unread, as any other constraint.
   */
  *fold(
    normaliser: Normaliser,
    leaves: Formula[],
    bounds: readonly Interval[],
    isFree: (x: number) => boolean,
    pace: Pace,
    stays: (x: number) => boolean,
  ): Steps<Folding> {
    const { formulas } = normaliser
    const folding: Folding = { folded: new Map(), conditions: [], done: new Set() }
    const [chains, sizes] = [new Int32Array(leaves.length), new Float64Array(leaves.length).fill(1)]
    const read = ({ variable: x, value, part }: Definition) => {
      const amount = normaliser.whole(value)
      const offset = this.offsetOf(x, normaliser)
      const listed =
        offset === undefined && !isRange(this.domains.variables[x])
          ? this.positionOf(x, amount, normaliser, pace)
          : undefined
      const steps =
        offset === undefined ? listed?.steps : offset === 0 ? amount : formulas.sum([amount], [1], -offset)
      if (!steps) return undefined
      const own = bounds[x]
      let [chain, size] = [0, -1]
      for (const y of part.scope) [chain, size] = [Math.max(chain, chains[y] + 1), size + sizes[y]]
      if (chain <= LONGEST_CHAIN && this.isWorthFolding(x, steps, own, size)) {
        const condition = listed?.isListed ?? formulas.within(steps, own.low, own.high)
        ;[chains[x], sizes[x], leaves[x]] = [chain, steps.sole >= 0 ? 1 : size, steps]
        folding.folded.set(x, steps)
        return condition
      }
      if (listed) return undefined
      if (isFree(x)) {
        const inside = (step: number) => Math.min(Math.max(step, own.low), own.high)
        Object.assign(own, { low: inside(steps.low), high: inside(steps.high) })
        leaves[x] = formulas.variable(x, own.low, own.high)
      }
      return formulas.equal(leaves[x], steps)
    }
    for (const definition of this.order) {
      if (stays(definition.variable)) continue
      normaliser.begin()
      const condition = unlessTooLong(() => read(definition))
      if (condition) {
        folding.conditions.push(...normaliser.sideConditions, condition)
        folding.done.add(definition.part)
      }
      if (pace.due(100 * definition.part.scope.length)) yield
    }
    return folding
  }
}
