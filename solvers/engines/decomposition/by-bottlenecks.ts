import { archiveOfTies } from '../../../src/fronts/archives/create.js'
import type { Rows } from '../../../src/fronts/space.js'
import { price, type Problem } from '../../../src/problem/problem.js'
import { sumsAlone } from '../../../src/problem/sums-alone.js'
import { hasFunction } from '../../../src/problem/terms.js'
import type { Steps } from '../../../src/run/pace.js'
import { type Outcome, Run } from '../../../src/run/run.js'
import { type Solve, solveLevel } from './level.js'
import { withImpliedLimits } from '../../../src/problem/implied-limits.js'

/** What starting the engines on a level costs beyond the work that they count, as a part of a second. */
const STARTING_WORK = 0.003

/** The solutions whose lanes that take a maximum lie between two corners. */
interface Box {
  readonly low: readonly number[]
  readonly high: readonly number[]
}

/** Whether every lane adds or takes a maximum, some do the latter, and every term lists its values. */
export const hasBottlenecks = <A>({ space, terms }: Problem<A>): boolean =>
  !space.opaque && space.sumWidth < space.width && space.maximaEnd === space.width && !hasFunction({ terms })

const maximaOf = <A>({ lanes, stride, space }: Rows<A>, row: number): number[] => [
  ...lanes.subarray(row * stride + space.sumWidth, row * stride + space.maximaEnd),
]

/** The highest level of each lane that takes a maximum. */
export function topLevels<A>({ space, values }: Problem<A>): number[] {
  return maximaOf(values, 0).map((_, at) => {
    const k = space.sumWidth + at
    let top = 0
    for (let row = 0; row < values.length; row++) top = Math.max(top, values.lanes[row * values.stride + k])
    return Math.min(top, space.limits[k])
  })
}

/** What is left of a box without the levels from a point up, in boxes that are solved from the last to the first. */
function remainderOf({ low, high }: Box, point: readonly number[]): Box[] {
  return point.flatMap((level, k): Box[] => {
    if (level <= low[k]) return []
    const from = low.map((least, other) => (other < k ? Math.max(least, point[other]) : least))
    // Solutions of the lower half often cover the upper, which one solve then shows.
    const middle = (low[k] + level - 2) >> 1
    const upper = { low: from.with(k, middle + 1), high: high.with(k, level - 1) }
    return middle < low[k] ? [upper] : [upper, { low: from, high: high.with(k, middle) }]
  })
}

/** Limits on the bottlenecks only forbid entries, and leave a problem whose lanes all add. */
class Bottlenecks<A> {
  private readonly priced: Rows<A>

  constructor(
    private readonly run: Run<A>,
    private readonly solve: Solve,
  ) {
    this.priced = run.problem.space.unit()
  }

  /** The problem at a box's highest levels. Sums that are no use even at its lowest are not acceptable. */
  private problemIn({ low, high }: Box, listsTies: boolean): Problem<A> {
    const { problem, archive, pace } = this.run
    const { space, values } = problem
    const { sumWidth, orderedByLanes, limitedByLanes } = space
    const probe = space.unit()
    const acceptable = (sums: A) => {
      space.write(probe, 0, sums)
      probe.lanes.set(low, sumWidth)
      pace.work += archive.cost
      return !archive.cuts(probe, 0)
    }
    // Otherwise the solutions that it starts from say as much, or nearly.
    const asksArchive = listsTies || !orderedByLanes || !limitedByLanes || archive.count < Infinity
    return withImpliedLimits(
      sumsAlone(problem, pace, {
        isBanned: (row) => high.some((level, k) => values.lanes[row * values.stride + sumWidth + k] > level),
        acceptable: asksArchive ? acceptable : undefined,
      }),
    )
  }

  /** Gives levels from which on nothing more is to be found in the box; undefined without a proof. */
  private *solveIn(box: Box, listsTies = false): Steps<number[] | undefined> {
    const { run, priced } = this
    const { archive, memory, pace } = run
    const problem = this.problemIn(box, listsTies)
    const level = new Run(problem, run, listsTies ? archiveOfTies(archive, problem.space, memory) : undefined)
    const { values, assignments } = archive.found()
    const known = assignments.map((assignment, row) => ({ assignment, levels: maximaOf(values, row) }))
    const height = ({ levels }: (typeof known)[number]) => levels.reduce((sum, each) => sum + each, 0)
    for (const { assignment, levels } of known.sort((a, b) => height(a) - height(b))) {
      if (levels.every((each, k) => each <= box.high[k])) level.offer(assignment)
      if (pace.due(10)) yield
    }
    const outcome = yield* solveLevel(run, level, this.solve)
    pace.work += STARTING_WORK * pace.thresholds.second
    if (outcome !== 'proved') return undefined
    return level.archive.found().assignments.reduce(
      (most, assignment) => {
        price(run.problem, assignment, priced)
        return maximaOf(priced, 0).map((each, k) => Math.max(each, most[k]))
      },
      [...box.low],
    )
  }

  *findFront(): Steps<Outcome> {
    const high = topLevels(this.run.problem)
    const open: Box[] = high.some((level) => level < 0) ? [] : [{ low: high.map(() => 0), high }]
    for (let box: Box | undefined; (box = open.pop()); yield) {
      const point = yield* this.solveIn(box)
      if (!point) return 'approximate'
      open.push(...remainderOf(box, point))
    }
    return 'proved'
  }

  /** The archive must hold every optimal value. */
  *listTies(): Steps<Outcome> {
    const { archive } = this.run
    const { values, assignments } = archive.found()
    const distinct = new Map(
      assignments.map((_, row) => [maximaOf(values, row).join(), maximaOf(values, row)]),
    )
    for (const levels of distinct.values())
      if (archive.size < archive.count && !(yield* this.solveIn({ low: levels, high: levels }, true)))
        return 'approximate'
    return 'proved'
  }
}

/** Solves a problem that `hasBottlenecks` level by level. Under the task `all`, its front must have been found. */
export function solveByBottlenecks<A>(run: Run<A>, solve: Solve): Steps<Outcome> {
  const bottlenecks = new Bottlenecks(run, solve)
  return run.archive.task === 'all' ? bottlenecks.listTies() : bottlenecks.findFront()
}
