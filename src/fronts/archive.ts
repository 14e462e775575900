import type { MemoryBudget } from '../run/memory.js'
import type { Task } from '../run/options.js'
import { Pace } from '../run/pace.js'
import { type CoverIndex, coverIndex } from './cover-index.js'
import { NonDominatedFilter } from './non-dominated-filter.js'
import { type Rows, type Space, WORK_PER_CALL } from './space.js'

/** What a solution costs once it is an object in a result. */
const BYTES_PER_SOLUTION = 200
const BYTES_PER_VARIABLE = 48

export interface Found<A> {
  readonly values: Rows<A>
  /** One for each row of `values`. */
  readonly assignments: readonly Int32Array[]
}

/** The best solutions found so far, and so the judge of which bounds are worth exploring. */
export abstract class Archive<A> {
  /** Rises whenever a solution is accepted. */
  version = 0
  protected values: Rows<A>
  protected assignments: Int32Array[] = []

  constructor(
    readonly space: Space<A>,
    readonly task: Task,
    /** The most solutions to keep; 1 for the task `one`. */
    readonly count: number,
    private readonly memory: MemoryBudget,
  ) {
    this.values = space.rows()
  }

  /** Whether nothing that this bound covers could be accepted. */
  abstract cuts(rows: Rows<A>, row: number): boolean

  /** Makes room for a value that `cuts` has let through; false if it is not wanted after all. */
  protected abstract admit(rows: Rows<A>, row: number, assignment: Int32Array): boolean

  /** Work that one call of `cuts` takes, for pacing. */
  abstract get cost(): number

  /** @internal Whether it may want several assignments of one value. */
  get listsTies(): boolean {
    return this.task === 'all' || this.task === 'ranked'
  }

  /** @internal Whether a solution that it holds rules out the values that it covers and does not equal. */
  rulesOutBelow(rows: Rows<A>, row: number): boolean {
    return this.task !== 'ranked' || this.cuts(rows, row)
  }

  /** The solutions held, of which some may be waiting to be cleared out. */
  get size(): number {
    return this.assignments.length
  }

  cutsAll(rows: Rows<A>, from = 0, to = rows.length): boolean {
    for (let row = from; row < to; row++) if (!this.cuts(rows, row)) return false
    return true
  }

  /** Offers a feasible assignment, which is copied, with its exact value. */
  offer(rows: Rows<A>, row: number, assignment: Int32Array): boolean {
    if (this.cuts(rows, row) || !this.admit(rows, row, assignment)) return false
    this.values.push(rows, row)
    this.assignments.push(assignment.slice())
    this.version++
    const each = BYTES_PER_SOLUTION + BYTES_PER_VARIABLE * assignment.length
    const mayNotFit = this.assignments.length > 1 && this.assignments.length * each > this.memory.bytes
    if (mayNotFit) this.memory.require(this.found().assignments.length * each, 'the solutions')
    return true
  }

  /** Valid until the next offer. In a job, it holds other jobs' solutions too, which this problem forbids. */
  found(): Found<A> {
    return { values: this.values, assignments: this.assignments }
  }

  /** Whether the search must run again, because cuts were made for solutions that are now displaced. */
  reopen(): boolean {
    return false
  }
}

/** The front of an order that can be read off the lanes. Covered solutions are cleared out in batches. */
class IndexedArchive<A> extends Archive<A> {
  private index: CoverIndex = coverIndex(this.space.width)
  private readonly dominanceFilter = new NonDominatedFilter(this.space, new Pace())
  private settled = 0

  get cost(): number {
    return this.space.width ** 2
  }

