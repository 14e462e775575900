import type { Codec } from '../../src/algebra/codec.js'
import type { Progress } from '../../src/run/result.js'
import { printNote } from './streams.js'
import { plural } from './text.js'

const SECONDS_BETWEEN_LINES = 1

export function progressPrinter<A>(codec: Codec<A>): (progress: Progress<A>) => void {
  const brief = (values: readonly A[]) =>
    values.length === 1 ? JSON.stringify(codec.encode(values[0])) : plural(values.length, 'value')
  let due = 0
  return ({ seconds, nodes, values, bound }) => {
    if (seconds < due) return
    due = seconds + SECONDS_BETWEEN_LINES
    const best = values.length > 0 ? `best ${brief(values)}` : 'no solution yet'
    printNote(
      `${seconds.toFixed(1)} s: ${plural(nodes, 'node')}, ${best}${bound ? `, bound ${brief(bound)}` : ''}`,
    )
  }
}
