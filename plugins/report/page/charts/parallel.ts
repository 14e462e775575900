import * as Plot from '@observablehq/plot'
import type { ReportData } from '../../data.js'
import { axesOf, extent, finiteBound, nearTo, placeOf, pointsOf } from '../places.js'
import type { Selection } from '../selection.js'
import { goalOf, shortened } from '../words.js'
import {
  BOUND,
  CHARACTER,
  type Chart,
  countLabel,
  framed,
  highlighted,
  INK,
  labelled,
  nearest,
  PAPER,
  shareOf,
  SOLUTION,
  solutionKey,
  tickLabel,
} from './chart.js'

type Amounts = readonly number[]

/** More lines than this are a blur, and slow to paint. */
const MOST_LINES = 400
const MOST_BOUND_LINES = 100
/** Axes closer than this, in pixels, are labelled at their ends only. */
const ROOM_FOR_TICKS = 70

/** About `most` of the items, evenly spread, with the extremes of every objective. */
function sampled<Item>(
  items: readonly Item[],
  amounts: (item: Item) => Amounts,
  most: number,
): readonly Item[] {
  if (items.length <= most) return items
  const spread = Array.from({ length: most }, (_, at) => items[Math.floor((at * items.length) / most)])
  const extremes = amounts(items[0]).flatMap((_, axis) => {
    const column = items.map((item) => amounts(item)[axis])
    return extent(column).map((end) => items[column.indexOf(end)])
  })
  return [...new Set([...spread, ...extremes])]
}

const label = (tick: number): string => tickLabel(Number(tick.toPrecision(12)))

/** An axis from 0 at its worst to 1 at its best. */
function axisOf(amounts: Amounts, goal: string | undefined, roomy: boolean) {
  const [least, most] = extent(amounts)
  if (least === most) return { height: () => 0.5, ticks: [least] }
  const height = (amount: number) => (goal === 'min' ? most - amount : amount - least) / (most - least)
  const rough = (most - least) / 6
  const unit = 10 ** Math.floor(Math.log10(rough))
  const round = [1, 2, 5, 10].map((times) => times * unit).find((size) => size >= rough)!
  const step = amounts.every(Number.isInteger) ? Math.max(1, round) : round
  const inner = Array.from({ length: roomy ? 7 : 0 }, (_, at) => (Math.ceil(least / step) + at) * step)
  return { height, ticks: [least, ...inner.filter((tick) => Math.abs(height(tick) - 0.5) < 0.44), most] }
}

export function parallelCoordinates(data: ReportData, selection: Selection): Chart {
  const objectives = axesOf(data)
  const bound = finiteBound(data)
  const draw = (width: number) => {
    const points = pointsOf(data, selection.visible)
    const framing = [
      ...points.map(({ amounts }) => amounts),
      ...highlighted(selection).map(({ solution }) => placeOf(data, solution)),
    ]
    const boundLines = sampled(nearTo(framing, bound), (amounts) => amounts, MOST_BOUND_LINES)
    const everything = [...framing, ...boundLines]
    const height = Math.max(340, Math.min(440, width * 0.6))
    const spacing = width / objectives.length
    const axes = objectives.map(({ goal }, at) =>
      axisOf(
        everything.map((amounts) => amounts[at]),
        goal,
        spacing >= ROOM_FOR_TICKS,
      ),
    )
    const drawn = sampled(points, ({ amounts }) => amounts, MOST_LINES)
    const last = objectives.length - 1
    const shared = labelled(drawn, ({ amounts }) => [0, (height - 94) * axes[last].height(amounts[last])])
    const vertices = (amounts: Amounts, line = 0) =>
      amounts.map((amount, at) => [at, axes[at].height(amount), line])
    const lines = (all: readonly Amounts[], style: Plot.LineOptions) =>
      Plot.line(all.flatMap(vertices), { z: (vertex) => vertex[2], strokeWidth: 1.2, ...style })
    const opacity = (count: number) => Math.max(0.14, Math.min(0.9, 3 / Math.sqrt(count)))
    const ticks = axes.flatMap(({ ticks, height }, at) => ticks.map((tick) => [at, height(tick), tick]))
    const titles = (text: (at: number) => string, style: Plot.TextOptions) =>
      Plot.text([...objectives.keys()], {
        x: (at) => at,
        frameAnchor: 'top',
        text: (at) => shortened(text(at), Math.floor(spacing / CHARACTER)),
        ...style,
      })
    const svg = framed(
      [solutionKey(data, '—'), ...(bound.length > 0 ? [{ text: '- - Bound', colour: BOUND }] : [])],
      {
        width,
        height,
        marginTop: 80,
        marginBottom: 14,
        marginLeft: Math.max(
          0,
          10 + CHARACTER * Math.max(...axes[0].ticks.map((tick) => label(tick).length)) - 0.4 * spacing,
        ),
        marginRight: 0,
        x: { domain: [-0.4, objectives.length - 0.6], axis: null },
        y: { domain: [0, 1], axis: null },
        marks: [
          lines(
            drawn.map(({ amounts }) => amounts),
            { stroke: SOLUTION, strokeOpacity: opacity(drawn.length), className: 'points' },
          ),
          lines(boundLines, {
            stroke: BOUND,
            strokeDasharray: '5 3',
            strokeOpacity: opacity(boundLines.length),
          }),
          Plot.ruleX([...objectives.keys()], { stroke: INK }),
          highlighted(selection).map(({ solution, colour }) =>
            lines([placeOf(data, solution)], {
              stroke: colour,
              strokeWidth: 2.5,
              marker: 'dot',
              className: 'selection',
            }),
          ),
          Plot.text(shared, {
            x: last,
            y: ({ amounts }) => axes[last].height(amounts[last]),
            text: countLabel,
            textAnchor: 'start',
            dx: 6,
            fill: SOLUTION,
          }),
          Plot.text(ticks, { text: () => '–', dx: -3 }),
          Plot.text(ticks, {
            text: (tick) => label(tick[2]),
            textAnchor: 'end',
            dx: -9,
            fontSize: 12,
            fill: INK,
            stroke: PAPER,
            strokeWidth: 4,
          }),
          titles((at) => objectives[at].name, { dy: -44, fontWeight: 600 }),
          titles((at) => (spacing < ROOM_FOR_TICKS ? (objectives[at].goal ?? '') : goalOf(objectives[at])), {
            dy: -28,
            fontSize: 12,
          }),
        ],
      },
    )
    const solutionAt = (left: number, top: number) => {
      const across = Math.max(0, Math.min(objectives.length - 1, svg.scale('x')!.invert!(left)))
      const at = Math.min(objectives.length - 2, Math.floor(across))
      return nearest(drawn, ({ amounts }) => {
        const [from, to] = [at, at + 1].map((axis) => axes[axis].height(amounts[axis]))
        return Math.abs(svg.scale('y')!.apply(from + (to - from) * (across - at)) - top)
      })
    }
    const caption =
      'Each line is a value. On every axis, better is higher.' +
      shareOf(drawn, points, 'are drawn; filter to see the others.') +
      (shared.length > 0 ? ' ×n counts the solutions on one line.' : '') +
      shareOf(boundLines, bound, 'lines of the bound are drawn.')
    return { svg, caption, solutionAt }
  }
  return {
    title: `${objectives.length} ${data.sets.length > 0 ? 'parts' : 'objectives'} in parallel`,
    interactive: true,
    draw,
  }
}
