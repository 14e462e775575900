// The lines of an .mps file, cut into fields.
import { linesOf } from '../scanner.js'

export interface MpsRecord {
  readonly line: number
  readonly isIndented: boolean
  readonly fields: readonly string[]
}

/** Where each of the six fields starts and ends in the fixed layout. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
]

const freeFields = (line: string): string[] => line.trim().split(/\s+/)

/** The second field, a name, stays if it is blank. Undefined if anything stands between the fields. */
function fixedFields(line: string): string[] | undefined {
  const commentAt = [14, 39].find((start) => line[start] === '$')
  const data = line.slice(0, commentAt ?? 61)
  const gaps = FIXED_FIELDS.map(([start], at) => data.slice(FIXED_FIELDS[at - 1]?.[1] ?? 0, start))
  if (gaps.join('').trim() !== '' || line.slice(61, commentAt ?? 72).trim() !== '') return undefined
  const fields = FIXED_FIELDS.map(([start, end]) => data.slice(start, end).trim())
  return fields.filter((field, at) => field !== '' || (at === 1 && fields[2] !== ''))
}

export function* recordsOf(text: string, layout: 'free' | 'fixed'): Generator<MpsRecord> {
  for (const [at, line] of linesOf(text).entries()) {
    const start = line.search(/\S/)
    if (start < 0 || line.startsWith('*')) continue
    const isIndented = start > 0
    const fields = (layout === 'fixed' && isIndented && fixedFields(line)) || freeFields(line)
    if (fields.length > 0) yield { line: at + 1, isIndented, fields }
  }
}
