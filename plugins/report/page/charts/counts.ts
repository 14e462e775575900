import * as Plot from '@observablehq/plot'
import type { ReportData } from '../../data.js'
import { axesOf, type Point, pointsOf } from '../places.js'
import type { Selection } from '../selection.js'
import { counted } from '../words.js'
import {
  axisOver,
  axisTitle,
  type Chart,
  framed,
  highlighted,
  nearest,
  SOLUTION,
  solutionKey,
} from './chart.js'

/** With one axis, a bar for each place counts its solutions. */
export function countsAlongAxis(data: ReportData, selection: Selection): Chart {
  const [axis] = axesOf(data)
  const draw = (width: number) => {
    const points = pointsOf(data, selection.visible)
    const at = { x: ({ amounts }: Point) => amounts[0], y: ({ solutions }: Point) => solutions.length }
    const [x, y] = [axisOver(points.map(at.x), width / 100), axisOver([0, ...points.map(at.y)], 5)]
    const svg = framed([solutionKey(data, '●')], {
      width,
      height: 280,
      marginLeft: y.margin,
      x: { ...x.scale, label: axisTitle(axis) },
      y: { ...y.scale, label: 'solutions' },
      marks: [
        Plot.frame({ strokeOpacity: 0.45 }),
        Plot.ruleX(points, { ...at, stroke: SOLUTION, strokeWidth: 2 }),
        Plot.dot(points, { ...at, r: 4.5, fill: SOLUTION, className: 'points' }),
        Plot.text(points, {
          ...at,
          text: (point: Point) => counted(at.y(point)),
          dx: 8,
          textAnchor: 'start',
        }),
        highlighted(selection).map(({ solution, colour }) =>
          Plot.dot(
            points.filter(({ solutions }) => solutions.includes(solution)),
            { ...at, r: 8.5, stroke: colour, className: 'selection' },
          ),
        ),
      ],
    })
    const solutionAt = (left: number) =>
      nearest(points, (point) => Math.abs(svg.scale('x')!.apply(at.x(point)) - left))
    return { svg, caption: 'Each bar counts the solutions that lie on it.', solutionAt }
  }
  return { title: `Solutions by ${axis.name}`, interactive: true, draw }
}
