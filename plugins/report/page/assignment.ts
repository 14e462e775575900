import type { ReportData } from '../data.js'
import { element, fill, note } from './dom.js'
import { paged } from './pager.js'
import { chosenValue } from './reading.js'
import { counted } from './words.js'

const PAGE_VARIABLES = 40
/** A longer assignment gets a search, and hides what was not chosen. */
const SHORT = 20
const NOT_CHOSEN = /^(0|false|no|none|off|out)$/i

/** Gives a function that shows a solution's assignment. The search stays as it is from one to the next. */
export function assignmentView({ variables }: ReportData): (solution: number) => HTMLElement {
  const isLong = variables.length > SHORT
  const search = element('input', {
    type: 'search',
    autocomplete: 'off',
    placeholder: 'Name or value',
    'aria-label': 'Search the assignment',
  })
  const showsAll = element('input', { type: 'checkbox', autocomplete: 'off' })
  const [offer, list] = [element('label'), element('div')]
  const offerText = element('span')
  fill(offer, showsAll, offerText)
  let pairs: { readonly name: string; readonly value: string }[] = []
  function show(): void {
    const wanted = search.value.trim().toLowerCase()
    const unchosen = isLong ? pairs.filter(({ value }) => NOT_CHOSEN.test(value)) : []
    const hidden = new Set(showsAll.checked ? [] : unchosen)
    const shown = pairs.filter((pair) =>
      wanted ? `${pair.name} = ${pair.value}`.toLowerCase().includes(wanted) : !hidden.has(pair),
    )
    offer.hidden = unchosen.length === 0 || wanted !== ''
    fill(
      offerText,
      `Show the ${counted(unchosen.length)} that ${unchosen.length === 1 ? 'is' : 'are'} ${[...new Set(unchosen.map(({ value }) => value))].join(' or ')}`,
    )
    const items = (some: typeof pairs) =>
      some.map(({ name, value }) => element('li', {}, `${name} = `, element('b', {}, value)))
    fill(
      list,
      shown.length === 0 && isLong
        ? note(wanted ? 'No variable matches.' : 'Nothing is chosen.')
        : paged(shown, { label: 'Assignment', size: PAGE_VARIABLES }, (some) =>
            element('ul', { class: 'assignment', 'aria-label': 'Assignment' }, ...items([...some])),
          ),
    )
  }
  for (const control of [search, showsAll]) control.addEventListener('input', show)
  const view = element('div', {}, isLong && element('div', { class: 'tools' }, search, offer), list)
  return (solution) => {
    pairs = variables.map((variable) => ({ name: variable.name, value: chosenValue(variable, solution) }))
    show()
    return view
  }
}
