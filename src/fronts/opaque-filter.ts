import type { Pace, Steps } from '../run/pace.js'
import { KdTree } from './kd-tree.js'
import { LexicalSort } from './lexical-sort.js'
import { type Rows, type Space } from './space.js'
import { coverIndex } from './cover-index.js'

/** Items of a few different values, each of which is a class. */
interface Classes {
  /** By row, from the first that is filtered. */
  readonly of: Int32Array
  /** By class, those that cover it. */
  readonly above: readonly (readonly number[])[]
}

const MOST_CLASSES = 64

/** Undefined if there are too many. */
function classesOf<A>({ space, items, length }: Rows<A>, from: number, pace: Pace): Classes | undefined {
  const { algebra } = space
  const members: A[] = []
  const of = new Int32Array(length - from)
  for (let row = from; row < length; row++) {
    let at = 0
    while (at < members.length && !algebra.equals(members[at], items[row])) at++
    pace.work += pace.workPerCall * (at + 1)
    if (at === members.length && members.push(items[row]) > Math.min(MOST_CLASSES, of.length / 2))
      return undefined
    of[row - from] = at
  }
  return { of, above: members.map((b) => members.flatMap((a, at) => (algebra.covers(a, b) ? at : []))) }
}

/** Each row's lanes, and then some further keys. */
function keysOf<A>(
  { lanes, stride, length }: Rows<A>,
  from: number,
  further: number,
  write: (row: number, keys: Float64Array, at: number) => void,
): Float64Array {
  const width = stride + further
  const keys = new Float64Array((length - from) * width)
  for (let row = from, at = 0; row < length; row++, at += width) {
    for (let k = 0; k < stride; k++) keys[at + k] = lanes[row * stride + k]
    write(row, keys, at + stride)
  }
  for (let at = 0; at < keys.length; at++) if (!Number.isFinite(keys[at])) keys[at] = 0
  return keys
}

/** With the lanes that the items seem to have, if those tell which covers which. One lane needs no index. */
function guessedKeys<A>(rows: Rows<A>, from: number): Float64Array | undefined {
  const guess = rows.space.guess()
  if (!guess?.betterIsDominance || guess.width < 2) return undefined
  try {
    return keysOf(rows, from, guess.width, (row, keys, at) => guess.encode(rows.items[row], keys, at))
  } catch {
    // A product may have a shape that the guess never saw.
    return undefined
  }
}

/**
 * Drops covered rows that have items. Lanes, real or guessed, say where to look, and the algebra's own `covers`
 * decides. Under a wrong guess, some covered rows are kept.
 */
export class OpaqueFilter<A> {
  private readonly sort = new LexicalSort()

  constructor(
    private readonly space: Space<A>,
    private readonly pace: Pace,
  ) {}

  /** Adds rows `next` up to `stop` to the front that lies in `from` up to `end`, and returns its new end. */
  insertEach(rows: Rows<A>, from: number, end: number, next: number, stop: number): number {
    const { space } = this
    candidates: for (let row = next; row < stop; row++) {
      this.pace.work += end - from
      for (let i = end - 1; i >= from; i--) if (space.covers(rows, i, rows, row)) continue candidates
      let out = from
      for (let i = from; i < end; i++) {
        if (space.covers(rows, row, rows, i)) continue
        if (out < i) rows.set(out, rows, i)
        out++
      }
      rows.set(out, rows, row)
      end = out + 1
    }
    return end
  }

