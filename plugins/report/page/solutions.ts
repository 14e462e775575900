import type { ReportData } from '../data.js'
import { element, refill, section } from './dom.js'
import { chosenValue } from './reading.js'
import type { Selection } from './selection.js'
import { afterClick, sorted, type Sorting, type SortKey } from './sorting.js'
import { pagedTable, row, valueColumns } from './table.js'
import { solutionName } from './words.js'

/** More variables than this are left to the details. */
const MOST_VARIABLES = 6

export function solutionsSection(data: ReportData, selection: Selection, filter?: HTMLElement): HTMLElement {
  const variables = data.variables.length <= MOST_VARIABLES ? data.variables : []
  const columns = [
    { heading: '#' },
    ...valueColumns(data),
    ...variables.map(({ name }) => ({ heading: name })),
  ]
  const body = element('div', { class: 'choices' })
  const rowOf = (solution: number) => {
    const isCurrent = solution === selection.current
    const chooser = element(
      'button',
      { type: 'button', 'data-key': String(solution), 'aria-label': `Solution ${solutionName(solution)}` },
      String(solution + 1),
    )
    const choices = variables.map((variable) => chosenValue(variable, solution))
    const made = row(columns, [chooser, ...data.values[data.solutions[solution]], ...choices])
    chooser.setAttribute('aria-current', String(isCurrent))
    made.classList.toggle('current', isCurrent)
    made.classList.toggle('pinned', solution === selection.pinned)
    made.addEventListener('click', (event) => selection.click(solution, event))
    made.addEventListener('keydown', (event) => {
      if (selection.press(event, solution)) body.querySelector<HTMLElement>('.current button')?.focus()
    })
    return made
  }
  let sorting: Sorting | undefined
  /** A set goes by its size. */
  function keyOf(solution: number, column: number): SortKey {
    const [value, at] = [data.solutions[solution], column - 1]
    if (at < 0) return solution
    if (at >= data.columns.length) return chosenValue(variables[at - data.columns.length], solution)
    return data.sets.find((set) => set.column === at)?.members[value].length ?? data.values[value][at]
  }
  function sortBy(column: number): void {
    sorting = afterClick(sorting, column)
    selection.sort(sorted([...data.solutions.keys()], sorting, keyOf))
    show(0)
  }
  function show(first: number): void {
    refill(body, pagedTable('Solutions', columns, selection.visible, rowOf, { sorting, sortBy }, first))
  }
  selection.watch(() => show(Math.max(0, selection.visible.indexOf(selection.current ?? -1))))
  const optimal = data.partial ? 'Some optimal solutions' : 'Optimal solutions'
  return section(
    'solutions',
    data.status !== 'optimal' ? 'Best solutions found' : data.ranked ? 'Best solutions' : optimal,
    filter,
    body,
  )
}
