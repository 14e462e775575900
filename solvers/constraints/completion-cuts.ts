import type { Formula, Task } from '../../src/expressions/formula.js'
import type { Named } from './named.js'
import type { Cut, Separator } from './separator.js'

/**
 * Queyranne's cuts. A resource does only so much work in a unit of time, so the middles of any tasks, weighted by their
 * work, lie far enough after the first release.
 */
export function completionCuts(
  given: readonly Task<Formula>[],
  named: readonly Task<Named>[],
  capacity: number,
): Separator {
  const tasks = given.flatMap(({ start, duration, demand }, i) =>
    duration.low > 0 && demand.low > 0
      ? { start: named[i].start, release: start.low, length: duration.low, work: duration.low * demand.low }
      : [],
  )
  return {
    work: 100 + 500 * tasks.length,
    separate(point) {
      const sorted = tasks
        .map(({ start, release, length, work }) => ({
          start,
          release,
          length,
          work,
          middle: point.meanOf(start) + length / 2,
        }))
        .sort((a, b) => a.middle - b.middle)
      let [work, moment, release, deepest] = [0, 0, Infinity, 0]
      let best: { count: number; work: number; release: number } | undefined
      for (const [at, task] of sorted.entries()) {
        work += task.work
        moment += task.work * task.middle
        release = Math.min(release, task.release)
        const depth = release + work / (2 * capacity) - moment / work
        if (depth > deepest) [best, deepest] = [{ count: at + 1, work, release }, depth]
      }
      if (!best || !Number.isSafeInteger(4 * best.work * (best.work + Math.abs(best.release)))) return []
      const set = sorted.slice(0, best.count)
      const halves = set.reduce((sum, own) => sum + own.work * own.length, 0)
      const least = best.work * best.release + Math.ceil((Math.floor(best.work ** 2 / capacity) - halves) / 2)
      return [{ terms: set.map((own) => [-own.work, own.start]), atMost: -least }] satisfies Cut[]
    },
  }
}
