import { nextTuple } from '../../../src/model/tuples.js'
import { FORBIDDEN, SparseTerm, TableTerm, type Term } from '../../../src/problem/terms.js'

/**
 * What is left of a term as its variables are assigned in order. From residual 0, each value leads to
 * another residual, and the last to a row of the problem's values. Either may be `FORBIDDEN`.
 */
export type TermResiduals = (level: number, residual: number, value: number) => number

/** Opaque values can only be compared in pairs, so they are matched against this many earlier ones. */
const MOST_OPAQUE_CLASSES = 32

/** Maps each row of a term to the first that is equal to it. */
function representatives<A>({ values, first, last }: Term<A>): (row: number) => number {
  const { space, lanes, stride } = values
  const byLanes = new Map<string, number>()
  const classes: number[] = []
  const chosen = Int32Array.from({ length: last - first }, (_, i) => {
    const row = first + i
    if (!space.opaque) {
      const key = lanes.subarray(row * stride, (row + 1) * stride).join()
      return byLanes.get(key) ?? (byLanes.set(key, row), row)
    }
    const equal = classes.find((other) => space.equals(values, other, values, row))
    if (equal === undefined && classes.length < MOST_OPAQUE_CLASSES) classes.push(row)
    return equal ?? row
  })
  return (row) => (row === FORBIDDEN ? row : chosen[row - first])
}

/** Equal sub-tables share a residual. */
function tableResiduals<A>(
  term: Term<A>,
  scope: readonly number[],
  radices: number[],
  assignment: Int32Array,
): TermResiduals {
  const representative = scope.length > 1 ? representatives(term) : (row: number) => row
  const tuple = scope.map(() => 0)
  let cells: number[] = []
  do {
    scope.forEach((x, i) => (assignment[x] = tuple[i]))
    cells.push(representative(term.at(assignment)))
  } while (nextTuple(tuple, radices))
  const moves: number[][] = []
  for (let level = scope.length - 1; level > 0; level--) {
    const known = new Map<string, number>()
    const above: number[] = []
    moves[level] = []
    for (let at = 0; at < cells.length; at += radices[level]) {
      const slice = cells.slice(at, at + radices[level])
      const key = slice.join()
      if (!known.has(key) && slice.some((next) => next !== FORBIDDEN)) {
        known.set(key, known.size)
        for (const next of slice) moves[level].push(next)
      }
      above.push(known.get(key) ?? FORBIDDEN)
    }
    cells = above
  }
  moves[0] = cells
  return (level, residual, value) => moves[level][residual * radices[level] + value]
}

/** A trie of the listed tuples. Below the root, residual 0 has left the list. */
function sparseResiduals<A>(term: SparseTerm<A>, scope: readonly number[], radices: number[]): TermResiduals {
  const places = new Map(term.scope.map((x, i) => [x, i]))
  const columns = scope.map((x) => places.get(x) ?? 0)
  const last = scope.length - 1
  const moves = scope.map(() => new Map<number, number>())
  term.listing.tuples.forEach((tuple, position) => {
    for (let level = 0, residual = 0; level <= last; level++) {
      const key = residual * radices[level] + tuple[columns[level]]
      residual = moves[level].get(key) ?? (level === last ? term.rows[position] : moves[level].size + 1)
      moves[level].set(key, residual)
    }
  })
  const offTheList = (level: number) => (level === last || term.fallback === FORBIDDEN ? term.fallback : 0)
  return (level, residual, value) => moves[level].get(residual * radices[level] + value) ?? offTheList(level)
}

/** Nothing is known of a function, so each prefix is its own residual. */
function prefixResiduals<A>(
  term: Term<A>,
  scope: readonly number[],
  radices: number[],
  assignment: Int32Array,
): TermResiduals {
  const moves = scope.map(() => new Map<number, number>())
  const origins = scope.map((): number[] => [])
  return (level, residual, value) => {
    let key = residual * radices[level] + value
    if (level < scope.length - 1) {
      if (!moves[level].has(key)) moves[level].set(key, origins[level].push(key) - 1)
      return moves[level].get(key) ?? 0
    }
    for (let i = level; i >= 0; key = origins[--i]?.[Math.floor(key / radices[i + 1])])
      assignment[scope[i]] = key % radices[i]
    return term.at(assignment)
  }
}

/** @param scope The term's variables, in the order of the diagram. */
export function residualsOf<A>(
  term: Term<A>,
  scope: readonly number[],
  sizes: readonly number[],
  assignment: Int32Array,
): TermResiduals {
  const radices = scope.map((x) => sizes[x])
  if (term instanceof TableTerm) return tableResiduals(term, scope, radices, assignment)
  return term instanceof SparseTerm
    ? sparseResiduals(term, scope, radices)
    : prefixResiduals(term, scope, radices, assignment)
}
