import { button, element, fill } from './dom.js'
import { counted } from './words.js'

interface Paging {
  readonly label: string
  readonly size: number
  /** The item whose page is open at first. */
  readonly first?: number
}

/** Holds one page of the items in the document, however many there are. */
export function paged<Item>(
  items: readonly Item[],
  { label, size, first = 0 }: Paging,
  render: (shown: readonly Item[]) => HTMLElement,
): HTMLElement {
  if (items.length <= size) return render(items)
  const body = element('div')
  const place = element('span', { 'aria-live': 'polite' })
  const pages = Math.ceil(items.length / size)
  let page = Math.floor(first / size)
  const turn = (by: number) => {
    page = (page + by + pages) % pages
    const start = page * size
    const shown = items.slice(start, start + size)
    fill(body, render(shown))
    fill(place, `${counted(start + 1)}–${counted(start + shown.length)} of ${counted(items.length)}`)
  }
  turn(0)
  const turner = (word: string, by: number) =>
    button(word, () => turn(by), { 'aria-label': `${word} page: ${label}` })
  const pager = element('div', { class: 'pager' }, place, turner('Previous', -1), turner('Next', 1))
  return element('div', {}, body, pager)
}
