import type { Rows } from '../../../src/fronts/space.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { identityDirections } from '../../relaxations/elimination/dense-tables.js'
import type { Certificate } from '../../relaxations/linear/certificate.js'
import { BeatenTotals } from '../../relaxations/weighted-sums/beaten.js'
import { depthUnder, type Support } from '../../relaxations/weighted-sums/support.js'
import { cornerAllowance, Corners, isWithin } from '../../relaxations/weighted-sums/corners.js'
import { Incumbents } from '../../relaxations/weighted-sums/incumbents.js'
import type { Stage } from './stage.js'
import { pointsAbove } from '../../relaxations/weighted-sums/points-above.js'

/** The tag of a corner whose box has been searched. */
const CLOSED = -1
/** Each box costs a tree, so one is carved up only if this share of its diagonal is beaten. */
const WORTH_CARVING = 1 / 2

/** The part of the search region that is still to be searched, handed out a few neighbouring boxes at a time. */
export class OpenRegion<A> {
  /** The boxes under search. Solutions split them as they come. */
  group: Corners
  /** Rises whenever the group changes. */
  version = 0
  /** False once a solution has been left in, so that a box may come up again as it was. */
  isExact = true
  /** Each corner's tag is how deep the relaxation reaches into its box, as last worked out. */
  private readonly corners: Corners
  private readonly supports: Support[] = []
  /** The boxes that have been searched, by whole totals. On packed lanes they are the other provers' too. */
  private readonly closed: (readonly number[])[]
  private readonly floors: readonly number[]
  private handedOut: number[][] = []
  private readonly least: number[]
  private readonly incumbents: Incumbents<A>
  private readonly rejected: number[][] = []
  private readonly beaten?: BeatenTotals<A>
  private excluded = 0

  /** @param units By lane, amounts that count alike. */
  constructor(
    private readonly run: Run<A>,
    readonly stage: Stage<A>,
    private readonly units: readonly number[],
  ) {
    const { lanes, gauge } = stage.form
    this.closed = (!gauge.isScored && lanes.length > 0 && run.findings?.emptyBoxes) || []
    this.floors = lanes.map(({ floor }) => floor)
    this.least = lanes.map(({ floor }, k) => Math.max(0, (run.problem.floors?.[k] ?? floor) - floor))
    this.corners = new Corners(
      lanes.map(({ limit }) => limit),
      this.least,
      run.pace,
    )
    this.group = new Corners([], this.least, run.pace)
    this.incumbents = new Incumbents(run, gauge)
    this.beaten = BeatenTotals.overLanes(run, stage.form, (point) => stage.boundAt(point))
  }

  get isBehind(): boolean {
    return this.incumbents.hasNews || this.rejected.length > 0
  }

  /** Notes a value that the archive has no use for, nor for any that it covers. */
  reject(rows: Rows<A>): void {
    const { gauge } = this.stage.form
    const [sums] = this.stage.project(gauge.coveredBy(gauge.sumsOf(rows, 0)))
    for (let corner = 0; sums && corner < this.group.count; corner++)
      if (isWithin(sums, this.group.at(corner)))
        return void this.rejected.push(this.beaten?.lowest(sums) ?? sums)
  }

  /** Takes out what the archive's solutions cover, whichever engine found them. */
  *catchUp(): Steps {
    while (this.isBehind) {
      const news = this.incumbents.news().flatMap((incumbent) => this.stage.beatenBy(incumbent))
      for (const point of [...this.rejected.splice(0), ...news]) {
        const most = cornerAllowance(this.run, ++this.excluded, point.length)
        for (const corners of [this.corners, this.group])
          if (!(yield* corners.exclude(point, most))) this.isExact = false
      }
      this.version++
    }
  }

  /** Keeps a certificate that holds for the whole problem. */
  support(certificate: Certificate): void {
    if (certificate.weights.some((weight) => weight > 0)) this.supports.push(certificate.support())
  }

