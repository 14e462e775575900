import { drain, type Pace, type Steps } from '../run/pace.js'
import { KdTree } from './kd-tree.js'
import { LexicalSort } from './lexical-sort.js'
import type { Rows, Space } from './space.js'
import { Staircase } from './staircase.js'
import { OpaqueFilter } from './opaque-filter.js'

const CHUNK = 1024
const STEPS_MOVED_PER_WORK = 16

/** Drops the rows that another row covers, keeping the first of equals. Packed survivors come out sorted. */
export class NonDominatedFilter<A> {
  private readonly sort = new LexicalSort()
  private readonly staircase = new Staircase()
  private readonly kept: Rows<A>
  private readonly opaque?: OpaqueFilter<A>

  constructor(
    private readonly space: Space<A>,
    private readonly pace: Pace,
  ) {
    this.kept = space.rows()
    if (space.opaque) this.opaque = new OpaqueFilter(space, pace)
  }

  /** Filters the rows from `from` on, in place. */
  filter(rows: Rows<A>, from = 0): void {
    const count = rows.length - from
    if (count <= 1) return
    const { opaque } = this
    const { width } = this.space
    if ((opaque || width > 2) && count > this.pace.thresholds.pairwiseRows)
      return drain(this.filtering(rows, from))
    if (opaque) rows.length = opaque.insertEach(rows, from, from + 1, from + 1, rows.length)
    else if (width === 1) this.keepLeast(rows, from)
    else {
      this.sort.start(rows.lanes, width, from, rows.length)
      while (!this.sort.sorted) this.sort.pass()
      this.keep(rows, from, width === 2 ? this.sweepLine(rows, count, 1) : this.sweepPairs(rows, count))
      this.pace.work += 4 * count
    }
    this.space.noteFront(count, rows.length - from)
  }

  /** `filter` for a list that may be long. */
  *filtering(rows: Rows<A>, from = 0): Steps {
    const count = rows.length - from
    if (count <= this.pace.thresholds.pairwiseRows) return this.filter(rows, from)
    yield* this.opaque?.filtering(rows, from) ?? this.filteringLanes(rows, from)
    this.space.noteFront(count, rows.length - from)
  }

  private *filteringLanes(rows: Rows<A>, from: number): Steps {
    const { sort, pace } = this
    const count = rows.length - from
    sort.start(rows.lanes, rows.stride, from, rows.length)
    while (!sort.sorted) {
      sort.pass()
      if (pace.due(count)) yield
    }
    // In sorted order only an earlier row can cover a later one, and the first lane that varies agrees.
    const axes = varyingLanes(rows, from).slice(1)
    if (axes.length <= 1) this.keep(rows, from, this.sweepLine(rows, count, axes[0] ?? 0))
    else if (axes.length === 2) this.keep(rows, from, yield* this.sweepPlane(rows, count, axes[0], axes[1]))
    else this.keep(rows, from, yield* this.sweepTree(rows, count, axes))
    pace.work += 2 * count
  }

  private keepLeast(rows: Rows<A>, from: number): void {
    let best = from
    for (let row = from + 1; row < rows.length; row++) if (rows.lanes[row] < rows.lanes[best]) best = row
    rows.set(from, rows, best)
    rows.length = from + 1
  }

  // Each sweep moves the survivors to the start of the sorted order, and returns how many there are.

  private sweepLine({ lanes, stride }: Rows<A>, count: number, axis: number): number {
    const { order } = this.sort
    let survivors = 0
    let least = Infinity
    for (let i = 0; i < count; i++) {
      const coordinate = lanes[order[i] * stride + axis]
      if (coordinate >= least) continue
      least = coordinate
      order[survivors++] = order[i]
    }
    return survivors
  }

  private sweepPairs(rows: Rows<A>, count: number): number {
    const { order } = this.sort
    let survivors = 0
    candidates: for (let i = 0; i < count; i++) {
      for (let j = survivors - 1; j >= 0; j--)
        if (this.space.covers(rows, order[j], rows, order[i])) continue candidates
      order[survivors++] = order[i]
    }
    this.pace.work += count * survivors
    return survivors
  }

  private *sweepPlane({ lanes, stride }: Rows<A>, count: number, x: number, y: number): Steps<number> {
    const { order } = this.sort
    const { staircase } = this
    staircase.length = 0
    let survivors = 0
    for (let i = 0; i < count; i++) {
      const at = order[i] * stride
      if (staircase.add(lanes[at + x], lanes[at + y])) order[survivors++] = order[i]
      if (i % CHUNK > 0) continue
      const work = 4 * CHUNK + staircase.moved / STEPS_MOVED_PER_WORK
      staircase.moved = 0
      if (this.pace.due(work)) yield
    }
    return survivors
  }

  private *sweepTree({ lanes, stride }: Rows<A>, count: number, axes: readonly number[]): Steps<number> {
    const { order } = this.sort
    const dimensions = axes.length
    const points = new Float64Array(count * dimensions)
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < dimensions; k++) points[i * dimensions + k] = lanes[order[i] * stride + axes[k]]
    }
    const tree = new KdTree(points, dimensions, count)
    yield* tree.build(this.pace)
    let survivors = 0
    for (let i = 0; i < count; i++) {
      if (this.pace.due(Math.max(45 + 15 * dimensions, 5 * tree.visits))) yield
      if (tree.covers(points, i * dimensions)) continue
      tree.activate(i)
      order[survivors++] = order[i]
    }
    return survivors
  }

  private keep(rows: Rows<A>, from: number, survivors: number): void {
    const { kept } = this
    kept.length = 0
    kept.reserve(survivors)
    for (let i = 0; i < survivors; i++) kept.push(rows, this.sort.order[i])
    rows.length = from
    rows.append(kept)
  }
}

function varyingLanes<A>({ lanes, stride, length }: Rows<A>, from: number): number[] {
  const varying: number[] = []
  for (let k = 0; k < stride; k++) {
    let row = from + 1
    while (row < length && lanes[row * stride + k] === lanes[from * stride + k]) row++
    if (row < length) varying.push(k)
  }
  return varying
}
