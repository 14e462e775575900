import { type FactorData, NEUTRAL, type ReportData } from '../data.js'
import { assignmentView } from './assignment.js'
import { comparison } from './comparison.js'
import { button, type Child, element, fill, note, refill } from './dom.js'
import { pointsOf } from './places.js'
import { contribution, factorName } from './reading.js'
import type { Selection } from './selection.js'
import { listing, valueColumns } from './table.js'
import { plural, solutionName, valueInWords } from './words.js'

const LONG_TOTAL = 24

function contributions(data: ReportData, solution: number): Child[] {
  const columns = [{ heading: 'Factor' }, ...valueColumns(data)]
  const priced = data.factors.map((factor) => ({ factor, value: contribution(data, factor, solution) }))
  const active = priced.filter(({ value }) => value !== NEUTRAL)
  const neutral = priced.filter(({ value }) => value === NEUTRAL)
  const cells = ({ factor, value }: { factor: FactorData; value: number }) => [
    factorName(data, factor),
    // The neutral value of a bottleneck says only that the factor has no part in it.
    ...data.values[value].map((cell) => (/^-?Infinity$/.test(cell) ? '' : cell)),
  ]
  return [
    active.length > 0 && listing('Contributions', columns, active, cells),
    neutral.length > 0 &&
      element(
        'details',
        {},
        element('summary', {}, plural(neutral.length, 'neutral factor')),
        listing('Neutral factors', columns, neutral, cells),
      ),
  ]
}

function description(data: ReportData, solution: number, assignment: HTMLElement): Child[] {
  const totals = data.values[data.solutions[solution]].map((cell, at) =>
    element(
      'div',
      {},
      element('dt', {}, data.columns[at]),
      element('dd', cell.length > LONG_TOTAL ? { class: 'long' } : {}, cell),
    ),
  )
  return [
    element('dl', { class: 'totals' }, ...totals),
    element('h3', {}, 'Assignment'),
    assignment,
    element('h3', {}, 'What each factor contributes'),
    ...contributions(data, solution),
  ]
}

/** Steps through the assignments that lie on one point. */
function ties(data: ReportData, selection: Selection, current: number): Child {
  const tied =
    pointsOf(data, selection.visible).find(({ solutions }) => solutions.includes(current))?.solutions ?? []
  const isOneValue = tied.every((solution) => data.solutions[solution] === data.solutions[current])
  const at = tied.indexOf(current)
  const next = () => selection.select(tied[(at + 1) % tied.length])
  return (
    tied.length > 1 &&
    note(
      `Assignment ${at + 1} of ${tied.length} ${isOneValue ? 'with this value' : 'on this point'}. `,
      button('Next one', next, { 'data-key': 'tie' }),
    )
  )
}

/** The current solution, or how it differs from the pinned one. */
export function detailsSection(data: ReportData, selection: Selection): HTMLElement {
  const body = element('div')
  const announcement = element('p', { class: 'unseen', role: 'status' })
  const assignmentOf = assignmentView(data)
  // On a narrow screen it does not stand beside the plot and the table.
  selection.onClick = () => body.querySelector('h2')?.scrollIntoView({ block: 'nearest' })
  selection.watch(() => {
    const { current, pinned } = selection
    if (current === undefined) {
      fill(announcement)
      return fill(body, note('No solution passes the filter.'))
    }
    const comparing = pinned !== undefined && pinned !== current
    const title = `Solution ${solutionName(current)}${comparing ? ` against ${solutionName(pinned)}` : ''}`
    const pin = () => selection.pin(pinned === undefined ? current : undefined)
    fill(announcement, `${title}: ${valueInWords(data, data.solutions[current])}`)
    refill(
      body,
      element(
        'div',
        { class: 'bar' },
        element('h2', {}, title),
        data.solutions.length > 1 &&
          button(pinned === undefined ? 'Compare' : 'Stop comparing', pin, { 'data-key': 'pin' }),
      ),
      pinned === current && note('Now choose another solution to compare with this one.'),
      ties(data, selection, current),
      ...(comparing ? comparison(data, pinned, current) : description(data, current, assignmentOf(current))),
    )
  })
  return element('section', { id: 'details', 'aria-label': 'Details' }, announcement, body)
}
