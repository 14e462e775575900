import { drain, Pace } from '../run/pace.js'
import { KdTree } from './kd-tree.js'
import { Staircase } from './staircase.js'

/** Answers "does any point added so far cover this one?" for vectors of lanes. */
export interface CoverIndex {
  add(lanes: Float64Array, at: number): void
  covers(lanes: Float64Array, at: number): boolean
}

function staircaseIndex(width: number): CoverIndex {
  const staircase = new Staircase()
  const last = width - 1
  return {
    add: (lanes, at) => void staircase.add(lanes[at], lanes[at + last]),
    covers: (lanes, at) => staircase.covers(lanes[at], lanes[at + last]),
  }
}

/** A k-d tree of the older points, and a list of the newer, which join the tree when it gets long. */
class TreeIndex implements CoverIndex {
  private points: Float64Array
  private count = 0
  private tree?: KdTree
  private inTree = 0

  constructor(private readonly width: number) {
    this.points = new Float64Array(16 * width)
  }

  add(lanes: Float64Array, at: number): void {
    const { width, points } = this
    if ((this.count + 1) * width > points.length) {
      this.points = new Float64Array(2 * points.length)
      this.points.set(points)
    }
    for (let k = 0; k < width; k++) this.points[this.count * width + k] = lanes[at + k]
    this.count++
    if (this.count - this.inTree < 16 + 3 * Math.sqrt(this.count)) return
    this.tree = new KdTree(this.points, width, this.count)
    drain(this.tree.build(new Pace()))
    for (let i = 0; i < this.count; i++) this.tree.activate(i)
    this.inTree = this.count
  }

  covers(lanes: Float64Array, at: number): boolean {
    if (this.tree?.covers(lanes, at)) return true
    const { width, points } = this
    newer: for (let i = this.count - 1; i >= this.inTree; i--) {
      for (let k = 0; k < width; k++) if (points[i * width + k] > lanes[at + k]) continue newer
      return true
    }
    return false
  }
}

export const coverIndex = (width: number): CoverIndex =>
  width === 1 || width === 2 ? staircaseIndex(width) : new TreeIndex(width)
