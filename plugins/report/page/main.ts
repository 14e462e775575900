import type { ReportData } from '../data.js'
import { boundSection } from './bound.js'
import type { Chart } from './charts/chart.js'
import { countsAlongAxis } from './charts/counts.js'
import { factorBars } from './charts/factor-bars.js'
import { treeChart } from './charts/inside.js'
import { orderDiagram } from './charts/order.js'
import { parallelCoordinates } from './charts/parallel.js'
import { progressChart } from './charts/progress.js'
import { scatterPlot } from './charts/scatter.js'
import { detailsSection } from './details.js'
import { element, fill } from './dom.js'
import { enginesSection } from './engines.js'
import { figure } from './figure.js'
import { filterForm } from './filters.js'
import { conflictSection, header } from './header.js'
import { axesOf, finiteBound, noteOnInfinities } from './places.js'
import { questionsSection } from './questions.js'
import { isScalar } from './reading.js'
import { Selection } from './selection.js'
import { solutionsSection } from './solutions.js'

function chartOfValues(data: ReportData, selection: Selection): Chart | undefined {
  const { length } = axesOf(data)
  if (isScalar(data)) return factorBars(data, selection)
  if (length < 2)
    return (
      orderDiagram(data, selection) ??
      (length > 0 && data.solutions.length > 1 ? countsAlongAxis(data, selection) : undefined)
    )
  if (data.solutions.length + finiteBound(data).length === 0) return undefined
  const chart = (length === 2 ? scatterPlot : parallelCoordinates)(data, selection)
  const note = noteOnInfinities(data)
  return {
    ...chart,
    draw(width) {
      const drawing = chart.draw(width)
      return { ...drawing, caption: drawing.caption + note }
    },
  }
}

const data = JSON.parse(document.getElementById('data')!.textContent) as ReportData
const selection = new Selection(data.solutions.length)
const solved = data.solutions.length > 0
const chart = chartOfValues(data, selection)
const history = progressChart(data)

const plot = chart && figure('plot', chart, selection)
const progress = history && figure('progress', history)
const table = data.solutions.length > 1 && solutionsSection(data, selection, filterForm(data, selection))
const bound = boundSection(data)

// The details follow the first part on a narrow screen, and stand beside it on a wide one.
const inOrder = isScalar(data)
  ? [progress, bound, plot, table]
  : [plot, questionsSection(data, selection), table, bound, progress]
const [first, ...rest] = [conflictSection(data), ...inOrder].filter(Boolean)
fill(
  document.querySelector('main')!,
  header(data),
  element(
    'div',
    { class: solved && first ? 'columns' : 'column' },
    first,
    solved && detailsSection(data, selection),
    element('div', {}, ...rest),
  ),
  enginesSection(data),
  element(
    'div',
    { class: 'trees' },
    ...data.trees.map((tree, at) => figure(`tree-${at + 1}`, treeChart(data, tree))),
  ),
)
