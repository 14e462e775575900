// What a relaxation needs of a form, once propagation has run at the root.

import { type Inequality, isRamp, trendOf, type Usage, usageAt } from '../../../src/model/usage.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import type { Box } from '../../constraints/boxes.js'
import type { Store } from '../../kernel/store.js'
import type { LinearForm } from '../../views/linear-form.js'

function mayBreak({ scope, usage, limit }: Inequality, store: Store): boolean {
  const mostOf = (own: Usage, x: number) =>
    (trendOf(own) === 0 ? store.valuesOf(x) : [store.low(x), store.high(x)]).reduce(
      (most, value) => Math.max(most, usageAt(own, value)),
      0,
    )
  return usage.reduce((most: number, own, i) => most + mostOf(own, scope[i]), 0) > limit
}

/** Without the variables that are in their sets for good; undefined if one is out of its own. */
function remainingBox(box: Box, store: Store): Box | undefined {
  const { scope, sets } = box
  if (sets.some((set, i) => !set.some((value) => store.allows(scope[i], value)))) return undefined
  const isOpen = (_: unknown, i: number) => store.sizes[scope[i]] > 1
  return scope.every(isOpen) ? box : { scope: scope.filter(isOpen), sets: sets.filter(isOpen) }
}

/** The one value that uses a term, if it uses 1. */
function takerOf(usage: Usage, size: number): number | undefined {
  if (isRamp(usage)) return size === 2 && Math.abs(usage.slope) === 1 ? Number(usage.slope > 0) : undefined
  const value = usage.indexOf(1)
  return usage.every((used, at) => used === Number(at === value)) ? value : undefined
}

/**
 * Where several choices that exclude each other each need one Boolean, the row that they need it between them. With the
 * clauses alone, two halves of choices would need only half of it.
 */
function* liftedCliques(
  { sizes, sums, boxes }: Pick<LinearForm<unknown>, 'sizes' | 'sums' | 'boxes'>,
  pace: Pace,
): Steps<Inequality[][]> {
  /** By variable and value, the Booleans that it fixes, as twice the variable and the value that is ruled out. */
  const needs: Set<number>[][] = []
  for (const { scope, sets } of boxes)
    for (const side of scope.length === 2 ? [0, 1] : [])
      for (const value of sizes[scope[side]] === 2 && sets[1 - side].length === 1 ? sets[1 - side] : [])
        ((needs[scope[1 - side]] ??= [])[value] ??= new Set()).add(2 * scope[side] + sets[side][0])
  const rows: Inequality[][] = []
  for (const { scope, usage, limit } of needs.length > 0 ? sums.flat() : []) {
    const takers = limit === 1 ? usage.map((own, i) => takerOf(own, sizes[scope[i]])) : []
    const needers = new Map<number, number[]>()
    takers.forEach((value, i) => {
      for (const need of needs[scope[i]]?.[value!] ?? [])
        if (!needers.get(need)?.push(i)) needers.set(need, [i])
      pace.work += 10 + 5 * (needs[scope[i]]?.[value!]?.size ?? 0)
    })
    for (const [need, places] of needers)
      if (places.length > 1 && !scope.includes(need >> 1))
        rows.push([
          {
            scope: [...places.map((i) => scope[i]), need >> 1],
            usage: [...places.map((i) => usage[i]), need & 1 ? [0, 1] : [1, 0]],
            limit,
          },
        ])
    if (pace.due(10)) yield
  }
  return rows
}

/** Without the rules that can no longer be broken, and with the cliques that the others make. The store must be at the root. */
export function* remainingForm<A>(form: LinearForm<A>, store: Store, pace: Pace): Steps<LinearForm<A>> {
  const [sums, boxes]: [(readonly Inequality[])[], Box[]] = [[], []]
  for (const sides of form.sums) {
    if (sides.some((side) => mayBreak(side, store))) sums.push(sides)
    if (pace.due(30 * sides[0].scope.length)) yield
  }
  for (const box of form.boxes) {
    const left = remainingBox(box, store)
    if (left) boxes.push(left)
    if (pace.due(20 * box.scope.length)) yield
  }
  const left = { ...form, sums, boxes }
  return { ...left, sums: [...sums, ...(yield* liftedCliques(left, pace))] }
}
