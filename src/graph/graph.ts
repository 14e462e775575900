import type { Pace, Steps } from '../run/pace.js'
import { Lists } from '../lists.js'

/** The constraint graph, as the scopes that make its cliques. */
export interface Graph {
  readonly size: number
  readonly scopes: readonly (readonly number[])[]
}

interface Scoped {
  readonly scope: readonly number[]
}

/** A problem's graph. Resources stay out of it. */
export const graphOf = (problem: {
  readonly sizes: readonly number[]
  readonly terms: readonly Scoped[]
}): Graph => ({
  size: problem.sizes.length,
  scopes: problem.terms.map(({ scope }) => scope),
})

/** The connected components, each in ascending order, by their first variable. */
export function components({ size, scopes }: Graph): number[][] {
  const leader = Int32Array.from({ length: size }, (_, x) => x)
  const find = (x: number): number => {
    while (leader[x] !== x) x = leader[x] = leader[leader[x]]
    return x
  }
  for (const scope of scopes) for (const x of scope) leader[find(x)] = find(scope[0])
  const groups = new Map<number, number[]>()
  for (let x = 0; x < size; x++) {
    const group = groups.get(find(x))
    if (group) group.push(x)
    else groups.set(find(x), [x])
  }
  return [...groups.values()]
}

/** A scope wider than this joins its variables in a chain, since its clique would not fit in memory. */
const WIDEST_CLIQUE = 100

export function* neighbourSets({ size, scopes }: Graph, pace: Pace): Steps<Set<number>[]> {
  const neighbours = Array.from({ length: size }, () => new Set<number>())
  for (const scope of scopes) {
    const reach = scope.length > WIDEST_CLIQUE ? 1 : scope.length
    scope.forEach((x, i) => {
      for (let j = i + 1; j < scope.length && j <= i + reach; j++) {
        neighbours[x].add(scope[j])
        neighbours[scope[j]].add(x)
      }
    })
    if (pace.due(10 * scope.length * reach)) yield
  }
  return neighbours
}

/** The inverse of an order: each variable's place in it. */
export function positionsIn(order: readonly number[], size = order.length): Int32Array {
  const positions = new Int32Array(size)
  order.forEach((x, position) => (positions[x] = position))
  return positions
}

/** The variable of a non-empty scope that comes last in an order, and so is eliminated first. */
export const lastOf = (scope: readonly number[], positions: Int32Array): number =>
  scope.reduce((last, x) => (positions[x] > positions[last] ? x : last))

/** The most earlier neighbours that a variable has when variables are eliminated from last to first. */
export function inducedWidth({ size, scopes }: Graph, order: readonly number[]): number {
  const positions = positionsIn(order)
  const buckets = Array.from({ length: size }, (): (readonly number[])[] => [])
  for (const scope of scopes) if (scope.length > 1) buckets[lastOf(scope, positions)].push(scope)
  const seenAt = new Int32Array(size).fill(-1)
  let width = 0
  // No later separator can be wider than the variables that are left.
  for (let position = size - 1; position > width; position--) {
    const x = order[position]
    const separator: number[] = []
    seenAt[x] = x
    for (const scope of buckets[x].splice(0)) {
      for (const y of scope) if (seenAt[y] !== x) seenAt[separator[separator.push(y) - 1]] = x
    }
    width = Math.max(width, separator.length)
    if (separator.length > 1) buckets[lastOf(separator, positions)].push(separator)
  }
  return width
}

/** An order with the same eliminations, in which each subtree of the elimination tree is contiguous. */
export function* depthFirst({ size, scopes }: Graph, order: readonly number[], pace: Pace): Steps<number[]> {
  const positions = positionsIn(order)
  const later = new Lists(size)
  for (const scope of scopes) {
    const last = scope.length > 1 ? lastOf(scope, positions) : undefined
    if (last !== undefined) for (const x of scope) if (x !== last) later.add(x, last)
    if (pace.due(scope.length)) yield
  }
  const children = new Lists(size)
  const ancestor = Int32Array.from({ length: size }, (_, x) => x)
  const descendants = new Int32Array(size)
  for (const x of order.toReversed()) {
    const own = later.of(x)
    for (let y of own) {
      while (ancestor[y] !== y) y = ancestor[y] = ancestor[ancestor[y]]
      if (y === x) continue
      ancestor[y] = x
      children.add(x, y)
      descendants[x] += descendants[y] + 1
    }
    if (pace.due(1 + own.length)) yield
  }
  // Search revisits what comes late most often, so the larger subtrees come first.
  const largestLast = (nodes: number[]) => nodes.sort((a, b) => descendants[a] - descendants[b] || b - a)
  const pending = largestLast(order.filter((x) => ancestor[x] === x))
  const result: number[] = []
  for (let x = pending.pop(); x !== undefined; x = pending.pop()) {
    result.push(x)
    for (const child of largestLast(children.of(x))) pending.push(child)
  }
  return result
}
