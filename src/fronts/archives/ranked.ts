import { Archive } from '../archive.js'
import type { Rows } from '../space.js'
import type { Indices } from '../../model/tuples.js'

/**
 * The best assignments: none that it has dropped or cut is better than one that it holds. That stays so, because a
 * newcomer takes the place only of one that it beats.
 */
export class RankedArchive<A> extends Archive<A> {
  private readonly listed = new Set<string>()
  /** For each solution, how many of the others it is better than. */
  private readonly wins: number[] = []
  /** One solution for each value that beats no other. Whatever beats any solution beats one of these. */
  private lowest?: number[]

  get cost(): number {
    const each = this.space.orderedByLanes ? 2 * this.space.width : 3 * this.space.workPerCall
    return each * (1 + (this.lowest?.length ?? this.size))
  }

  private get last(): readonly number[] {
    const { space, values, wins } = this
    if (this.lowest) return this.lowest
    const lowest: number[] = (this.lowest = [])
    for (let i = 0; i < wins.length; i++)
      if (wins[i] === 0 && !lowest.some((j) => space.equals(values, i, values, j))) lowest.push(i)
    return lowest
  }

  protected excludes(rows: Rows<A>, row: number): boolean {
    const { space, values } = this
    space.noteFront(1, values.length)
    if (!space.acceptable(rows, row)) return true
    return values.length >= this.count && !this.last.some((i) => space.better(rows, row, values, i))
  }

  protected admit(rows: Rows<A>, row: number, assignment: Indices): boolean {
    const { space, values, wins, listed } = this
    if (listed.size === listed.add(this.identify(assignment)).size) return false
    if (values.length >= this.count)
      this.evict(this.last.find((i) => space.better(rows, row, values, i)) ?? 0)
    let own = 0
    for (let i = 0; i < values.length; i++) {
      if (space.better(rows, row, values, i)) own++
      else if (space.better(values, i, rows, row)) wins[i]++
    }
    wins.push(own)
    this.lowest = undefined
    return true
  }

  private evict(loser: number): void {
    const { space, values, assignments, wins } = this
    const end = values.length - 1
    for (let i = 0; i <= end; i++) if (space.better(values, i, values, loser)) wins[i]--
    this.listed.delete(this.identify(assignments[loser]))
    values.set(loser, values, end)
    assignments[loser] = assignments[end]
    wins[loser] = wins[end]
    values.length = assignments.length = wins.length = end
  }
}
