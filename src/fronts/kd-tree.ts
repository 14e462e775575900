import type { Pace, Steps } from '../run/pace.js'

const LEAF_SIZE = 8

/**
 * A k-d tree over a fixed set of points that answers "is some active point nowhere above this one?".
 * Points start inactive, so that a sweep can switch them on as it passes them.
 */
export class KdTree {
  /** Point numbers in tree order; node `n` has children `2n` and `2n + 1`, which halve its range. */
  private readonly order: Int32Array
  private readonly position: Int32Array
  /** In tree order; an inactive point is infinitely far. */
  private readonly active: Float64Array
  /** For each node, the least of each coordinate over its active points. */
  private readonly corners: Float64Array
  private readonly firstLeaf: number
  private readonly starts: Int32Array
  private readonly stack = new Int32Array(64)
  /** Queries come in runs of similar points, so the point and the leaf that answered the last are tried first. */
  private lastPoint = 0
  private lastLeaf = 1
  /** The nodes that the last query looked at. */
  visits = 0

  constructor(
    private readonly points: Float64Array,
    private readonly dimensions: number,
    private readonly count: number,
    /** The tree splits on this many leading coordinates. */
    private readonly axes = dimensions,
  ) {
    this.order = new Int32Array(count)
    for (let i = 0; i < count; i++) this.order[i] = i
    this.position = new Int32Array(count)
    this.firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(count / LEAF_SIZE)))
    this.starts = new Int32Array(this.firstLeaf + 1)
    for (let leaf = 0; leaf <= this.firstLeaf; leaf++) this.starts[leaf] = (leaf * count) / this.firstLeaf
    this.active = new Float64Array(Math.max(1, count) * dimensions).fill(Infinity)
    this.corners = new Float64Array(2 * this.firstLeaf * dimensions).fill(Infinity)
  }

  *build(pace: Pace): Steps {
    const { starts, firstLeaf } = this
    for (let span = firstLeaf, level = 0; span > 1; span /= 2, level++) {
      for (let leaf = 0; leaf < firstLeaf; leaf += span) {
        this.select(starts[leaf], starts[leaf + span] - 1, starts[leaf + span / 2], level % this.axes)
        if (pace.due(starts[leaf + span] - starts[leaf])) yield
      }
    }
    for (let i = 0; i < this.count; i++) this.position[this.order[i]] = i
  }

  /** Quickselect: no point before `middle` ends above one after it, on the axis. */
  private select(low: number, high: number, middle: number, axis: number): void {
    const { order, points, dimensions } = this
    while (low < high) {
      const pivot = points[order[(low + high) >> 1] * dimensions + axis]
      let i = low
      let j = high
      while (i <= j) {
        while (points[order[i] * dimensions + axis] < pivot) i++
        while (points[order[j] * dimensions + axis] > pivot) j--
        if (i > j) break
        const held = order[i]
        order[i++] = order[j]
        order[j--] = held
      }
      if (middle <= j) high = j
      else if (middle >= i) low = i
      else return
    }
  }

  activate(point: number): void {
    const { points, dimensions, corners, starts } = this
    const position = this.position[point]
    let leaf = Math.floor((position * this.firstLeaf) / this.count)
    while (starts[leaf + 1] <= position) leaf++
    for (let k = 0; k < dimensions; k++) {
      const coordinate = points[point * dimensions + k]
      this.active[position * dimensions + k] = coordinate
      for (
        let node = this.firstLeaf + leaf;
        node > 0 && corners[node * dimensions + k] > coordinate;
        node >>= 1
      ) {
        corners[node * dimensions + k] = coordinate
      }
    }
  }

  /** @param confirms Has the last word on each point that is nowhere above the query. */
  covers(query: Float64Array, at: number, confirms?: (point: number) => boolean): boolean {
    const { dimensions, corners, active, stack, firstLeaf, starts } = this
    this.visits = 0
    let agreeing = 0
    while (agreeing < dimensions && active[this.lastPoint * dimensions + agreeing] <= query[at + agreeing])
      agreeing++
    if (agreeing === dimensions && (!confirms || confirms(this.order[this.lastPoint]))) return true
    let top = 0
    let visits = 0
    // Neighbours tend to be above the query in the same coordinate, so the last to decide is tried first.
    let decisive = 0
    stack[top++] = 1
    if (this.lastLeaf > 1) stack[top++] = this.lastLeaf
    nodes: while (top > 0) {
      const node = stack[--top]
      visits++
      if (corners[node * dimensions + decisive] > query[at + decisive]) continue
      for (let k = 0; k < dimensions; k++) {
        if (corners[node * dimensions + k] <= query[at + k]) continue
        decisive = k
        continue nodes
      }
      if (node < firstLeaf) {
        // The upper half first: a point that covers the query is most often near it.
        stack[top++] = 2 * node
        stack[top++] = 2 * node + 1
        continue
      }
      leaf: for (let i = starts[node - firstLeaf], end = starts[node - firstLeaf + 1]; i < end; i++) {
        if (active[i * dimensions + decisive] > query[at + decisive]) continue
        for (let k = 0; k < dimensions; k++) {
          if (active[i * dimensions + k] <= query[at + k]) continue
          decisive = k
          continue leaf
        }
        if (confirms && !confirms(this.order[i])) continue
        this.lastLeaf = node
        this.lastPoint = i
        this.visits = visits
        return true
      }
    }
    this.visits = visits
    return false
  }
}
