import type { Interval } from '../../../src/expressions/formula.js'
import { leastPassing } from '../../../src/numbers/bisection.js'

/** Whole numbers, as rising runs with gaps between them. An end may be infinite. */
export class IntSet {
  /** @param written The ends as they were written, which an empty index set keeps for its array's output. */
  private constructor(
    readonly runs: readonly Interval[],
    readonly written?: Interval,
  ) {}

  static between(low: number, high: number): IntSet {
    const run = { low, high }
    return new IntSet(low <= high ? [run] : [], run)
  }

  static of(parts: readonly Interval[]): IntSet {
    const runs: Interval[] = []
    for (const { low, high } of parts.toSorted((a, b) => a.low - b.low)) {
      const last = runs.at(-1)
      if (last && low <= last.high + 1) last.high = Math.max(last.high, high)
      else runs.push({ low, high })
    }
    return new IntSet(runs)
  }

  get low(): number {
    return this.runs[0]?.low ?? Infinity
  }

  get high(): number {
    return this.runs.at(-1)?.high ?? -Infinity
  }

  get size(): number {
    return this.runs.reduce((count, { low, high }) => count + high - low + 1, 0)
  }

  has(value: number): boolean {
    const { runs } = this
    const at = leastPassing(0, runs.length - 1, (run) => runs[run].high >= value)
    return at < runs.length && runs[at].low <= value
  }

  intersection(other: IntSet): IntSet {
    const runs: Interval[] = []
    for (let [i, j] = [0, 0]; i < this.runs.length && j < other.runs.length;) {
      const [a, b] = [this.runs[i], other.runs[j]]
      const [low, high] = [Math.max(a.low, b.low), Math.min(a.high, b.high)]
      if (low <= high) runs.push({ low, high })
      if (a.high < b.high) i++
      else j++
    }
    return new IntSet(runs)
  }

  values(): number[] {
    return this.runs.flatMap(({ low, high }) => Array.from({ length: high - low + 1 }, (_, at) => low + at))
  }
}
