/** The value index of a variable that is not assigned. */
export const OPEN = -1

export type TupleKey = number | string

export function tupleCount(scope: readonly number[], sizes: ArrayLike<number>): number {
  let count = 1
  for (const variable of scope) count *= sizes[variable]
  return count
}

/** How far a table's index moves with each variable of its scope; the last changes fastest. */
export function stridesOf(scope: readonly number[], sizes: ArrayLike<number>): number[] {
  const strides = scope.map(() => 1)
  for (let i = scope.length - 2; i >= 0; i--) strides[i] = strides[i + 1] * sizes[scope[i + 1]]
  return strides
}

/** Steps a tuple like an odometer. False once it has wrapped round to zeros. */
export function nextTuple(tuple: number[] | Indices, radices: ArrayLike<number>): boolean {
  for (let i = tuple.length - 1; i >= 0; i--) {
    if (++tuple[i] < radices[i]) return true
    tuple[i] = 0
  }
  return false
}

/** A map key for a tuple: its table index, or text when the table is too large to index exactly. */
export function tupleKey(tuple: readonly number[], radices: readonly number[]): TupleKey {
  let index = 0
  for (let i = 0; i < tuple.length; i++) index = index * radices[i] + tuple[i]
  return index <= Number.MAX_SAFE_INTEGER ? index : tuple.join()
}

/** A condition as the tuples that it allows, or those that it forbids if they are no more. */
export function shorterListing<T>(
  all: Iterable<T>,
  holds: (tuple: T) => boolean,
): { allow: boolean; tuples: T[] } {
  const [kept, broken]: T[][] = [[], []]
  for (const tuple of all) (holds(tuple) ? kept : broken).push(tuple)
  const allow = kept.length < broken.length
  return { allow, tuples: allow ? kept : broken }
}

export function* everyTuple(radices: readonly number[]): Generator<number[]> {
  const tuple = radices.map(() => 0)
  do yield [...tuple]
  while (nextTuple(tuple, radices))
}

/** The position of a value for each variable. Doubles hold them only where a range is too wide for 32 bits. */
export type Indices = Int32Array | Float64Array

/** Room for an assignment to variables of these sizes. */
export const indicesFor = (sizes: readonly number[]): Indices =>
  new (sizes.every((size) => size <= 2 ** 31) ? Int32Array : Float64Array)(sizes.length)

/** A tuple as an assignment, which has values only for its scope. */
export function spread(scope: readonly number[], tuple: ArrayLike<number>): ArrayLike<number> {
  const assignment: Record<number, number> & { length: number } = { length: Infinity }
  scope.forEach((x, i) => (assignment[x] = tuple[i]))
  return assignment
}

/** The logarithm of the number of assignments. */
export const bitsOf = (sizes: Iterable<number>): number =>
  [...sizes].reduce((bits, size) => bits + Math.log2(size), 0)
