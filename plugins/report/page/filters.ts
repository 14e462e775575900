import type { ReportData, SetData } from '../data.js'
import { button, element, fill } from './dom.js'
import type { Selection } from './selection.js'
import { counted, plural } from './words.js'

interface Filter {
  readonly control: HTMLElement
  /** @param value A position in `values`. */
  readonly passes: (value: number) => boolean
  /** Reads its controls, and says what they ask for. */
  readonly terms: () => string[]
}

function rangeFilter({ solutions, values, columns }: ReportData, at: number): Filter {
  const amounts = solutions.map((value) => Number(values[value][at])).sort((a, b) => a - b)
  const input = (side: string, amount?: number) =>
    element('input', {
      type: 'number',
      step: 'any',
      placeholder: String(amount),
      'aria-label': `${columns[at]} ${side}`,
    })
  const [least, most] = [input('at least', amounts[0]), input('at most', amounts.at(-1))]
  return {
    control: element('fieldset', {}, element('legend', {}, `Filter by ${columns[at]}`), least, 'to', most),
    // An empty field is NaN, which rules out nothing.
    passes: (value) =>
      !(Number(values[value][at]) < least.valueAsNumber || Number(values[value][at]) > most.valueAsNumber),
    terms: () => [least, most].flatMap(({ value, ariaLabel }) => (value ? `${ariaLabel} ${value}` : [])),
  }
}

function textFilter({ columns, values }: ReportData, at: number): Filter {
  const input = element('input', { type: 'search', 'aria-label': `${columns[at]} contains` })
  return {
    control: element('fieldset', {}, element('legend', {}, `Filter by ${columns[at]}`), input),
    passes: (value) => values[value][at].toLowerCase().includes(input.value.toLowerCase()),
    terms: () => (input.value ? [`${input.ariaLabel} "${input.value}"`] : []),
  }
}

/** With more members, their list starts folded. */
const FEW_MEMBERS = 16

function memberFilter({ columns, solutions }: ReportData, { column, names, members }: SetData): Filter {
  const options = () => ['any', 'has', 'lacks'].map((word) => element('option', {}, word))
  const used = [...new Set(solutions.flatMap((value) => members[value]))].sort((a, b) => a - b)
  const choices = used.map((member) => ({
    member,
    choice: element('select', { 'aria-label': `${columns[column]}: ${names[member]}` }, ...options()),
  }))
  const labels = choices.map(({ member, choice }) => element('label', {}, choice, ` ${names[member]}`))
  let asked: { readonly member: number; readonly word: string }[] = []
  return {
    control: element(
      'details',
      { class: 'members', ...(used.length <= FEW_MEMBERS && { open: '' }) },
      element('summary', {}, `Filter by ${columns[column]}`),
      element('div', {}, ...labels),
    ),
    terms() {
      asked = choices.flatMap(({ member, choice }) =>
        choice.value === 'any' ? [] : { member, word: choice.value },
      )
      return asked.map(({ member, word }) => `${columns[column]} ${word} ${names[member]}`)
    },
    passes: (value) =>
      asked.every(({ member, word }) => members[value].includes(member) === (word === 'has')),
  }
}

/** A range for each column of numbers, the members for each of sets, and a search for each of text. */
export function filterForm(data: ReportData, selection: Selection): HTMLElement | undefined {
  const { solutions, values, columns } = data
  if (new Set(solutions).size < 2) return undefined
  const isNumeric = (at: number) =>
    solutions.every((value) => /^-?(\d[\d.e+-]*|Infinity)$/.test(values[value][at]))
  const filters = columns.map((_, at) => {
    const set = data.sets.find(({ column }) => column === at)
    return set ? memberFilter(data, set) : (isNumeric(at) ? rangeFilter : textFilter)(data, at)
  })
  const passes = (solution: number) => filters.every((filter) => filter.passes(solutions[solution]))
  const share = (count: number) => `${counted(count)} of ${plural(solutions.length, 'solution')}`
  function apply(): void {
    const terms = filters.flatMap((filter) => filter.terms())
    const count = [...solutions.keys()].filter(passes).length
    selection.filter(
      passes,
      count < solutions.length ? `Filtered to ${share(count)}: ${terms.join(', ')}.` : '',
    )
  }
  const count = element('output')
  const clear = button('Clear', () => {
    form.reset()
    apply()
  })
  const form: HTMLFormElement = element(
    'form',
    { 'aria-label': 'Filter' },
    ...filters.map(({ control }) => control),
    element('div', {}, clear, count),
  )
  form.addEventListener('input', apply)
  // After Back, the browser fills the controls in again, and tells no listener.
  addEventListener('pageshow', () =>
    setTimeout(() => filters.some((filter) => filter.terms().length > 0) && apply()),
  )
  form.addEventListener('submit', (event) => event.preventDefault())
  selection.watch(() => {
    const text = share(selection.visible.length)
    if (count.textContent !== text) fill(count, text)
  })
  return form
}
