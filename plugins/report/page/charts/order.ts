import * as Plot from '@observablehq/plot'
import type { ReportData } from '../../data.js'
import type { Selection } from '../selection.js'
import { shortened, solutionName } from '../words.js'
import {
  BOUND,
  CHARACTER,
  type Chart,
  framed,
  highlighted,
  INK,
  nearest,
  PAPER,
  SOLUTION,
  solutionKey,
} from './chart.js'

/** Beyond this many on a side the arrows tangle, and the table of the bound says the same. */
const MOST_NODES = 12

/** Solutions never beat one another, so the only order to draw is between the bound and them. */
export function orderDiagram(data: ReportData, selection: Selection): Chart | undefined {
  const { bound, solutions, values } = data
  const rows = Math.max(bound.length, solutions.length)
  if (bound.length === 0 || solutions.length === 0 || rows > MOST_NODES) return undefined
  const boundAt = (at: number) => [0, (at + 0.5) / bound.length]
  const solutionAt = (at: number) => [1, (at + 0.5) / solutions.length]
  const arrows = bound.flatMap(
    ({ order }, at) => order?.beats.map((to) => [...boundAt(at), ...solutionAt(to)]) ?? [],
  )
  const draw = (width: number) => {
    const margin = width * 0.36
    const label = (name: string, value: number) =>
      shortened(`${name}: ${values[value].join(', ')}`, Math.floor((margin - 14) / CHARACTER))
    const [left, right] = [bound.map((_, at) => boundAt(at)), solutions.map((_, at) => solutionAt(at))]
    const svg = framed([solutionKey(data, '○'), { text: '◆ Bound', colour: BOUND }], {
      width,
      height: 60 + 34 * rows,
      marginLeft: margin,
      marginRight: margin,
      marginBottom: 6,
      x: { domain: [0, 1], axis: null },
      y: { domain: [1, 0], axis: null },
      marks: [
        Plot.arrow(arrows, { x1: '0', y1: '1', x2: '2', y2: '3', inset: 11, stroke: INK, strokeWidth: 1 }),
        Plot.dot(left, { symbol: 'diamond2', fill: BOUND, r: 5 }),
        Plot.dot(right, { fill: PAPER, stroke: SOLUTION, r: 4.5, className: 'points' }),
        Plot.text(left, {
          text: (_, at) => label(`B${at + 1}`, bound[at].value),
          textAnchor: 'end',
          dx: -14,
        }),
        Plot.text(right, {
          text: (_, at) => label(solutionName(at), solutions[at]),
          textAnchor: 'start',
          dx: 14,
        }),
        highlighted(selection).map(({ solution, colour }) =>
          Plot.dot([right[solution]], { r: 8.5, stroke: colour, className: 'selection' }),
        ),
      ],
    })
    const points = selection.visible.map((solution) => ({ amounts: right[solution], solutions: [solution] }))
    return {
      svg,
      caption: 'An arrow leads from a value of the bound to each solution that it is better than.',
      solutionAt: (x: number, y: number) =>
        x < width / 2
          ? undefined
          : nearest(points, ({ amounts }) => Math.abs(svg.scale('y')!.apply(amounts[1]) - y)),
    }
  }
  return { title: 'The bound and the solutions', interactive: true, draw }
}
