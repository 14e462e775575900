import type { LoadedModel } from '../../src/format.js'
import type { Progress } from '../../src/run/result.js'
import { percent } from '../../src/algebra/gap.js'
import { hasStatusLine, printNote, showStatus } from './streams.js'
import { plural } from './text.js'
import { tidied } from '../../plugins/report/columns.js'

const SECONDS_BETWEEN_LINES = 1
/** A run that ends sooner needs no status line. */
const QUIET_SECONDS = 1
const SECONDS_BETWEEN_REDRAWS = 0.25

type Listener = (progress: Progress<unknown>) => void

function progressLine(
  { seconds, nodes, values, bound, gap }: Progress<unknown>,
  { codecs }: LoadedModel,
): string {
  const brief = (list: readonly unknown[]) =>
    list.length === 1 ? JSON.stringify(tidied(codecs.value.encode(list[0]))) : plural(list.length, 'value')
  const parts = [
    plural(nodes, 'node'),
    values.length > 0 ? `best ${brief(values)}` : 'no solution yet',
    ...(bound ? [`bound ${brief(bound)}`] : []),
    ...(gap === undefined ? [] : [`gap ${percent(gap)}`]),
  ]
  return `${seconds.toFixed(1)} s: ${parts.join(', ')}`
}

function throttled(first: number, interval: number, listener: Listener): Listener {
  let due = first
  return (progress) => {
    if (progress.seconds < due) return
    due = progress.seconds + interval
    listener(progress)
  }
}

interface ProgressPrinter {
  readonly show: Listener
  readonly end?: () => void
}

/** @param wanted Lines for a log if true, nothing if false, and otherwise a status line on a terminal. */
export function progressPrinter(loaded: LoadedModel, wanted?: boolean): ProgressPrinter | undefined {
  if (wanted)
    return { show: throttled(0, SECONDS_BETWEEN_LINES, (now) => printNote(progressLine(now, loaded))) }
  if (wanted === false || !hasStatusLine()) return undefined
  let isShown = false
  return {
    show: throttled(QUIET_SECONDS, SECONDS_BETWEEN_REDRAWS, (now) => {
      isShown = true
      showStatus(progressLine(now, loaded))
    }),
    end: () => void (isShown && showStatus('')),
  }
}

/** Undefined when nobody listens, so that the run spends nothing on reports. */
export function toEach(...listeners: (Listener | undefined)[]): Listener | undefined {
  return listeners.some(Boolean)
    ? (progress) => listeners.forEach((listener) => listener?.(progress))
    : undefined
}
