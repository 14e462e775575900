import type { Rows } from '../../../src/fronts/space.js'
import { trendOf, usageAt } from '../../../src/model/usage.js'
import type { Store } from '../../kernel/store.js'
import type { Incumbent } from '../../relaxations/weighted-sums/incumbents.js'
import type { Lane, Point } from '../../views/gauge.js'
import type { LinearForm } from '../../views/linear-form.js'

/** Some lanes of a form, to be searched once those before them are settled. */
export class Stage<A> {
  /** It has only these lanes, and a row for each settled one. Its gauge is still that of them all. */
  readonly form: LinearForm<A>
  /** By lane of the whole form. */
  private readonly least: Point
  /** By the same numbers, those that follow from one variable and are left to break ties. */
  private readonly later: ReadonlyMap<number, Lane>

  /**
   * @param own Its lanes.
   * @param settled By lane, the sum that every solution which is still wanted has.
   * @param isLast If not, it leaves its ties to the next stage.
   */
  constructor(
    whole: LinearForm<A>,
    private readonly own: readonly number[],
    private readonly settled: ReadonlyMap<number, number>,
    readonly isLast: boolean,
  ) {
    const { lanes, sums } = whole
    const rows = [...settled].flatMap(([k, limit]) =>
      limit < lanes[k].limit ? [[{ ...lanes[k], limit }]] : [],
    )
    this.form = { ...whole, lanes: own.map((k) => lanes[k]), sums: [...sums, ...rows] }
    this.least = lanes.map((_, k) => settled.get(k) ?? 0)
    this.later = new Map(
      [...lanes.entries()].filter(
        ([k, { scope }]) => scope.length === 1 && !own.includes(k) && !settled.has(k),
      ),
    )
  }

  /** The variables that break ties. */
  get tieBreakers(): number[] {
    return this.isLast ? Array.from(this.later.values(), ({ scope }) => scope[0]) : []
  }

  /** A region of the whole form in these lanes, unless it also asks something of the later ones. */
  project(point: Point): number[][] {
    const { own, least } = this
    return point.every((sum, k) => sum <= least[k] || own.includes(k)) ? [own.map((k) => point[k])] : []
  }

  /** Undefined if the solution is beaten in a settled lane. */
  sumsOf(sums: Point): number[] | undefined {
    return [...this.settled].every(([k, sum]) => sums[k] <= sum) ? this.own.map((k) => sums[k]) : undefined
  }

  /** The regions that a solution takes out of this stage's search. */
  beatenBy(incumbent: Incumbent): number[][] {
    const sums = this.isLast ? undefined : this.sumsOf(incumbent.sums)
    return sums ? [sums] : incumbent.beaten.flatMap((point) => this.project(point))
  }

  /** A row that covers the solutions with no lower sums in these lanes; with a store, those that it allows. */
  boundAt(sums: ArrayLike<number>, store?: Store): Rows<A> | undefined {
    const point = [...this.least]
    this.own.forEach((k, at) => (point[k] = sums[at]))
    for (const [k, { scope, usage }] of store ? this.later : [])
      if (store!.size(scope[0]) === 1 || trendOf(usage[0]) > 0)
        point[k] = usageAt(usage[0], store!.low(scope[0]))
    return this.form.gauge.boundAt(point)
  }

  /** The same for some points. */
  boundAtAll(points: readonly ArrayLike<number>[]): Rows<A> | undefined {
    const rows = this.form.gauge.space.rows()
    for (const point of points) {
      const bound = this.boundAt(point)
      if (!bound) return undefined
      rows.push(bound, 0)
    }
    return rows
  }
}
