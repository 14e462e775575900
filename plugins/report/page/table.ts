import type { ReportData } from '../data.js'
import { button, type Child, element, fill } from './dom.js'
import { counted } from './words.js'

const PAGE_ROWS = 15

export interface Column {
  readonly heading: string
  readonly numeric?: boolean
}

export const valueColumns = ({ columns, objectives, values }: ReportData): Column[] =>
  columns.map((name, at) =>
    objectives.length > 0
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

/** A table that holds one page of its items in the document, opening at the page of item `first`. */
export function pagedTable<Item>(
  label: string,
  columns: readonly Column[],
  items: readonly Item[],
  rowOf: (item: Item) => HTMLTableRowElement,
  first = 0,
): HTMLElement {
  if (items.length <= PAGE_ROWS) return table(label, columns, items.map(rowOf))
  const body = element('div')
  const place = element('span', { 'aria-live': 'polite' })
  const pages = Math.ceil(items.length / PAGE_ROWS)
  let page = Math.floor(first / PAGE_ROWS)
  const turn = (by: number) => {
    page = (page + by + pages) % pages
    const start = page * PAGE_ROWS
    const shown = items.slice(start, start + PAGE_ROWS)
    fill(body, table(label, columns, shown.map(rowOf)))
    fill(place, `${counted(start + 1)}–${counted(start + shown.length)} of ${counted(items.length)}`)
  }
  turn(0)
  const turner = (word: string, by: number) =>
    button(word, () => turn(by), { 'aria-label': `${word} page: ${label}` })
  const pager = element('div', { class: 'pager' }, place, turner('Previous', -1), turner('Next', 1))
  return element('div', {}, body, pager)
}

/** A paged table of plain cells. */
export const listing = <Item>(
  label: string,
  columns: readonly Column[],
  items: readonly Item[],
  cellsOf: (item: Item) => readonly Child[],
): HTMLElement => pagedTable(label, columns, items, (item) => row(columns, cellsOf(item)))
