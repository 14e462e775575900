// Continuous columns are refused, but for those that can only be whole or constant, and the slacks that writers add.
import { quote } from '../scanner.js'
import { type Column, failAt, type IntegerProgram, type Row } from './program.js'
import { moved } from './expressions.js'
import { meantBeside, over } from '../../../src/numbers/rational.js'
import { timesValue } from '../../../src/numbers/exact.js'

/** GLPK and Gurobi write a row with two limits as an equation with a slack of this name. */
const RANGE_SLACK = /^(~r_\d+$|Rg)/

/** Turns the equation back into two limits, if the column is such a slack. */
function foldsSlack(column: Column, rows: readonly Row[]): boolean {
  const [row] = rows
  const coefficient = rows.length === 1 ? (row.terms.get(column) ?? 0) : 0
  if (!RANGE_SLACK.test(column.name) || Math.abs(coefficient) !== 1) return false
  if (row.atLeast !== row.atMost || !(column.lower <= column.upper)) return false
  const [least, most] = coefficient > 0 ? [column.lower, column.upper] : [-column.upper, -column.lower]
  row.atLeast = moved(row.atLeast, -most)
  row.atMost = moved(row.atMost, -least)
  return row.terms.delete(column)
}

/** A constant is written as a column that its bounds fix, or an equation of its own. */
function isFixed(column: Column, rows: readonly Row[]): boolean {
  const own = rows.find(
    ({ terms, atLeast, atMost, indicator }) =>
      terms.size === 1 && Math.abs(terms.get(column) ?? 0) === 1 && atLeast === atMost && !indicator,
  )
  if (own) {
    const value = timesValue(own.atLeast, own.terms.get(column) ?? 0)
    column.lower = Math.max(column.lower, value)
    column.upper = Math.min(column.upper, value)
  }
  return column.lower >= column.upper
}

/** Whether an equation makes the column a whole number wherever the others are. */
function isMadeWhole(column: Column, { terms, atLeast, atMost, indicator }: Row): boolean {
  const read = meantBeside([...terms.values()])
  const isMultiple = (amount: number) => typeof over(read(amount), read(terms.get(column)!)) === 'number'
  const isEquation = atLeast === atMost && Number.isFinite(atLeast) && !indicator && terms.get(column) !== 0
  return (
    isEquation &&
    isMultiple(atLeast) &&
    [...terms].every(([other, own]) => other === column || (other.isInteger && isMultiple(own)))
  )
}

/** One that is made whole may make another so. */
function markWhole(uses: ReadonlyMap<Column, readonly Row[]>): void {
  const rows = new Set([...uses.values()].flat().filter(({ atLeast, atMost }) => atLeast === atMost))
  for (const row of rows) {
    rows.delete(row)
    const column = [...row.terms.keys()].find(({ isInteger }) => !isInteger)
    if (!column || RANGE_SLACK.test(column.name) || !isMadeWhole(column, row)) continue
    column.isInteger = true
    for (const other of uses.get(column) ?? []) rows.add(other)
  }
}

/** The columns that become variables. Rows and bounds are changed in place. */
export function discreteColumns({ columns, rows, objectives }: IntegerProgram): Column[] {
  const uses = new Map(columns.flatMap((column) => (column.isInteger ? [] : [[column, [] as Row[]]])))
  for (const row of rows) for (const column of row.terms.keys()) uses.get(column)?.push(row)
  const indicators = new Set(rows.map(({ indicator }) => indicator?.column))
  markWhole(uses)

  return columns.filter((column) => {
    const own = uses.get(column)
    if (!own || column.isInteger || (!column.isSemi && isFixed(column, own))) return true
    const isUsedElsewhere = indicators.has(column) || objectives.some(({ terms }) => terms.has(column))
    if (!column.isSemi && !isUsedElsewhere && foldsSlack(column, own)) return false
    if (!isUsedElsewhere && own.length === 0) {
      column.lower = column.upper = column.isSemi ? 0 : Math.min(Math.max(0, column.lower), column.upper)
      return true
    }
    const detail = `the column ${quote(column.name)} is continuous; only integer and binary columns can be solved`
    return failAt(column.place, detail, 'unsupported')
  })
}
