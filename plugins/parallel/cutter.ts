import { bitsOf } from '../../src/model/tuples.js'
import { SearchState } from '../../solvers/engines/search/state.js'
import { stakesOf } from '../../src/problem/stakes.js'
import type { Run } from '../../src/run/run.js'
import { toWitness } from './encoding.js'
import { holds, type Job, restricted } from './job.js'
import type { Cut } from './messages.js'
import { hasIntervals } from '../../src/problem/problem.js'

/** Where to cut a job, and a rough logarithm of its size, for cutting the largest first. */
export interface Proposal {
  readonly cut: Cut
  readonly size: number
}

const LOWER_SHARE = 0.6

const spansOf = (points: readonly Float64Array[]) =>
  Array.from(points[0], (_, k) => {
    const sorted = Float64Array.from(points, (point) => point[k]).sort()
    return { least: sorted[0], width: sorted[points.length - 1] - sorted[0] + 1 }
  })

/** Chooses cuts. A poor choice costs time, and never an answer. */
export class Cutter<A> {
  private readonly stakes: number[]

  constructor(private readonly run: Run<A>) {
    this.stakes = stakesOf(run.problem)
  }

  /** The domains of a job after forward checking; undefined when one is empty. */
  private propagated(job: Job): SearchState<A> | undefined {
    const { problem, archive, pace } = this.run
    const state = new SearchState(restricted(problem, job), archive, pace)
    pace.work += 20 * (problem.terms.length + problem.sizes.length)
    const holds = state.start() && job.ranges.every(([x, low, high]) => low < high || state.assign(x, low))
    return holds ? state : undefined
  }

  /** For each variable, how evenly the solutions so far are divided over its values: 0 when they agree. */
  private disagreements(state: SearchState<A>, job: Job): number[] {
    const inside = this.run.archive.found().assignments.filter((values) => holds(job, values))
    return state.problem.sizes.map((size, x) => {
      const lower = inside.filter((values) => 2 * values[x] < size).length
      return Math.min(lower, inside.length - lower)
    })
  }

  /** Halves the domain with the most at stake between it and other open variables. */
  byValue(job: Job): Proposal | undefined {
    const state = !hasIntervals(this.run.problem) && this.propagated(job)
    if (!state) return undefined
    const { sizes, terms } = this.run.problem
    const { remaining } = state
    const tensions = sizes.map(() => 0)
    terms.forEach(({ scope }, t) => {
      const open = scope.filter((x) => remaining[x] > 1)
      if (open.length > 1) for (const x of open) tensions[x] += (this.stakes[t] * remaining[x]) / sizes[x]
    })
    const scores = tensions.some((tension) => tension > 0) ? tensions : this.disagreements(state, job)
    const open = [...sizes.keys()].filter((x) => remaining[x] > 1)
    if (open.length === 0) return undefined
    const variable = open.reduce((best, x) => (scores[x] > scores[best] ? x : best))
    const values = Array.from({ length: sizes[variable] }, (_, v) => v).filter((v) =>
      state.allows(variable, v),
    )
    return { cut: { variable, upTo: values[(values.length - 1) >> 1] }, size: bitsOf(remaining) }
  }

  /** Cuts the job's stretch of the front found so far across its widest lane, at a solution near its middle. */
  alongFront({ limits, floors }: Job): Proposal | undefined {
    const { values, assignments } = this.run.archive.found()
    const { lanes, stride, length } = values
    const all = Array.from({ length }, (_, row) => lanes.subarray(row * stride, (row + 1) * stride))
    const inside = all.filter(
      (point) =>
        limits.every(([k, most]) => point[k] <= most) && floors.every(([k, least]) => point[k] >= least),
    )
    if (inside.length < 3) return undefined
    const [whole, own] = [spansOf(all), spansOf(inside)]
    const shares = own.map(({ width }, k) => width / whole[k].width)
    const lane = shares.indexOf(Math.max(...shares))
    const imbalance = (point: Float64Array) => {
      const scaled = own.map(({ least, width }, k) => (point[k] - least) / width)
      return Math.max(...scaled) - Math.min(...scaled)
    }
    // With more lanes, the boxes that cross the cut fall to the upper half, which therefore gets fewer solutions.
    const middle =
      stride > 2
        ? inside.toSorted((a, b) => a[lane] - b[lane])[Math.floor(LOWER_SHARE * inside.length)]
        : inside.reduce((best, point) => (imbalance(point) < imbalance(best) ? point : best))
    return { cut: { lane, at: toWitness(assignments[all.indexOf(middle)]) }, size: inside.length }
  }
}
