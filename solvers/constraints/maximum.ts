import { type Decomposer, implied, intervalIn, namedOf } from './decomposition.js'
import type { Named } from './named.js'
import { type FlatSum, flatSumOf, usagesOf } from './flat-sums.js'
import { type Formula, isConstant } from '../../src/expressions/formula.js'
import type { Pace } from '../../src/run/pace.js'
import type { PastDomains, Propagator, Removal } from '../../src/propagator.js'
import type { Store } from '../kernel/store.js'
import { Usages } from './usages.js'

/** In place of an operand's position. */
const RESULT = -1

/** Keeps a variable at or below the greatest of some amounts. Rows keep it at or above each. */
class Maximum implements Propagator {
  readonly scope: readonly number[]
  /** By operand, how far each value falls short of its top. */
  private readonly shortfalls: Usages
  private readonly tops: readonly number[]

  /** @param floor The greatest operand that is a constant. */
  constructor(
    private readonly store: Store,
    private readonly result: Named,
    operands: readonly FlatSum[],
    private readonly floor: number,
    pace: Pace,
  ) {
    const variables = operands.map(({ scope }) => scope[0])
    const negated = operands.map((operand) => usagesOf(operand, store.declared, -1))
    this.scope = [...variables, result.variable]
    this.shortfalls = new Usages(
      store,
      variables,
      negated.map(({ usage }) => usage[0]),
      pace,
    )
    this.tops = negated.map(({ floor }) => -floor)
  }

  propagate(): boolean {
    const { store, result, tops, shortfalls } = this
    const { low } = intervalIn(store, result)
    let [greatest, support, supports] = [this.floor, RESULT, Number(this.floor >= low)]
    for (let i = 0; i < tops.length; i++) {
      const high = tops[i] - shortfalls.least(i)
      greatest = Math.max(greatest, high)
      if (high >= low && supports++ === 0) support = i
    }
    store.hint = RESULT
    if (!store.tighten(result.variable, 0, greatest - result.offset)) return false
    if (supports > 1 || support === RESULT) return true
    store.hint = support
    return shortfalls.keepWithin(support, tops[support] - low)
  }

  explain(past: PastDomains, removal: Removal): void {
    const { result, tops, shortfalls } = this
    const own = past.hint
    const position = own === RESULT ? removal.low : past.low(result.variable)
    if (own !== RESULT) past.blame(result.variable, 0, position - 1)
    tops.forEach((top, i) => {
      const room = top - result.offset - position
      if (room < 0) return
      if (i === own) shortfalls.blameBelow(past, i, room + 1, removal.low, removal.high)
      else shortfalls.blameBelow(past, i, room + 1)
    })
  }
}

/** Of two amounts, the greater lies under the chord between the ends of their difference. */
function chordOf({ formulas }: Decomposer, result: Formula, [a, b]: readonly Formula[]): Formula {
  const difference = formulas.minus(a, b)
  const { low, high } = difference
  const row = formulas.sum([result, b, difference], [high - low, low - high, -high])
  return low < 0 && high > 0 && Number.isSafeInteger(low * high)
    ? formulas.within(row, -Infinity, -low * high)
    : formulas.constant(1)
}

/** Such as a distance from a target. Listed over a variable for the sum, its rows know which totals are whole. */
function overOneSum({ operands }: Formula, decomposer: Decomposer): Formula | undefined {
  const { formulas } = decomposer
  const lines = operands.filter((own) => !isConstant(own)).map((own) => formulas.factored(own))
  const [{ primitive }] = lines
  if (primitive.op !== 'sum' || primitive.sole >= 0 || lines.some((line) => line.primitive !== primitive))
    return undefined
  const total = decomposer.variable(primitive)
  const own = lines.map(({ content, constant }) => formulas.sum([total], [content], constant))
  return decomposer.flat(formulas.max([...own, ...operands.filter(isConstant)]))
}

export function decomposeMaximum(formula: Formula, decomposer: Decomposer): Formula {
  const { formulas, post } = decomposer
  const listed = post && overOneSum(formula, decomposer)
  if (listed) return listed
  const result = decomposer.auxiliary(formula)
  const operands = formula.operands.map((operand) =>
    post ? decomposer.unary(operand) : decomposer.flat(operand),
  )
  for (const operand of operands) decomposer.enforce(formulas.atMost(operand, result))
  if (operands.length === 2) implied(decomposer, () => chordOf(decomposer, result, operands))
  if (!post) decomposer.enforce(formulas.any(operands.map((operand) => formulas.atMost(result, operand))))
  const floor = operands.reduce(
    (most, operand) => (isConstant(operand) ? Math.max(most, operand.low) : most),
    -Infinity,
  )
  post?.((store, pace) => {
    const open = operands.filter((operand) => !isConstant(operand))
    return new Maximum(
      store,
      namedOf(result),
      open.map((operand) => flatSumOf(operand, store.declared)),
      floor,
      pace,
    )
  })
  return result
}
