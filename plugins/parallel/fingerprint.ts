import type { Problem } from '../../src/problem/problem.js'
import { FORBIDDEN, NEUTRAL } from '../../src/problem/terms.js'
import type { Workshop } from './attempt.js'

const PROBES = 12

/** Totals of arbitrary assignments, and of the first half of their terms, with forbidden entries left out. */
function probe<A>({ space, sizes, terms, values }: Problem<A>) {
  const totals = space.rows()
  const forbidden: number[] = []
  let seed = 1
  for (let round = 0; round < PROBES; round++) {
    const assignment = Int32Array.from(sizes, (size) => (seed = (seed * 48271) % 2147483647) % size)
    const total = totals.push(values, NEUTRAL)
    let faults = 0
    terms.forEach((term, t) => {
      if (t === terms.length >> 1) totals.push(totals, total)
      const row = term.at(assignment)
      if (row === FORBIDDEN) faults++
      else if (row !== NEUTRAL) space.concat(totals, total, totals, total, values, row)
    })
    forbidden.push(faults)
  }
  return { totals, forbidden }
}

/**
 * Text that differs, as a rule, between two readings of a model that would not solve alike, as with another
 * version of a plugin. It samples the order, so it is a guard and not a proof.
 */
export function fingerprintOf<A>({ whole: { problem }, parts }: Workshop<A>): string {
  const { space, sizes, terms, resources } = problem
  const { totals, forbidden } = probe(problem)
  const rows = Array.from({ length: totals.length }, (_, row) => row)
  const order = rows.map((i) =>
    rows
      .map((j) => 2 * Number(space.better(totals, i, totals, j)) + Number(space.covers(totals, i, totals, j)))
      .join(''),
  )
  return JSON.stringify([
    [sizes.length, terms.length, resources.length, parts.map((part) => part.problem.sizes.length)],
    [space.orderedByLanes, space.packing?.limits, Boolean(space.algebra.acceptable)],
    [forbidden, [...totals.lanes.subarray(0, totals.length * totals.stride)]],
    [order, rows.map((row) => Number(space.acceptable(totals, row))).join('')],
  ])
}
