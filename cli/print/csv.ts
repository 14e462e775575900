import type { LoadedModel } from '../../src/format.js'
import { shownIn } from '../../src/model/hidden.js'
import type { DomainValue } from '../../src/model/model.js'
import type { Result } from '../../src/run/result.js'
import { valueFields } from './values.js'

/** Where a spreadsheet may start a cell, whichever separator its locale expects, with a formula next. */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[\s"\p{Cc}\p{Cf}]*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20])/gu
/** Without it, Excel reads UTF-8 as a local code page. */
export const BYTE_ORDER_MARK = '\uFEFF'

/** Numbers stay numbers, also negative ones. Text is quoted, and an apostrophe disarms a formula. */
const csvCell = (value: DomainValue): string =>
  typeof value === 'string' ? `"${value.replace(FORMULA_START, "'").replaceAll('"', '""')}"` : String(value)

export const csvLine = (cells: readonly (DomainValue | undefined)[]): string =>
  cells.map((cell) => (cell === undefined ? '' : csvCell(cell))).join(',')

/** What qualifies the status. Each has a column where it holds, at the end so that no other moves. */
const MARKS = ['ranked', 'partial', 'gap'] as const

/** Every row holds the status, so that a saved table cannot pass for a proof, or for the whole front. */
export function resultAsCsv(result: Result<unknown>, loaded: LoadedModel): string[] {
  const { status, solutions } = result
  const marks = MARKS.filter(
    (mark) => result[mark] !== undefined && (mark !== 'gap' || status === 'unproved'),
  )
  const names = shownIn(loaded.model).map(({ name }) => name)
  const fields = valueFields(loaded)
  const free = (heading: string): string => (names.includes(heading) ? free(`_${heading}`) : heading)
  const rows = [
    [
      ...['solution', 'status', ...fields.map(({ heading }) => heading)].map(free),
      ...names,
      ...marks.map(free),
    ],
    ...solutions.map(({ value, assignment }, index) => [
      index + 1,
      status,
      ...fields.map(({ read }) => read(value)),
      ...names.map((name) => assignment[name]),
      ...marks.map((mark) => result[mark]),
    ]),
  ]
  const lines = rows.map(csvLine)
  return lines.some((line) => /\P{ASCII}/u.test(line)) ? lines.with(0, BYTE_ORDER_MARK + lines[0]) : lines
}
