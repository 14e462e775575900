import type { Progress } from '../../src/run/result.js'

/** A moment of a run, as a few numbers. */
export interface ProgressPoint {
  readonly seconds: number
  /** How many solutions were held. */
  readonly solutions: number
  /** The best value, when it is one number. */
  readonly best?: number
  /** The bound, when it is one number. */
  readonly bound?: number
}

/** Collects the `history` of a report. */
export interface ProgressRecorder {
  /** Pass this to `solve`. */
  readonly onProgress: (progress: Progress<unknown>) => void
  /** The latest run so far, in at most 500 points. The array is updated in place. */
  readonly history: readonly ProgressPoint[]
}

const MOST_POINTS = 500

function soleNumber(values: readonly unknown[] = []): number | undefined {
  const amount = (value: unknown) => (Array.isArray(value) && value.length === 1 ? value[0] : value)
  const first: unknown = amount(values[0])
  return Number.isFinite(first) && values.every((value) => amount(value) === first)
    ? Number(first)
    : undefined
}

const alike = (a: ProgressPoint, b: ProgressPoint): boolean =>
  a.solutions === b.solutions && a.best === b.best && a.bound === b.bound

/** The inner point whose loss leaves the shortest gap in time. */
function mostCrowded(history: readonly ProgressPoint[]): number {
  const gaps = history.slice(2).map(({ seconds }, at) => seconds - history[at].seconds)
  return 1 + gaps.indexOf(Math.min(...gaps))
}

/** Records a run for `renderReport`. It keeps no values, so it stays small however long the run is. */
export function recordProgress(): ProgressRecorder {
  const history: ProgressPoint[] = []
  return {
    history,
    onProgress({ seconds, values, bound }) {
      const point = { seconds, solutions: values.length, best: soleNumber(values), bound: soleNumber(bound) }
      if (seconds < (history.at(-1)?.seconds ?? 0)) history.length = 0
      // Of a stretch in which nothing changes, the two ends are enough.
      if (history.length >= 2 && history.slice(-2).every((held) => alike(held, point))) history.pop()
      history.push(point)
      if (history.length > MOST_POINTS) history.splice(mostCrowded(history), 1)
    },
  }
}
