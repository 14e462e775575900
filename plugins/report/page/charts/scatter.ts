import * as Plot from '@observablehq/plot'
import type { ReportData } from '../../data.js'
import { axesOf, finiteBound, nearTo, placeOf, type Point, pointsOf } from '../places.js'
import type { Selection } from '../selection.js'
import { shortened, solutionName } from '../words.js'
import {
  axisOver,
  axisTitle,
  BOUND,
  CHARACTER,
  type Chart,
  countLabel,
  framed,
  highlighted,
  labelled,
  nearest,
  PAPER,
  shareOf,
  SOLUTION,
  solutionKey,
} from './chart.js'
import { type Pair, staircase } from './staircase.js'

/** Under other orders, what a value beats is not a corner of the plot, and steps would mislead. */
const isPareto = ({ algebra, columns, objectives }: ReportData): boolean =>
  /^(pareto$|dynamic-weight$|struct\()/.test(algebra) && columns.length === 2 && objectives.length === 2

/** Of the marks in one cell of a grid this fine, one is drawn: the rest would be hidden behind it. */
const GRID = 400

function thinned<Item>(
  items: readonly Item[],
  place: (item: Item) => Pair,
  domains: readonly Pair[],
): Item[] {
  const cell = (item: Item, at: number) =>
    Math.round((GRID * (place(item)[at] - domains[at][0])) / (domains[at][1] - domains[at][0]))
  return [...new Map(items.map((item) => [`${cell(item, 0)} ${cell(item, 1)}`, item])).values()]
}

export function scatterPlot(data: ReportData, selection: Selection): Chart {
  const proved = data.status === 'optimal'
  const [across, up] = axesOf(data)
  const draw = (width: number) => {
    const height = Math.max(300, Math.min(460, width * 0.62))
    const points = pointsOf(data, selection.visible)
    const bound = finiteBound(data)
    const chosen = highlighted(selection).map(({ solution, colour }) => ({
      solution,
      colour,
      amounts: placeOf(data, solution),
    }))
    const framing = [...points, ...chosen].map(({ amounts }) => amounts)
    const near = nearTo(framing, bound)
    const everything = [...framing, ...near]
    const [x, y] = [width / 100, height / 60].map((ticks, at) =>
      axisOver(
        everything.map((amounts) => amounts[at]),
        ticks,
      ),
    )
    const domains = [x.scale.domain, y.scale.domain]
    const drawn = thinned(points, ({ amounts }) => amounts, domains)
    const places = drawn.map(({ amounts }) => amounts)
    const corners = thinned(near, (amounts) => amounts, domains)
    const [edge, boundEdge] = [
      places,
      near.length > 0 ? thinned(bound, (amounts) => amounts, domains) : [],
    ].map((pairs) =>
      isPareto(data) && !data.ranked && !data.partial ? staircase(data.objectives, pairs, domains) : [],
    )
    const shaded =
      edge.length > 0 && boundEdge.length > 0 && selection.visible.length === data.solutions.length
    const r = drawn.length > 150 ? 2 : drawn.length > 50 ? 3 : 4.5
    const shared = labelled(points, ({ amounts }) =>
      [width - y.margin, height - 80].map(
        (side, at) => (side * amounts[at]) / (domains[at][1] - domains[at][0]),
      ),
    )
    const crowded = points.filter(({ solutions }) => solutions.length > 1)
    const at = { x: ({ amounts }: Point) => amounts[0], y: ({ amounts }: Point) => amounts[1] }
    const halo = { stroke: PAPER, strokeWidth: 3 }
    // Towards the worse corner from a point, and away from it, no other point is in the way of a label.
    const [dx, dy] = [across.goal === 'max' ? -1 : 1, up.goal === 'max' ? 1 : -1]
    const svg = framed(
      [
        solutionKey(data, proved ? '●' : '○'),
        ...(bound.length > 0 ? [{ text: '◆ Bound', colour: BOUND }] : []),
      ],
      {
        width,
        height,
        marginLeft: y.margin,
        x: { ...x.scale, label: shortened(axisTitle(across), width / CHARACTER) },
        y: { ...y.scale, label: shortened(axisTitle(up), height / CHARACTER) },
        r: { type: 'identity' },
        marks: [
          Plot.frame({ strokeOpacity: 0.45 }),
          shaded ? Plot.line([...boundEdge, ...edge.toReversed()], { fill: BOUND, fillOpacity: 0.09 }) : null,
          Plot.line(boundEdge, { stroke: BOUND, strokeWidth: 1, strokeDasharray: '4 3' }),
          Plot.line(edge, { stroke: SOLUTION, strokeWidth: 1, strokeOpacity: 0.55 }),
          Plot.dot(corners, { symbol: 'diamond2', fill: BOUND, r: corners.length > 50 ? 2.5 : 4 }),
          Plot.dot(crowded, {
            ...at,
            r: ({ solutions }: Point) => r + 1 + Math.log2(solutions.length),
            fill: SOLUTION,
            fillOpacity: 0.2,
            title: countLabel,
          }),
          Plot.dot(places, {
            r,
            fill: proved ? SOLUTION : PAPER,
            stroke: SOLUTION,
            className: 'points',
            pointerEvents: 'none',
          }),
          Plot.text(shared, {
            ...at,
            text: countLabel,
            fontSize: 11,
            dx: isPareto(data) ? -14 * dx : 0,
            dy: -11 * dy,
            fill: SOLUTION,
            ...halo,
          }),
          chosen.map((choice) => [
            Plot.dot([choice], { ...at, r: r + 4, stroke: choice.colour, className: 'selection' }),
            Plot.text([choice], {
              ...at,
              text: () => solutionName(choice.solution),
              dx: 9 * dx,
              dy: 16 * dy,
              fill: choice.colour,
              ...halo,
              className: 'selection',
            }),
          ]),
        ],
      },
    )
    const [toX, toY] = [svg.scale('x')!.apply, svg.scale('y')!.apply]
    const corner = `${up.goal === 'min' ? 'bottom' : 'top'} ${across.goal === 'min' ? 'left' : 'right'}`
    return {
      svg,
      caption:
        (across.goal && up.goal ? `Better is towards the ${corner}.` : '') +
        shareOf(drawn, points, 'points are drawn; the others lie behind those.') +
        (bound.length > 0 ? ' Every optimal value is at best a point of the bound.' : '') +
        shareOf(near, bound, 'points of the bound lie in the frame.') +
        (shaded ? ' Those not yet found lie in the shaded area, which runs on past the frame.' : '') +
        (shared.length > 0 ? ' A halo grows with the solutions on one point, and ×n counts them.' : '') +
        shareOf(shared, crowded, 'such counts have room; point at a halo, or filter, for the others.'),
      solutionAt: (left: number, top: number) =>
        nearest(points, ({ amounts }) => Math.hypot(toX(amounts[0]) - left, toY(amounts[1]) - top)),
    }
  }
  return { title: `${up.name} against ${across.name}`, interactive: true, draw }
}
