import { ENOUGH, type TraceEvent } from '../../src/run/trace-events.js'

/** Collects the `trace` of a report. */
export interface TraceRecorder {
  /** Pass this to `solve`. */
  readonly onTrace: (event: TraceEvent) => void
  /** The first 5,000 events. The array is updated in place. */
  readonly trace: readonly TraceEvent[]
}

export const MOST_EVENTS = 5000

/** Records the start of one run for `renderReport`. Once it is full, the run goes on untraced. */
export function recordTrace(): TraceRecorder {
  const trace: TraceEvent[] = []
  return { trace, onTrace: (event) => (trace.length < MOST_EVENTS ? trace.push(event) : ENOUGH) }
}
