import { Pace } from '../../run/pace.js'
import { Archive, type Found } from '../archive.js'
import { type CoverIndex, coverIndex } from '../cover-index.js'
import { NonDominatedFilter } from '../non-dominated-filter.js'
import type { Rows } from '../space.js'

/** The front of an order that can be read off the lanes. Covered solutions are cleared out in batches. */
export class IndexedArchive<A> extends Archive<A> {
  private index: CoverIndex = coverIndex(this.space.width)
  private readonly dominanceFilter = new NonDominatedFilter(this.space, new Pace())
  private settled = 0

  get cost(): number {
    return this.space.width ** 2
  }

  protected excludes(rows: Rows<A>, row: number): boolean {
    this.space.noteFront(1)
    return this.index.covers(rows.lanes, row * rows.stride) || !this.space.acceptable(rows, row)
  }

  protected admit(rows: Rows<A>, row: number): boolean {
    if (this.values.length > 1.5 * this.settled + 8) this.found()
    this.index.add(rows.lanes, row * rows.stride)
    return true
  }

  override found(): Found<A> {
    const { values, assignments } = this
    if (values.length > this.settled) {
      for (let row = 0; row < values.length; row++) values.tags[2 * row] = row
      this.dominanceFilter.filter(values)
      this.assignments = Array.from({ length: values.length }, (_, row) => assignments[values.tags[2 * row]])
      this.settled = values.length
    }
    return super.found()
  }
}
