import type { ReportData } from '../data.js'
import { type Child, element } from './dom.js'
import { paged } from './pager.js'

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

const table = (label: string, columns: readonly Column[], rows: readonly Node[]): HTMLElement => {
  const headings = columns.map((column) =>
    element('th', { scope: 'col', ...classOf(column) }, column.heading),
  )
  const parts = [element('thead', {}, element('tr', {}, ...headings)), element('tbody', {}, ...rows)]
  return element('div', { class: 'scroll' }, element('table', { 'aria-label': label }, ...parts))
}

/** Opens at the page of item `first`. */
export const pagedTable = <Item>(
  label: string,
  columns: readonly Column[],
  items: readonly Item[],
  rowOf: (item: Item) => HTMLTableRowElement,
  first = 0,
): HTMLElement =>
  paged(items, { label, size: PAGE_ROWS, first }, (shown) => table(label, columns, shown.map(rowOf)))

/** A paged table of plain cells. */
export const listing = <Item>(
  label: string,
  columns: readonly Column[],
  items: readonly Item[],
  cellsOf: (item: Item) => readonly Child[],
): HTMLElement => pagedTable(label, columns, items, (item) => row(columns, cellsOf(item)))
