import { costSign } from '../../../src/algebra/numeric-sums.js'
import { commonDenominator } from '../../../src/numbers/fraction.js'
import { decimalUnit, fractionUnit, unitsWithin } from '../../../src/numbers/unit.js'
import { type Column, failAt, type IntegerProgram, type Row } from '../mip/program.js'
import { variableName } from '../tables.js'
import { oneLine } from '../costs/names.js'
import { MOST_MAGNITUDE } from '../../../src/numbers/exact.js'
import { show } from '../../../src/show.js'

/** Whole coefficients, each with its variable's number. */
type BitTerms = readonly (readonly [coefficient: number, bit: number])[]

const sumText = (terms: BitTerms): string =>
  (terms.length > 0 ? terms : [[0, 1]])
    .map(([coefficient, bit]) => `${coefficient < 0 ? '' : '+'}${coefficient} ${variableName(bit)} `)
    .join('')

const negated = (terms: BitTerms): BitTerms => terms.map(([coefficient, bit]) => [0 - coefficient, bit])

/** Columns in binary, from their lower bounds up. */
class Bits {
  readonly lines: string[] = []
  readonly legend: string[] = []
  count = 0
  private readonly digits = new Map<Column, BitTerms>()

  add(column: Column): void {
    const width = column.upper - column.lower
    if (width === Infinity)
      failAt(column.place, `.opb holds bits, and ${show(column.name)} has no bound`, 'unsupported')
    const digits = Array.from(width.toString(2), (_, at) => [2 ** at, ++this.count] as const)
    if (width < 2 ** digits.length - 1) this.require(negated(digits), '>=', 0 - width)
    this.define(column, digits)
  }

  define(column: Column, digits: BitTerms): void {
    const { name, lower, upper } = column
    this.digits.set(column, digits)
    if (lower === 0 && upper <= 1 && name === variableName(this.count)) return
    const start = lower === 0 ? '' : `${lower < 0 ? '' : '+'}${lower}`
    this.legend.push(`* ${oneLine(name)} = ${sumText(digits)}${start}`.trimEnd())
  }

  require(terms: BitTerms, relation: '>=' | '=', limit: number): void {
    this.lines.push(`${sumText(terms)}${relation} ${limit} ;`)
  }

  /** The sum and a constant in whole units. */
  whole({ terms, place }: Pick<Row, 'terms' | 'place'>, constant = 0) {
    const scale = commonDenominator([...terms.values(), constant])
    const unit = scale === 1 ? decimalUnit(0) : fractionUnit(scale)
    const sum = [...terms].flatMap(([column, coefficient]) =>
      (this.digits.get(column) ?? []).map(
        ([weight, bit]) => [unit.count(coefficient) * weight, bit] as const,
      ),
    )
    const offsets = [
      unit.count(constant),
      ...Array.from(terms, ([{ lower }, coefficient]) => unit.count(coefficient) * lower),
    ]
    const reach = [...offsets, ...sum.map(([coefficient]) => coefficient)].reduce(
      (total, each) => total + Math.abs(each),
      0,
    )
    if (!(reach <= Math.min(MOST_MAGNITUDE, scale === 1 ? Infinity : unit.most)))
      failAt(
        place,
        '.opb holds whole coefficients, and these have too many digits to be scaled',
        'unsupported',
      )
    return { sum, offset: offsets.reduce((total, each) => total + each), unit, reach }
  }

  addRow(row: Row): void {
    const { sum, offset, unit, reach } = this.whole(row)
    const within = (limit: number) => Math.max(-reach - 1, Math.min(reach, unitsWithin(limit, unit)))
    const [least, most] = [0 - within(-row.atLeast), within(row.atMost)]
    if (least === most) return this.require(sum, '=', most - offset)
    if (least > -reach) this.require(sum, '>=', least - offset)
    if (most < reach) this.require(negated(sum), '>=', offset - most)
  }
}

/** In the competition's strictest grammar: `min:`, `>=` and `=`, with whole coefficients and no negated literal. */
export function opbText(
  { columns, rows, objectives }: IntegerProgram,
  warn: (warning: string) => void,
): string {
  if (objectives.some(({ priority }) => priority !== undefined))
    failAt('algebra', '.opb has no priorities, and cannot express the algebra "lexicographic"', 'unsupported')
  const bits = new Bits()
  const defined = new Set(rows.map(({ defines }) => defines))
  for (const column of columns) if (!defined.has(column)) bits.add(column)
  for (const row of rows) if (row.defines) bits.define(row.defines, bits.whole(row).sum)
  for (const row of rows) if (!row.defines) bits.addRow(row)
  const sums = objectives.map((objective) => bits.whole(objective, objective.constant))
  // The grammar has no constants, and no empty sums.
  if (bits.count === 0 || sums.some(({ offset }) => offset !== 0)) bits.require([[1, ++bits.count]], '=', 1)
  const heads = sums.map(({ sum, offset, unit }, k) => {
    const sign = costSign(objectives[k].goal)
    const which = sums.length > 1 ? ` in objective ${k + 1}` : ''
    if (sign < 0 || unit.perOne > 1)
      warn(
        `.opb costs are whole and minimised: value = sign * cost / scale, with sign ${sign}, scale ${unit.perOne}${which}`,
      )
    const terms = offset === 0 ? sum : [...sum, [offset, bits.count] as const]
    return `min: ${sumText(sign < 0 ? negated(terms) : terms)};`
  })
  if (bits.legend.length > 0) warn('.opb has no names: comments say how x1, x2, … make up the variables')
  return `${[`* #variable= ${bits.count} #constraint= ${bits.lines.length}`, ...bits.legend, ...heads, ...bits.lines].join('\n')}\n`
}
