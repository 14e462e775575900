import { refined } from '../../src/decoding.js'
import { checkBy, type OptionDecoders, callback } from '../../src/run/check-options.js'
import type { TraceEvent } from '../../src/run/trace-events.js'
import type { ProgressPoint } from './history.js'

/** What a report shows beyond the model and its result. */
export interface ReportOptions<A = unknown> {
  /** By default, the model's name. */
  readonly title?: string
  /** The run's progress, from `recordProgress`. */
  readonly history?: readonly ProgressPoint[]
  /** The run's events, from `recordTrace`, to draw its search tree or bucket tree. */
  readonly trace?: readonly TraceEvent[]
  /** How to show a value of an algebra without `objectives`. A codec's `encode` fits. */
  readonly encode?: (value: A) => unknown
  /** For an infeasible run: what `findConflict` returns. */
  readonly conflict?: { readonly members: readonly { readonly name: string }[]; readonly minimal: boolean }
  /** Shown before the result's own warnings. */
  readonly warnings?: readonly string[]
}

const isText = (value: unknown) => typeof value === 'string'
const isNamed = (member?: { name: unknown }) => isText(member?.name)
const isListOf = (value: unknown, holds: (item: never) => boolean) =>
  Array.isArray(value) && (value as never[]).every(holds)
const isEvent = (event?: TraceEvent) => isText(event?.type) && isText(event?.engine)
const isPoint = (point?: ProgressPoint) =>
  Number.isFinite(point?.seconds) && Number.isFinite(point?.solutions)

const DECODERS: OptionDecoders<keyof ReportOptions> = {
  title: refined('a string', isText),
  history: refined('the history of recordProgress()', (value) => isListOf(value, isPoint)),
  trace: refined('the trace of recordTrace()', (value) => isListOf(value, isEvent)),
  encode: callback,
  conflict: refined('what findConflict returns', (value) =>
    isListOf((value as { members?: unknown })?.members, isNamed),
  ),
  warnings: refined('a list of strings', (value) => isListOf(value, isText)),
}

export const checkReportOptions = <A>(options: ReportOptions<A>): void => checkBy(options, DECODERS)
