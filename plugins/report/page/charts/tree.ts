// A forest of boxes, drawn from left to right.
import * as Plot from '@observablehq/plot'
import { shortened } from '../words.js'
import { CHARACTER, framed, INK, type Key, PAPER } from './chart.js'

export interface Box {
  readonly id: number
  readonly parent?: number
  /** The first is its name. */
  readonly lines: readonly string[]
  /** Written beside a box that has no children. */
  readonly note?: string
  readonly colour: string
  readonly isDashed?: boolean
  readonly isFilled?: boolean
}

interface Placed extends Box {
  readonly depth: number
  /** Its middle, in pixels. */
  readonly y: number
}

const [LINE, PADDING, GAP_ACROSS, GAP_DOWN] = [15, 4, 28, 6]
const MOST_CHARACTERS = 40
/** Its text is a little smaller than that of the axes. */
const NARROW = 0.9

const heightOf = ({ lines }: Box): number => lines.length * LINE + 2 * PADDING

/** Leaves lie one below another, in the order given, and a parent lies midway between its children. */
function place(boxes: readonly Box[]): { placed: Placed[]; height: number } {
  const placed: Placed[] = []
  /** By depth, where the next box may start. */
  const free: number[] = []
  let height = 0
  const visit = (box: Box, depth: number): number => {
    const children = boxes.filter(({ parent }) => parent === box.id).map((child) => visit(child, depth + 1))
    const half = heightOf(box) / 2
    const wanted = children.length > 0 ? (children[0] + children[children.length - 1]) / 2 : height + half
    const y = Math.max(wanted, (free[depth] ?? 0) + half)
    free[depth] = y + half + GAP_DOWN
    height = Math.max(height, free[depth])
    placed.push({ ...box, depth, y })
    return y
  }
  for (const box of boxes) if (box.parent === undefined) visit(box, 0)
  return { placed, height }
}

export function forest(keys: readonly Key[], boxes: readonly Box[]): Element {
  const brief = boxes.map((box) => ({
    ...box,
    lines: box.lines.map((line) => shortened(line, MOST_CHARACTERS)),
  }))
  const { placed, height } = place(brief)
  const widths: number[] = []
  for (const { depth, lines } of placed)
    widths[depth] = Math.max(
      widths[depth] ?? 0,
      ...lines.map(({ length }) => NARROW * CHARACTER * length + 4 * PADDING),
    )
  const left = (depth: number) => widths.slice(0, depth).reduce((x, width) => x + width + GAP_ACROSS, 1)
  const legend = keys.reduce((x, { text }) => x + text.length * CHARACTER + 18, 0)
  const noted = placed.filter(({ note }) => note)
  const noteStart = ({ depth }: Placed) => left(depth) + widths[depth] + 2 * PADDING
  const ends = noted.map((box) => noteStart(box) + NARROW * CHARACTER * box.note!.length)
  const width = Math.max(left(widths.length), legend, ...ends)
  const links = placed.flatMap((box) => {
    const parent = placed.find(({ id }) => id === box.parent)
    return parent ? { x1: left(box.depth) - GAP_ACROSS, y1: parent.y, x2: left(box.depth), y2: box.y } : []
  })
  const frames = (isDashed: boolean) =>
    Plot.rect(
      placed.filter((box) => (box.isDashed ?? false) === isDashed),
      {
        x1: (box: Placed) => left(box.depth),
        x2: (box: Placed) => left(box.depth) + widths[box.depth],
        y1: (box: Placed) => box.y - heightOf(box) / 2,
        y2: (box: Placed) => box.y + heightOf(box) / 2,
        rx: 4,
        stroke: (box: Placed) => box.colour,
        fill: (box: Placed) => (box.isFilled ? box.colour : PAPER),
        strokeDasharray: isDashed ? '4 3' : undefined,
      },
    )
  const lines = placed.flatMap((box) =>
    box.lines.map((text, at) => ({
      text,
      at,
      x: left(box.depth) + 2 * PADDING,
      y: box.y + (at - (box.lines.length - 1) / 2) * LINE,
      fill: box.isFilled ? PAPER : at === 0 ? INK : box.colour,
    })),
  )
  const texts = (isName: boolean) =>
    Plot.text(
      lines.filter(({ at }) => (at === 0) === isName),
      {
        x: 'x',
        y: 'y',
        text: 'text',
        fill: 'fill',
        textAnchor: 'start',
        fontSize: 12,
        fontWeight: isName ? 600 : 400,
      },
    )
  return framed(keys, {
    width,
    height: height + 34,
    marginRight: 0,
    marginBottom: 2,
    x: { domain: [0, width], axis: null },
    y: { domain: [height, 0], axis: null },
    color: { type: 'identity' },
    marks: [
      Plot.link(links, { x1: 'x1', y1: 'y1', x2: 'x2', y2: 'y2', curve: 'bump-x', strokeOpacity: 0.55 }),
      ...[false, true].map(frames),
      ...[true, false].map(texts),
      Plot.text(noted, {
        x: noteStart,
        y: 'y',
        text: 'note',
        fill: 'colour',
        textAnchor: 'start',
        fontSize: 12,
      }),
    ],
  })
}