  cuts(rows: Rows<A>, row: number): boolean {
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

/** The weight of the latest call in a running mean. */
const RECENCY = 1 / 16

/** Any order and any task, by the table of cuts in docs/engines.md. */
class ListArchive<A> extends Archive<A> {
  /** One row for each distinct value, since under `all` a value may have very many assignments. */
  private readonly distinct = this.space.rows()
  /** The same as values, where only the algebra can tell their order. */
  private decoded?: A[] = this.space.orderedByLanes || this.space.partial ? undefined : []
  /** What any solution has ever covered is no use, and an index finds that without a call of the algebra. */
  private readonly index =
    this.space.opaque || this.task === 'all' || this.count < Infinity
      ? undefined
      : coverIndex(this.space.width)
  private readonly listed = new Set<string>()
  private displacedSeveral = false
  /** Bounds come in runs of similar ones, so the solution that cut the last is tried first. */
  private lastCut = 0
  /** A running mean of the solutions that a call of `cuts` looks at. */
  private scanned = 0

  get cost(): number {
    return Math.ceil(this.scanned + 2) * (this.decoded ? WORK_PER_CALL : 2 * Math.max(1, this.space.width))
  }

  cuts(rows: Rows<A>, row: number): boolean {
    const { space, distinct, decoded } = this
    const { algebra } = space
    this.scanned *= 1 - RECENCY
    if (this.index?.covers(rows.lanes, row * rows.stride) || !space.acceptable(rows, row)) return true
    if (distinct.length === 0) return false
    const value = decoded ? space.read(rows, row) : algebra.empty
    if (this.values.length >= this.count) {
      this.scanned += RECENCY * distinct.length
      if (decoded) return !decoded.some((held) => algebra.better(value, held))
      for (let i = 0; i < distinct.length; i++) if (space.better(rows, row, distinct, i)) return false
      return true
    }
    const cutsTies = this.task !== 'all'
    for (
      let left = distinct.length, i = this.lastCut % left;
      left > 0;
      left--, i = (i || distinct.length) - 1
    ) {
      this.scanned += RECENCY
      const isCut = decoded
        ? algebra.better(decoded[i], value) || (cutsTies && algebra.equals(decoded[i], value))
        : cutsTies
          ? space.covers(distinct, i, rows, row)
          : space.better(distinct, i, rows, row)
      if (!isCut) continue
      this.lastCut = i
      return true
    }
    return false
  }

  protected admit(rows: Rows<A>, row: number, assignment: Int32Array): boolean {
    const { space, distinct, decoded } = this
    const { algebra } = space
    if (this.task === 'all' && this.listed.size === this.listed.add(assignment.join()).size) return false
    const value = decoded ? space.read(rows, row) : algebra.empty
    const stays: number[] = []
    for (let i = 0; i < distinct.length; i++) {
      if (decoded ? algebra.equals(decoded[i], value) : space.equals(distinct, i, rows, row)) return true
      if (!(decoded ? algebra.better(value, decoded[i]) : space.better(rows, row, distinct, i))) stays.push(i)
    }
    if (stays.length < distinct.length) {
      this.displace(rows, row, stays)
      stays.forEach((i, at) => distinct.set(at, distinct, i))
      distinct.length = stays.length
      this.decoded = decoded && stays.map((i) => decoded[i])
    }
    distinct.push(rows, row)
    this.decoded?.push(value)
    this.index?.add(rows.lanes, row * rows.stride)
    return true
  }

  /** Drops the solutions that a newcomer beats. Unless ties are listed, those are the distinct values that do not stay. */
  private displace(rows: Rows<A>, row: number, stays: readonly number[]): void {
    const { space, values } = this
    const wasFull = values.length >= this.count
    let left = 0
    for (let i = 0; i < values.length; i++) {
      if (this.task === 'all' ? !space.better(rows, row, values, i) : stays[left] === i) {
        values.set(left, values, i)
        this.assignments[left++] = this.assignments[i]
      } else if (this.task === 'all') this.listed.delete(this.assignments[i].join())
    }
    values.length = this.assignments.length = left
    this.displacedSeveral ||= wasFull && left + 1 < this.count
  }

  override reopen(): boolean {
    const again = this.displacedSeveral
    this.displacedSeveral = false
    return again
  }
}

/**
 * The best assignments: none that it has dropped or cut is better than one that it holds. That stays so, because a
 * newcomer takes the place only of one that it beats.
 */
class RankedArchive<A> extends Archive<A> {
  private readonly listed = new Set<string>()
  /** For each solution, how many of the others it is better than. */
  private readonly wins: number[] = []
  /** One solution for each value that beats no other. Whatever beats any solution beats one of these. */
  private lowest?: number[]

  get cost(): number {
    const each = this.space.orderedByLanes ? 2 * this.space.width : 3 * WORK_PER_CALL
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

  cuts(rows: Rows<A>, row: number): boolean {
    const { space, values } = this
    if (!space.acceptable(rows, row)) return true
    return values.length >= this.count && !this.last.some((i) => space.better(rows, row, values, i))
  }

  protected admit(rows: Rows<A>, row: number, assignment: Int32Array): boolean {
    const { space, values, wins, listed } = this
    if (listed.size === listed.add(assignment.join()).size) return false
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
    this.listed.delete(assignments[loser].join())
    values.set(loser, values, end)
    assignments[loser] = assignments[end]
    wins[loser] = wins[end]
    values.length = assignments.length = wins.length = end
  }
}

export function createArchive<A>(
  space: Space<A>,
  memory: MemoryBudget,
  task: Task = 'front',
  count = Infinity,
): Archive<A> {
  if (task === 'ranked') return new RankedArchive(space, task, count, memory)
  const most = task === 'one' ? 1 : count
  // One lane is a total order, whose front is one solution whatever the count.
  const wholeFront = task !== 'all' && (most === Infinity || space.width === 1)
  const archive: Archive<A> =
    space.orderedByLanes && wholeFront
      ? new IndexedArchive(space, 'front', Infinity, memory)
      : new ListArchive(space, task, most, memory)
  return archive
}
