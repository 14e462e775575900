// What the charts share: their contract, colours and frame.
import * as Plot from '@observablehq/plot'
import { percent } from '../../../../src/algebra/gap.js'
import type { ReportData } from '../../data.js'
import { type Axis, extent, type Point } from '../places.js'
import type { Selection } from '../selection.js'
import { counted, goalOf } from '../words.js'

export interface Drawing {
  readonly svg: Element
  readonly caption: string
  /** The solution at a place in the drawing, in pixels. */
  readonly solutionAt?: (x: number, y: number) => number | undefined
}

export interface Chart {
  readonly title: string
  readonly interactive?: boolean
  readonly draw: (width: number) => Drawing
}

export const INK = 'var(--ink)'
export const PAPER = 'var(--paper)'
export const SOLUTION = 'var(--solution)'
export const BOUND = 'var(--bound)'
export const PINNED = 'var(--pinned)'

export const FONT = '13px Helvetica, Arial, sans-serif'
/** About the width of a character of a label, in pixels. */
export const CHARACTER = 7.2
/** How far from a mark a click still counts, in pixels. */
const REACH = 30

export const axisTitle = (axis: Axis): string => (axis.goal ? `${axis.name} (${goalOf(axis)})` : axis.name)

export const tickLabel = (amount: number): string =>
  amount !== 0 && (Math.abs(amount) >= 1e15 || Math.abs(amount) < 1e-6)
    ? amount.toExponential(2)
    : amount.toLocaleString('en', { maximumSignificantDigits: 15 })

/** A scale with room around its amounts, and only whole ticks if they are whole. */
export function axisOver(amounts: readonly number[], ticks: number) {
  const [least, most] = extent(amounts)
  const room = (most - least) * 0.07 || Math.abs(most) * 0.05 || 1
  const whole = amounts.every(Number.isInteger)
  const longest = Math.max(...[least, most].map((end) => tickLabel(Number(end.toPrecision(4))).length))
  return {
    scale: {
      domain: [least - room, most + room],
      ticks: whole ? Math.max(1, Math.min(ticks, most - least)) : ticks,
      tickFormat: (amount: number) => (whole && !Number.isInteger(amount) ? '' : tickLabel(amount)),
      grid: true,
      labelAnchor: 'center',
      labelArrow: 'none',
    } satisfies Plot.ScaleOptions,
    /** The margin that its labels and title need on the left. */
    margin: 42 + CHARACTER * longest,
  }
}

export interface Key {
  readonly text: string
  readonly colour: string
}

/** It is drawn inside the plot, so that a saved plot still says whether it is proved. */
export function solutionKey({ status, ranked, partial, gap }: ReportData, sign: string): Key {
  const proved = (ranked ? 'Proved the best' : 'Proved optimal') + (partial ? ', perhaps not all' : '')
  const found = `Best found, not proved${gap === undefined ? '' : `, gap ${percent(gap)}`}`
  return { text: `${sign} ${status === 'optimal' ? proved : found}`, colour: SOLUTION }
}

/** A plot in the report's style, with its keys in a row along the top. */
export function framed(keys: readonly Key[], options: Plot.PlotOptions) {
  const { marginLeft = 0, marginTop = 32, marks = [] } = options
  const legend = keys.map(({ text, colour }, at) =>
    Plot.text([text], {
      frameAnchor: 'top-left',
      dx: keys.slice(0, at).reduce((x, key) => x + key.text.length * CHARACTER + 18, 2 - marginLeft),
      dy: 6 - marginTop,
      fill: colour,
      fontWeight: 600,
    }),
  )
  return Plot.plot({
    style: `font: ${FONT}; color: ${INK}; background: ${PAPER}`,
    marginRight: 16,
    marginBottom: 46,
    ...options,
    x: { labelOffset: 43, ...options.x },
    marginLeft,
    marginTop,
    marks: [...marks, ...legend],
  })
}

/** The pinned solution and the current one, each with its colour. */
export const highlighted = ({ pinned, current }: Selection): { solution: number; colour: string }[] => [
  ...(pinned === undefined ? [] : [{ solution: pinned, colour: PINNED }]),
  ...(current === undefined || current === pinned ? [] : [{ solution: current, colour: INK }]),
]

/** The first solution of the nearest point within reach. */
export function nearest(points: readonly Point[], distanceTo: (point: Point) => number): number | undefined {
  let found: Point | undefined
  let least = REACH
  for (const point of points) {
    const distance = distanceTo(point)
    if (distance < least) [found, least] = [point, distance]
  }
  return found?.solutions[0]
}

/** The points that hold several solutions, the fullest first, whose labels have room beside each other. */
export function labelled(points: readonly Point[], pixelsOf: (point: Point) => readonly number[]): Point[] {
  const taken: (readonly number[])[] = []
  return points
    .filter(({ solutions }) => solutions.length > 1)
    .sort((a, b) => b.solutions.length - a.solutions.length)
    .filter((point) => {
      const [x, y] = pixelsOf(point)
      return (
        taken.every(([left, top]) => Math.abs(x - left) > 4 * CHARACTER || Math.abs(y - top) > 14) &&
        taken.push([x, y])
      )
    })
}

export const countLabel = ({ solutions }: Point): string => `×${solutions.length}`

/** A sentence, unless some are all. */
export const shareOf = (some: readonly unknown[], all: readonly unknown[], rest: string): string =>
  some.length < all.length ? ` ${counted(some.length)} of ${counted(all.length)} ${rest}` : ''
