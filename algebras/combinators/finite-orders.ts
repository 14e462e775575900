/** A relation on the numbers below some size. */
export type Matrix = readonly (readonly boolean[])[]

/** A commutative monoid on the numbers below some size, with a strict order and limits. */
export interface FiniteAlgebra {
  readonly concat: readonly (readonly number[])[]
  readonly better: Matrix
  readonly acceptable: readonly boolean[]
}

type Related = (a: number, b: number) => boolean

const tabulate = ({ concat }: FiniteAlgebra, related: Related): Matrix =>
  concat.map((row, a) => row.map((_, b) => related(a, b)))

/** The pairs that stay related, and keep the limits law, whatever both are combined with. */
function largestMonotonePart(algebra: FiniteAlgebra, related: Related): Matrix {
  const { concat, acceptable } = algebra
  const holds = tabulate(algebra, (a, b) => related(a, b) && (acceptable[a] || !acceptable[b]))
  return tabulate(algebra, (a, b) => concat[a].every((ac, c) => holds[ac][concat[b][c]]))
}

/** The strongest lawful `covers`, `pruning.one` (from ≼l) and `pruning.all` (from ≼u). */
export function deriveOrders(algebra: FiniteAlgebra): Record<'covers' | 'one' | 'all', Matrix> {
  const { better } = algebra
  return {
    covers: largestMonotonePart(algebra, (a, b) => a === b || better[a][b]),
    one: largestMonotonePart(algebra, (a, b) => better[b].every((beaten, c) => !beaten || better[a][c])),
    all: largestMonotonePart(algebra, (a, b) => better.every((beats) => !beats[a] || beats[b])),
  }
}

/** A minimal upper bound of each pair, or undefined when some pair has none. */
export function deriveUpperBounds(covers: Matrix): number[][] | undefined {
  // A value covers more than any value that it strictly covers, so the first bound in this order is minimal.
  const reach = covers.map((row) => row.filter(Boolean).length)
  const ascending = [...covers.keys()].sort((a, b) => reach[a] - reach[b])
  const bounds = covers.map((row, a) =>
    row.map((_, b) => ascending.find((u) => covers[u][a] && covers[u][b])),
  )
  return bounds.every((row): row is number[] => !row.includes(undefined)) ? bounds : undefined
}

/** For each value that `start` beats by a chain of stated preferences, the one before it in a shortest chain. */
export function chainsFrom(start: number, beats: readonly (readonly number[])[]): Map<number, number> {
  const before = new Map(beats[start].map((worse) => [worse, start]))
  for (const value of before.keys()) {
    for (const worse of beats[value]) if (!before.has(worse)) before.set(worse, value)
  }
  return before
}
