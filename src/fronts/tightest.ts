import { Pace } from '../run/pace.js'
import { NonDominatedFilter } from './non-dominated-filter.js'
import type { Rows } from './space.js'

function coversAll<A>(a: Rows<A>, b: Rows<A>): boolean {
  // Both are usually sorted, so the search for each row starts where the last one ended.
  for (let i = 0, j = 0; j < b.length; j++) {
    let left = a.length
    for (; left > 0 && !b.space.covers(a, i, b, j); left--) i = (i + 1) % a.length
    if (left === 0) return false
  }
  return true
}

/** Of several valid bounds, the last that the one before it does not beat. */
export function tightest<A>(bounds: readonly (Rows<A> | undefined)[]): Rows<A> | undefined {
  return bounds.reduce(
    (best, bound) => (bound && (!best || coversAll(best, bound)) ? bound : best),
    undefined,
  )
}

/** Appends each of some rows, with no lane below that of one other row. */
export function appendRaised<A>(out: Rows<A>, rows: Rows<A>, floors: Rows<A>, row: number): void {
  const from = out.length * out.stride
  out.append(rows)
  for (let at = from; at < out.length * out.stride; at++)
    out.lanes[at] = Math.max(out.lanes[at], floors.lanes[row * floors.stride + (at % out.stride)])
}

/** Bounds with more pairs of rows than this are not intersected. */
const MOST_PAIRS = 2 ** 17

function meet<A>(a: Rows<A>, b: Rows<A>): Rows<A> {
  if (coversAll(a, b)) return b
  if (a.space.opaque || coversAll(b, a)) return a
  // The longer is likely to follow the front more closely.
  if (a.length * b.length > MOST_PAIRS) return b.length > a.length ? b : a
  const both = a.space.rows(a.length * b.length)
  for (let row = 0; row < a.length; row++) appendRaised(both, b, a, row)
  new NonDominatedFilter(a.space, new Pace()).filter(both)
  return both
}

/** What several valid bounds all cover, as far as lanes can say it. */
export const intersection = <A>(bounds: readonly (Rows<A> | undefined)[]): Rows<A> | undefined =>
  bounds.reduce((all, bound) => (all && bound ? meet(all, bound) : (all ?? bound)), undefined)
