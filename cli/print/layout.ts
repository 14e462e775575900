import { printable } from './text.js'

export interface Column {
  readonly heading: string
  readonly cells: readonly string[]
  readonly align: 'left' | 'right'
}

const GAP = '  '

const widest = (texts: readonly string[]): number =>
  texts.reduce((most, { length }) => Math.max(most, length), 0)

function padded({ heading, cells, align }: Column): string[] {
  const [top, ...rest] = [heading, ...cells].map(printable)
  const width = Math.max(top.length, widest(rest))
  return [top, '-'.repeat(width), ...rest].map((text) =>
    align === 'left' ? text.padEnd(width) : text.padStart(width),
  )
}

/** Headings, a rule, and a line for each row. */
export function table(columns: readonly Column[]): string[] {
  const texts = columns.map(padded)
  return texts[0].map((_, row) =>
    texts
      .map((column) => column[row])
      .join(GAP)
      .trimEnd(),
  )
}

/** The table, unless it would be wider than `width`. */
export function tableWithin(width: number, columns: readonly Column[]): string[] | undefined {
  const lines = table(columns)
  return widest(lines) <= width ? lines : undefined
}

/** Labels and what they label, lined up. */
export function labelled(rows: readonly (readonly [label: string, text: string])[]): string[] {
  const width = widest(rows.map(([label]) => label))
  return rows.map(([label, text]) => `${label.padEnd(width)}${GAP}${printable(text)}`)
}

/** Items after a label, on as many lines as they need. */
export function wrapped(label: string, items: readonly string[], width: number): string[] {
  const lines = [label]
  for (const item of items.map(printable)) {
    const line = lines[lines.length - 1]
    const fits = line.length === label.length || line.length + 1 + item.length <= width
    if (fits) lines[lines.length - 1] = `${line} ${item}`
    else lines.push(`${' '.repeat(label.length)} ${item}`)
  }
  return lines
}

/** At most `most` items, evenly spaced, with the first and the last. */
export function evenSample<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items
  const step = (items.length - 1) / Math.max(1, most - 1)
  return Array.from({ length: most }, (_, i) => items[Math.round(i * step)])
}
