import type { ReportData } from '../data.js'
import { button, type Child, element, refill } from './dom.js'
import { paged } from './pager.js'
import { afterClick, sorted, type Sorting } from './sorting.js'

const PAGE_ROWS = 12

export interface Column {
  readonly heading: string
  readonly numeric?: boolean
}

export const valueColumns = ({ columns, objectives, values }: ReportData): Column[] =>
  columns.map((name, at) =>
    at < objectives.length
      ? { heading: `${name} (${objectives[at].goal})`, numeric: true }
      : { heading: name, numeric: /^-?\d[\d.]*n?$/.test(values[0][at]) },
  )

/** The first cell heads the row. */
export const row = (columns: readonly Column[], cells: readonly Child[]): HTMLTableRowElement =>
  element(
    'tr',
    {},
    ...cells.map((cell, at) =>
      at === 0 ? element('th', { scope: 'row' }, cell) : element('td', classOf(columns[at]), cell),
    ),
  )

const classOf = ({ numeric }: Column) => ({ class: numeric ? 'number' : 'text' })

/** How a table is sorted, and what a click on a heading does. */
interface Sorter {
  readonly sorting?: Sorting
  readonly sortBy: (column: number) => void
}

function table(
  label: string,
  columns: readonly Column[],
  rows: readonly Node[],
  sorter?: Sorter,
): HTMLElement {
  const headings = columns.map((column, at) => {
    const { sorting, sortBy } = sorter ?? {}
    const way = sorting?.column === at && { 'aria-sort': sorting.isDescending ? 'descending' : 'ascending' }
    const title = sortBy
      ? button(column.heading, () => sortBy(at), { 'data-key': `sort-${at}` })
      : column.heading
    return element('th', { scope: 'col', ...classOf(column), ...way }, title)
  })
  const parts = [element('thead', {}, element('tr', {}, ...headings)), element('tbody', {}, ...rows)]
  return element('div', { class: 'scroll' }, element('table', { 'aria-label': label }, ...parts))
}

/** Opens at the page of item `first`. */
export const pagedTable = <Item>(
  label: string,
  columns: readonly Column[],
  items: readonly Item[],
  rowOf: (item: Item) => HTMLTableRowElement,
  sorter?: Sorter,
  first = 0,
): HTMLElement =>
  paged(items, { label, size: PAGE_ROWS, first }, (shown) => table(label, columns, shown.map(rowOf), sorter))

/** Up to this many rows are read at a glance, and are not sorted. */
const FEW_ROWS = 2

/** A paged table of plain cells. */
export function listing<Item>(
  label: string,
  columns: readonly Column[],
  items: readonly Item[],
  cellsOf: (item: Item) => readonly Child[],
): HTMLElement {
  const body = element('div')
  const textOf = (cell: Child) => (typeof cell === 'object' ? (cell.textContent ?? '') : cell || '')
  function show(sorting?: Sorting): void {
    const ordered = sorted(items, sorting, (item, column) => textOf(cellsOf(item)[column]))
    const sorter = { sorting, sortBy: (column: number) => show(afterClick(sorting, column)) }
    refill(
      body,
      pagedTable(
        label,
        columns,
        ordered,
        (item) => row(columns, cellsOf(item)),
        items.length > FEW_ROWS ? sorter : undefined,
      ),
    )
  }
  show()
  return body
}
