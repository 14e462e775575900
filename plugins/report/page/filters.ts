import type { Cells, ReportData } from '../data.js'
import { button, element, fill } from './dom.js'
import type { Selection } from './selection.js'
import { counted, plural } from './words.js'

interface Filter {
  readonly control: HTMLElement
  readonly passes: (cells: Cells) => boolean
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
    passes: (cells) => !(Number(cells[at]) < least.valueAsNumber || Number(cells[at]) > most.valueAsNumber),
  }
}

function textFilter({ columns }: ReportData, at: number): Filter {
  const input = element('input', { type: 'search', 'aria-label': `${columns[at]} contains` })
  return {
    control: element('fieldset', {}, element('legend', {}, `Filter by ${columns[at]}`), input),
    passes: (cells) => cells[at].toLowerCase().includes(input.value.toLowerCase()),
  }
}

/** A range for each column of numbers, and a search for each of text. */
export function filterForm(data: ReportData, selection: Selection): HTMLElement | undefined {
  const { solutions, values, columns } = data
  if (new Set(solutions).size < 2) return undefined
  const isNumeric = (at: number) =>
    solutions.every((value) => /^-?(\d[\d.e+-]*|Infinity)$/.test(values[value][at]))
  const filters = columns.map((_, at) => (isNumeric(at) ? rangeFilter : textFilter)(data, at))
  const passes = (solution: number) => filters.every((filter) => filter.passes(values[solutions[solution]]))
  const apply = () => selection.filter([...solutions.keys()].filter(passes))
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
  form.addEventListener('submit', (event) => event.preventDefault())
  selection.watch(() => {
    const text = `${counted(selection.visible.length)} of ${plural(solutions.length, 'solution')}`
    if (count.textContent !== text) fill(count, text)
  })
  return form
}