  private depthOf(corner: readonly number[]): number {
    const { supports, closed, units, floors } = this
    const totals = corner.map((sum, k) => sum + floors[k])
    this.run.pace.work += 2 * corner.length * (supports.length + closed.length)
    if (
      corner.some((coordinate, k) => coordinate < this.least[k]) ||
      closed.some((box) => isWithin(totals, box))
    )
      return CLOSED
    return Math.max(CLOSED, depthUnder(supports, corner, units))
  }

  /** With all the solutions wanted in hand, only what beats one matters. */
  private get wanted(): Corners {
    const { archive, problem, pace } = this.run
    const { values } = archive.found()
    const { gauge } = this.stage.form
    if (values.length < archive.count || !problem.space.orderedByLanes || gauge.isScored) return this.corners
    const solutions = Array.from({ length: values.length }, (_, row) => gauge.sumsOf(values, row))
    return new Corners(
      solutions.flatMap((sums) => sums.flatMap((sum, k) => sums.with(k, sum - 1))),
      this.least,
      pace,
    )
  }

  /** Makes the group the deepest open box, with up to `size` in all of those nearest to it; false if none is open. */
  *next(size: number): Steps<boolean> {
    const { pace } = this.run
    yield* this.catchUp()
    const floors = this.stage.form.gauge.isScored ? undefined : this.run.narrowing?.()
    if (floors) this.corners.raise(this.floors.map((floor, k) => floors[k] - floor))
    const corners = this.wanted
    const { tags, coordinates, width } = corners
    let deepest = -1
    for (let isFresh = false; !isFresh;) {
      for (let corner = 0; corner < tags.length; corner++) {
        if (!Number.isNaN(tags[corner])) continue
        tags[corner] = this.depthOf(corners.at(corner))
        if (pace.due(0)) yield
      }
      deepest = 0
      for (let corner = 1; corner < tags.length; corner++) if (tags[corner] > tags[deepest]) deepest = corner
      if (!(tags[deepest] >= 0)) return false
      isFresh = tags[deepest] === (tags[deepest] = this.depthOf(corners.at(deepest)))
      const point = isFresh && this.beaten?.within(corners.at(deepest), this.supports, WORTH_CARVING)
      if (point) isFresh = !(yield* corners.exclude(point, cornerAllowance(this.run, ++this.excluded, width)))
      if (pace.due(tags.length)) yield
    }
    const distanceTo = (corner: number) =>
      this.units.reduce(
        (sum, unit, k) =>
          sum + Math.abs(coordinates[corner * width + k] - coordinates[deepest * width + k]) / unit,
        0,
      )
    const near = (size === 1 ? [deepest] : [...tags.keys()])
      .filter((corner) => tags[corner] >= 0)
      .map((corner) => ({ corner, distance: distanceTo(corner) }))
    pace.work += 30 * near.length
    this.handedOut = near
      .sort((a, b) => a.distance - b.distance)
      .slice(0, size)
      .map(({ corner }) => corners.at(corner))
    this.group = new Corners(this.handedOut.flat(), this.least, pace)
    this.version++
    return true
  }

  /** The boxes last handed out hold no solution that the archive still wants. */
  close(): void {
    const { floors } = this
    this.closed.push(...this.handedOut.map((corner) => corner.map((sum, k) => sum + floors[k])))
  }

  /**
   * With the archive's solutions, covers every optimal value.
   * @param least A sum that no lane of what is left to find is below.
   */
  bound(least = 0): Rows<A> | undefined {
    const { stage, supports } = this
    const { lanes } = stage.form
    const ideal = lanes.map((_, k) =>
      supports.reduce(
        (most, { weights, bound }) =>
          weights.every((weight, other) => other === k || weight === 0)
            ? Math.max(most, bound / weights[k])
            : most,
        Math.max(0, least),
      ),
    )
    const some = supports.slice(0, 256)
    const sums = Float64Array.from([...ideal, ...some.map(({ bound }) => bound)])
    const points = pointsAbove(
      new Float64Array(lanes.length),
      [...identityDirections(lanes.length), ...some.map(({ weights }) => weights)],
      sums,
    )
    return stage.boundAtAll(points)
  }
}