  *filtering(rows: Rows<A>, from: number): Steps {
    const { space, sort, pace } = this
    const count = rows.length - from
    const guessed = guessedKeys(rows, from)
    if (!guessed && rows.stride === 0) return yield* this.comparePairs(rows, from)
    const classes = !guessed && rows.stride > 1 ? classesOf(rows, from, pace) : undefined
    // Of rows with the same lanes, one whose class is covered by fewer comes first.
    const keys =
      guessed ??
      keysOf(rows, from, classes ? 1 : 0, (row, out, at) => {
        if (classes) out[at] = classes.above[classes.of[row - from]].length
      })
    const width = keys.length / count
    sort.start(keys, width, 0, count)
    for (pace.work += pace.workPerCall * count; !sort.sorted; sort.pass()) if (pace.due(count)) yield
    const sorted = space.rows(count)
    for (let i = 0; i < count; i++) sorted.push(rows, from + sort.order[i])
    const kept = yield* classes
      ? this.sweepClasses(sorted, classes)
      : width === 1
        ? this.sweepLine(sorted)
        : this.sweepTree(sorted, keys, width)
    rows.length = from
    for (let row = 0; row < count; row++) if (kept[row]) rows.push(sorted, row)
  }

  private *comparePairs(rows: Rows<A>, from: number): Steps {
    let end = from + 1
    for (let row = from + 1; row < rows.length; row += 8) {
      end = this.insertEach(rows, from, end, row, Math.min(row + 8, rows.length))
      if (this.pace.due(0)) yield
    }
    rows.length = end
  }

  /** With one lane, a row is held against the uncovered items of those before it. A total order has one. */
  private *sweepLine({ items, lanes, length }: Rows<A>): Steps<Uint8Array> {
    const { algebra } = this.space
    const kept = new Uint8Array(length)
    const front: number[] = []
    candidates: for (let row = 0; row < length; row++) {
      if (this.pace.due(this.pace.workPerCall * front.length)) yield
      for (let i = front.length - 1; i >= 0; i--)
        if (algebra.covers(items[front[i]], items[row])) continue candidates
      let left = 0
      for (const other of front) {
        if (!algebra.covers(items[row], items[other])) front[left++] = other
        else if (lanes[other] === lanes[row]) kept[other] = 0
      }
      front.length = left
      front.push(row)
      kept[row] = 1
    }
    return kept
  }

  /** Each class has an index of its rows' later lanes, and a row asks those of the classes that cover its own. */
  private *sweepClasses({ lanes, stride, length }: Rows<A>, { of, above }: Classes): Steps<Uint8Array> {
    const indexes = above.map(() => coverIndex(stride - 1))
    const kept = new Uint8Array(length)
    for (let row = 0, at = 1; row < length; row++, at += stride) {
      const own = of[this.sort.order[row]]
      if (this.pace.due(stride * stride * above[own].length)) yield
      if (above[own].some((other) => indexes[other].covers(lanes, at))) continue
      indexes[own].add(lanes, at)
      kept[row] = 1
    }
    return kept
  }

  /** In sorted order only an earlier row can cover a later one, or else one with the same keys. */
  private *sweepTree(rows: Rows<A>, keys: Float64Array, width: number): Steps<Uint8Array> {
    const { space, pace } = this
    const { order } = this.sort
    const dimensions = width - 1
    const points = new Float64Array(rows.length * dimensions)
    for (let row = 0; row < rows.length; row++)
      for (let k = 0; k < dimensions; k++) points[row * dimensions + k] = keys[order[row] * width + k + 1]
    const areAlike = (a: number, b: number) => {
      for (let k = 0; k < width; k++)
        if (keys[order[a] * width + k] !== keys[order[b] * width + k]) return false
      return true
    }
    const tree = new KdTree(points, dimensions, rows.length)
    yield* tree.build(pace)
    const kept = new Uint8Array(rows.length)
    let row = 0
    const confirms = (other: number) => kept[other] === 1 && space.covers(rows, other, rows, row)
    for (; row < rows.length; row++) {
      if (pace.due(Math.max(45 + 15 * dimensions, 5 * tree.visits))) yield
      if (tree.covers(points, row * dimensions, confirms)) continue
      for (let other = row - 1; other >= 0 && areAlike(other, row); other--)
        if (kept[other] && space.covers(rows, row, rows, other)) kept[other] = 0
      tree.activate(row)
      kept[row] = 1
    }
    return kept
  }
}
