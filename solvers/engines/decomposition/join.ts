import { SetAlgebra } from '../../../src/fronts/set-algebra.js'
import type { Rows } from '../../../src/fronts/space.js'
import { Witnesses } from '../../../src/fronts/witnesses.js'
import type { Part } from '../../../src/problem/parts.js'
import { compareValues } from '../../../src/run/compare.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { type Indices, indicesFor } from '../../../src/model/tuples.js'

export interface PartRun<A> extends Part<A> {
  readonly run: Run<A>
  proved: boolean
}

/** Shortens a filtered set in place. */
type Trim = <A>(rows: Rows<A>) => void

const evenlySpaced =
  (most: number): Trim =>
  (rows) => {
    if (rows.length <= most) return
    const last = rows.length - 1
    for (let i = 0; i < most; i++) rows.set(i, rows, Math.round((i * last) / (most - 1)))
    rows.length = most
  }

/** Few partial products can go on to beat a solution at one end of a front, so those are the quickest to prove. */
const fromOneEnd =
  (most: number): Trim =>
  (rows) => {
    if (rows.length <= most) return
    if (!rows.space.packing) {
      const sorted = rows.space.rows(most)
      const order = Array.from({ length: rows.length }, (_, row) => row)
      order.sort((a, b) => compareValues(rows.items[a], rows.items[b]))
      for (const row of order.slice(0, most)) sorted.push(rows, row)
      rows.swap(sorted)
    }
    rows.length = most
  }

function spanOf<A>({ lanes, stride, length }: Rows<A>): number {
  let span = 0
  for (let k = 0; k < stride && length > 0; k++) span += Math.abs(lanes[(length - 1) * stride + k] - lanes[k])
  return span
}

/** The product of the parts' solutions, less what the archive cuts even with the best of the parts still to come. */
class Join<A> {
  private readonly pieces: { variables: readonly number[]; values: Indices }[] = []
  private readonly fronts: Rows<A>[]
  /** For each front, a bound on the product of those after it; none without `ub`. */
  private readonly rests: Rows<A>[] = []

  constructor(
    private readonly run: Run<A>,
    parts: readonly PartRun<A>[],
  ) {
    const { problem, archive, pace } = run
    const { space } = problem
    this.fronts = parts.map((part) => this.frontOf(part))
    // The widest first, so that the bound on the rest is soon tight.
    if (archive.count < Infinity) this.fronts.sort((a, b) => spanOf(b) - spanOf(a))
    const single = new SetAlgebra(space, pace, 1)
    for (let at = parts.length - 1, rest = space.unit(); at >= 0 && space.hasUb; at--) {
      const later = (this.rests[at] = rest)
      ;(rest = space.rows()).append(this.fronts[at])
      for (; rest.length > 1; rest.length--) space.raise(rest, 0, rest, rest.length - 1)
      single.multiply(rest, later)
    }
  }

  private frontOf({ run: own, variables, proved }: PartRun<A>): Rows<A> {
    if (!proved) own.flush?.()
    const { values, assignments } = own.archive.found()
    const front = this.run.problem.space.rows()
    front.append(values)
    assignments.forEach(
      (piece, row) =>
        (front.tags[2 * row] = Witnesses.of(this.pieces.push({ variables, values: piece }) - 1)),
    )
    return front
  }

  /** A part's space may have lanes for resources, which the archive knows nothing of. */
  private cuts(rows: Rows<A>, row: number): boolean {
    return !rows.space.acceptable(rows, row) || this.run.archive.cuts(rows, row)
  }

  private *prune(total: Rows<A>, rest: Rows<A>): Steps {
    const { archive, pace } = this.run
    const bound = total.space.unit()
    let kept = 0
    for (let row = 0; row < total.length && rest.length > 0; row++) {
      total.space.concat(bound, 0, total, row, rest, 0)
      if (!this.cuts(bound, 0)) total.set(kept++, total, row)
      if (pace.due(archive.cost)) yield
    }
    total.length = kept
  }

  /** @param limited False for a sketch, which is small, and is wanted most when memory has run out. */
  *offer(trim?: Trim, limited = true): Steps {
    const { problem, archive, pace, memory } = this.run
    const witnesses = new Witnesses(pace.thresholds.witnesses)
    const sets = new SetAlgebra(problem.space, pace, Infinity, witnesses)
    if (limited)
      sets.onGrowth = (bytes) => memory.require(bytes + witnesses.bytes, 'joining the independent parts')
    const total = problem.space.unit()
    for (const [at, whole] of this.fronts.entries()) {
      const front = problem.space.rows()
      front.append(whole)
      trim?.(front)
      yield* sets.multiplying(total, front)
      if (this.rests[at]) yield* this.prune(total, this.rests[at])
      trim?.(total)
      witnesses.collect(total)
    }
    const assignment = indicesFor(problem.sizes)
    for (let row = 0; row < total.length; row++) {
      if (pace.due(archive.cost + assignment.length)) yield
      if (this.cuts(total, row)) continue
      witnesses.forEachChoice(total.tags[2 * row], (choice) => {
        const { variables, values } = this.pieces[choice]
        variables.forEach((x, i) => (assignment[x] = values[i]))
      })
      archive.offer(total, row, assignment)
    }
  }
}

/** Offers a few products of the parts' solutions, quickly. */
export function joinSome<A>(run: Run<A>, parts: readonly PartRun<A>[]): Steps {
  const { count } = run.archive
  const most = run.pace.thresholds.sketchRows
  return new Join(run, parts).offer(count <= most ? fromOneEnd(count) : evenlySpaced(most), false)
}

/** Offers every product of the parts' solutions that the task could want. */
export function* join<A>(run: Run<A>, parts: readonly PartRun<A>[]): Steps {
  const { count } = run.archive
  const product = new Join(run, parts)
  if (count < Infinity) yield* product.offer(fromOneEnd(count))
  yield* product.offer()
}
