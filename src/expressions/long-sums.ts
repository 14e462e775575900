// Limits on sums that have more digits than a double holds, and the formulas that engines get in their place.
import { bigCommonDenominator, bigGcd, bigUnits, bitLength } from '../numbers/big-fraction.js'
import { asBig } from '../numbers/rational.js'
import type { Combination } from './combination.js'
import { type Formula, type LongRow, partsOf, SEVERAL, widthOf } from './formula.js'
import { type Formulas, TooLong } from './formulas.js'
import { forEachAmount } from './intervals.js'

/** A sum of up to this many bits goes to the engines whole. */
const MOST_BITS = 49
/** A longer one is cut to fewer, so that they can scale and combine it. */
const BITS = 44
/** The terms of a variable with up to this many values are taken together. */
const MOST_IN_ROW = 1024

/** The amount at an index from 0. An index past 1 with only two amounts takes their difference so many times. */
interface Part {
  readonly index: Formula
  readonly amounts: readonly bigint[]
}

interface LongSum {
  readonly parts: readonly Part[]
  readonly limit: bigint
}

const largestOf = (row: readonly bigint[]): bigint => row.reduce((a, b) => (a > b ? a : b))
const leastOf = (row: readonly bigint[]): bigint => row.reduce((a, b) => (a < b ? a : b))
/** Such a part is that many alike, each of which takes one of the two amounts. */
const copiesOf = ({ index, amounts }: Part): bigint => (amounts.length === 2 ? BigInt(index.high) : 1n)
const totalOf = (parts: readonly Part[], each: (amounts: readonly bigint[]) => bigint): bigint =>
  parts.reduce((total, part) => total + copiesOf(part) * each(part.amounts), 0n)
const mapped = (parts: readonly Part[], change: (amount: bigint, at: number) => bigint): Part[] =>
  parts.map(({ index, amounts }, at) => ({ index, amounts: amounts.map((amount) => change(amount, at)) }))

/** The row that says a combination is at most 0. */
export function longRowOf({ terms, constant }: Combination): LongRow {
  const factors = Array.from(terms.values(), asBig)
  const perOne = bigCommonDenominator(factors)
  return {
    coefficients: factors.map((each) => bigUnits(each, perOne)),
    limit: bigUnits(asBig(constant), -perOne),
  }
}

function longSumOf(combination: Combination, formulas: Formulas): LongSum {
  const row = longRowOf(combination)
  const parts: Part[] = []
  const rows = new Map<number, bigint[]>()
  let { limit } = row
  for (const [at, term] of [...combination.terms.keys()].entries()) {
    const coefficient = row.coefficients[at]
    const leaf = term.sole === SEVERAL ? undefined : partsOf([term]).find(({ op }) => op === 'variable')
    if (!leaf || widthOf(leaf) > MOST_IN_ROW) {
      parts.push({ index: formulas.sum([term], [1], -term.low), amounts: [0n, coefficient] })
      limit -= coefficient * BigInt(term.low)
      continue
    }
    const amounts = rows.get(term.sole) ?? new Array<bigint>(widthOf(leaf)).fill(0n)
    if (!rows.has(term.sole)) parts.push({ index: formulas.sum([leaf], [1], -leaf.low), amounts })
    rows.set(term.sole, amounts)
    forEachAmount(term, (position, amount) => (amounts[position] += coefficient * BigInt(amount)))
  }
  return { parts, limit }
}

/** Each part starts from zero, and the amounts have no common divisor. */
function normalised({ parts, limit }: LongSum): LongSum {
  const floors = parts.map(({ amounts }) => leastOf(amounts))
  const shifted = mapped(parts, (amount, at) => amount - floors[at])
  const room = limit - totalOf(parts, leastOf)
  if (room < 0n) return { parts: [], limit: -1n }
  const divisor = shifted.flatMap(({ amounts }) => amounts).reduce(bigGcd, 0n) || 1n
  return { parts: mapped(shifted, (amount) => amount / divisor), limit: room / divisor }
}

/**
 * Coefficient tightening, which allows the same tuples: an amount that breaks the limit by itself need only just
 * break it, and one that keeps it whatever the others are need only just keep it.
 */
function tightened(given: LongSum): LongSum {
  const { parts, limit } = normalised(given)
  if (limit < 0n) return { parts, limit }
  const capped = mapped(parts, (amount) => (amount > limit ? limit + 1n : amount))
  const excess = totalOf(capped, largestOf) - limit
  if (excess <= 0n) return { parts: [], limit: 0n }
  const harmless = capped.map(({ amounts }) => largestOf(amounts) - excess)
  const raised = mapped(capped, (amount, at) => (amount < harmless[at] ? harmless[at] : amount))
  return normalised({ parts: raised, limit })
}

/** Without its last bits. It allows all that it did, since a sum of rounded-down amounts is at most their rounded-down sum. */
const truncated = ({ parts, limit }: LongSum, bits: number): LongSum => ({
  parts: mapped(parts, (amount) => amount >> BigInt(bits)),
  limit: limit >> BigInt(bits),
})

function formulaOf(parts: readonly Part[], formulas: Formulas): Formula {
  const terms = parts.map((part) => {
    const amounts = part.amounts.map(Number)
    return amounts.length === 2
      ? formulas.sum([part.index], [amounts[1] - amounts[0]], amounts[0] * part.index.high)
      : formulas.lookup(part.index, amounts)
  })
  return formulas.total(terms)
}

/** Long addition: the last bits get a sum of their own, which carries over into the others. Nothing is lost. */
function carried(sum: LongSum, formulas: Formulas): LongSum {
  const bits = BITS - bitLength(totalOf(sum.parts, () => 1n))
  if (bits < 2) throw new TooLong()
  const lowBits = (amount: bigint) => BigInt.asUintN(bits, amount)
  const last = formulaOf(mapped(sum.parts, lowBits), formulas)
  const roundedUp = formulas.sum([last], [1], 2 ** bits - 1 - Number(lowBits(sum.limit)))
  const carry = formulas.division('quotient', roundedUp, formulas.constant(2 ** bits))
  const { parts, limit } = truncated(sum, bits)
  const index = formulas.sum([carry], [1], -carry.low)
  return { parts: [...parts, { index, amounts: [0n, 1n] }], limit: limit - BigInt(carry.low) }
}

/**
 * Whether a combination is at most 0.
 * @param onRelaxed If given, the sum may lose its last digits, and so allow more. That is quicker to solve.
 */
export function shortened(combination: Combination, formulas: Formulas, onRelaxed?: () => void): Formula {
  let sum = tightened(longSumOf(combination, formulas))
  for (let bits; (bits = bitLength(totalOf(sum.parts, largestOf))) > MOST_BITS;) {
    sum = onRelaxed ? truncated(sum, bits - BITS) : carried(sum, formulas)
    onRelaxed?.()
  }
  return formulas.within(formulaOf(sum.parts, formulas), -Infinity, Number(sum.limit))
}
