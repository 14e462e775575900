import type { BoundData, ReportData } from '../data.js'
import { element, note, section } from './dom.js'
import { listing, valueColumns } from './table.js'
import { counted, solutionName } from './words.js'
import { isScalar } from './reading.js'

function standing({ order }: BoundData): string {
  if (!order) return 'not compared'
  const { reached, beats, beaten } = order
  if (beaten === 0) return reached ? 'reached by a solution' : 'better than no solution found'
  const rest = beaten > beats.length ? ` and ${counted(beaten - beats.length)} more` : ''
  return `better than ${beats.map(solutionName).join(', ')}${rest}`
}

/** With one objective, the range that the optimum lies in. */
function range({ columns, values, solutions, bound }: ReportData): string {
  const [best, limit] = [solutions[0], bound[0].value].map((value) => values[value][0])
  return `The optimal ${columns[0]} lies between the bound, ${limit}, and the best found, ${best}.`
}

export function boundSection(data: ReportData): HTMLElement | undefined {
  const { status, bound, solutions, values } = data
  if (status !== 'unproved') return undefined
  if (bound.length === 0) return section('bound', 'Bound', note('The run ended before a bound was known.'))
  if (isScalar(data) && bound.length === 1 && solutions.length > 0) {
    return section('bound', 'Bound', element('p', {}, range(data)))
  }
  const ordered = data.objectives.length < data.columns.length && solutions.length > 0
  const columns = [{ heading: '#' }, ...valueColumns(data), ...(ordered ? [{ heading: 'Order' }] : [])]
  return section(
    'bound',
    'Bound',
    note('Every optimal value is at best one of these. They need not be attainable.'),
    listing('Bound', columns, [...bound.keys()], (at) => [
      `B${at + 1}`,
      ...values[bound[at].value],
      ...(ordered ? [standing(bound[at])] : []),
    ]),
  )
}
