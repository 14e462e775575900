import type { Pace, Steps } from '../../../src/run/pace.js'
import { type RunContext } from '../../../src/run/run.js'

/** A union of boxes of whole points, each given by its highest corner: the local upper bounds of Klamroth and others. */
export class Corners {
  /** By corner, a number that its owner may set. A new corner has `NaN`. */
  readonly tags: number[]
  readonly width: number

  /**
   * @param coordinates The corners, one after another.
   * @param least No point lies below this.
   */
  constructor(
    readonly coordinates: number[],
    private least: ArrayLike<number>,
    private readonly pace: Pace,
  ) {
    this.width = least.length
    this.tags = new Array<number>(coordinates.length / this.width).fill(NaN)
  }

  get count(): number {
    return this.tags.length
  }

  at(corner: number): number[] {
    return this.coordinates.slice(corner * this.width, (corner + 1) * this.width)
  }

  add(corner: ArrayLike<number>): void {
    for (let k = 0; k < this.width; k++) this.coordinates.push(corner[k])
    this.tags.push(NaN)
  }

  /** The last corner takes its number. */
  remove(corner: number): void {
    const { coordinates, tags, width } = this
    for (let k = 0; k < width; k++)
      coordinates[corner * width + k] = coordinates[coordinates.length - width + k]
    coordinates.length -= width
    tags[corner] = tags[tags.length - 1]
    tags.pop()
  }

  /** Gives up the points below these. */
  raise(floors: readonly number[]): void {
    const least = Array.from(this.least, (low, k) => Math.max(low, floors[k]))
    if (least.every((low, k) => low === this.least[k])) return
    this.least = least
    for (let corner = this.count - 1; corner >= 0; corner--)
      if (!isWithin(least, this.at(corner))) this.remove(corner)
  }

  /**
   * Replaces each box that holds the point by the boxes that stop just short of it in one lane. If those could
   * be too many it returns false and leaves the point in, which only cuts less. The corners change only after the last yield.
   */
  *exclude(point: ArrayLike<number>, mostCorners: number): Steps<boolean> {
    const { coordinates, width, pace } = this
    const { holding, touching } = this.cornersAround(point)
    if (pace.due(coordinates.length / 2)) yield
    if (this.count + (width - 1) * holding.length > mostCorners) return false
    const added: number[][] = []
    for (let k = 0; k < width; k++) {
      if (point[k] - 1 < this.least[k]) continue
      const boxes = holding.map((corner) => this.at(corner).with(k, point[k] - 1))
      for (const [i, box] of boxes.entries()) {
        const repeated = boxes.some((other, j) => isWithin(box, other) && (j < i || !isWithin(other, box)))
        if (!repeated && !touching[k].some((other) => isWithin(box, other))) added.push(box)
        if (pace.due(width + 4 * (boxes.length + touching[k].length))) yield
      }
    }
    for (const corner of holding.toReversed()) this.remove(corner)
    for (const box of added) this.add(box)
    return true
  }

  /** The corners whose boxes hold the point, and by lane those that fall short of it by one alone. */
  private cornersAround(point: ArrayLike<number>): { holding: number[]; touching: number[][][] } {
    const { coordinates, width } = this
    const holding: number[] = []
    const touching: number[][][] = Array.from(point, () => [])
    for (let at = 0; at < coordinates.length; at += width) {
      let [short, lane] = [0, 0]
      for (let k = 0; k < width && short < 2; k++) {
        if (coordinates[at + k] >= point[k]) continue
        short += coordinates[at + k] === point[k] - 1 ? 1 : 2
        lane = k
      }
      if (short === 0) holding.push(at / width)
      else if (short === 1) touching[lane].push(this.at(at / width))
    }
    return { holding, touching }
  }
}

export const isWithin = (point: readonly number[], corner: readonly number[]): boolean =>
  point.every((coordinate, k) => coordinate <= corner[k])

const MOST_CORNERS = 100_000

/** How many corners a region may have, with this many solutions and this many numbers kept for each corner. */
export function cornerAllowance(
  { pace, memory }: Pick<RunContext, 'pace' | 'memory'>,
  solutions: number,
  numbers: number,
): number {
  const { regionCorners, cornersPerSolution } = pace.thresholds
  return Math.min(
    MOST_CORNERS,
    memory.bytes / 4 / (32 * numbers),
    regionCorners + cornersPerSolution * solutions,
  )
}
