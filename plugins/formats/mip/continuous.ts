// Continuous columns are refused, but for two kinds that writers add to a program of whole numbers.
import { timesValue } from '../../../src/model/stated/linear.js'
import { quote } from '../scanner.js'
import { type Column, failAt, type IntegerProgram, type Row } from './program.js'
import { moved } from './expressions.js'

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

/** The columns that become variables. Rows and bounds are changed in place. */
export function discreteColumns({ columns, rows, objectives }: IntegerProgram): Column[] {
  const uses = new Map(columns.flatMap((column) => (column.isInteger ? [] : [[column, [] as Row[]]])))
  for (const row of rows) for (const column of row.terms.keys()) uses.get(column)?.push(row)
  const indicators = new Set(rows.map(({ indicator }) => indicator?.column))
  return columns.filter((column) => {
    const own = uses.get(column)
    if (!own || (!column.isSemi && isFixed(column, own))) return true
    const isUsedElsewhere = indicators.has(column) || objectives.some(({ terms }) => terms.has(column))
    if (!column.isSemi && !isUsedElsewhere && foldsSlack(column, own)) return false
    const detail = `the column ${quote(column.name)} is continuous; only integer and binary columns can be solved`
    return failAt(column.place, detail, 'unsupported')
  })
}
