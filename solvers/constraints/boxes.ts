/** All the tuples that take each variable's value from its set. The sets are sorted. */
export interface Box {
  readonly scope: readonly number[]
  readonly sets: readonly (readonly number[])[]
}

/** Whether a set is all the values on one side of a bound. */
export const isEnd = (set: readonly number[], size: number): boolean =>
  set[set.length - 1] === set.length - 1 || set[0] === size - set.length

type Sets = Box['sets']

/** Unites the boxes that differ only in one position. */
function mergedAlong(position: number, boxes: readonly Sets[]): Sets[] {
  const merged = new Map<string, number[][]>()
  for (const sets of boxes) {
    const key = sets.toSpliced(position, 1).join(';')
    const known = merged.get(key)
    if (known) for (const value of sets[position]) known[position].push(value)
    else
      merged.set(
        key,
        sets.map((set) => [...set]),
      )
  }
  for (const sets of merged.values()) sets[position].sort((a, b) => a - b)
  return [...merged.values()]
}

/** Few boxes that hold exactly these tuples. Pairs are given from both sides, so that clauses keep them arc consistent. */
export function boxesOf(scope: readonly number[], tuples: readonly (readonly number[])[]): Box[] {
  const points = tuples.map((tuple) => tuple.map((value) => [value]))
  if (points.length <= 1) return points.map((sets) => ({ scope, sets }))
  const along = (positions: number[]) =>
    positions.reduce<Sets[]>((boxes, position) => mergedAlong(position, boxes), points)
  const boxes = along([...scope.keys()].slice(-8).reverse())
  const mirrored = scope.length === 2 && boxes.length > 1 && boxes.length < points.length ? along([0, 1]) : []
  return [...new Map([...boxes, ...mirrored].map((sets) => [sets.join(';'), { scope, sets }])).values()]
}
