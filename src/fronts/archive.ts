import type { MemoryBudget } from '../run/memory.js'
import type { Task } from '../run/options.js'
import type { Rows, Space } from './space.js'
import type { Tolerance } from './tolerance.js'
import type { Indices } from '../model/tuples.js'

/** What a solution costs once it is an object in a result. */
const BYTES_PER_SOLUTION = 200
const BYTES_PER_VARIABLE = 48

export interface Found<A> {
  readonly values: Rows<A>
  /** One for each row of `values`. Only a range of over 2^31 values, which no table lists, makes them doubles. */
  readonly assignments: readonly Int32Array[]
}

/** The best solutions found so far, and so the judge of which bounds are worth exploring. */
export abstract class Archive<A> {
  /** Rises whenever a solution is accepted. */
  version = 0
  /** @internal Told of each that is. */
  onAccept?: (rows: Rows<A>, row: number, assignment: Indices) => void
  /** @internal The same for two assignments that count as one solution. */
  identify = (assignment: Indices): string => assignment.join()
  /** @internal With this it also cuts what its solutions are near to. */
  tolerance?: Tolerance<A>
  protected values: Rows<A>
  protected assignments: Indices[] = []

  constructor(
    readonly space: Space<A>,
    readonly task: Task,
    /** The most solutions to keep; 1 for the task `one`. */
    readonly count: number,
    private readonly memory: MemoryBudget,
  ) {
    this.values = space.rows()
  }

  /** Whether nothing that this bound covers could be accepted. Under `epsilon`, saying so gives it up. */
  cuts(rows: Rows<A>, row: number): boolean {
    return this.excludes(rows, row) || (this.tolerance?.concedes(rows, row) ?? false)
  }

  /** The same by the task alone. */
  protected abstract excludes(rows: Rows<A>, row: number): boolean

  /** @internal For a solution that it holds, the row that stands for it in cuts. It is valid until the next call. */
  reachOf(rows: Rows<A>, row: number): readonly [Rows<A>, number] {
    return this.tolerance ? [this.tolerance.reachOf(rows, row), 0] : [rows, row]
  }

  /** @internal On one lane, the least total that it has no use for, if it holds a solution. */
  get ceiling(): number | undefined {
    const { values } = this.found()
    return values.length > 0 ? this.reachOf(values, 0)[0].lanes[0] : undefined
  }

  /** Makes room for a value that `cuts` has let through; false if it is not wanted after all. */
  protected abstract admit(rows: Rows<A>, row: number, assignment: Indices): boolean

  /** Work that one call of `cuts` takes, for pacing. */
  abstract get cost(): number

  /** @internal Whether it may want several assignments of one value. */
  get listsTies(): boolean {
    return this.task === 'all' || this.task === 'ranked'
  }

  /** @internal Whether it wants each optimal value once. What it cuts then stays cut, and is covered or of no use. */
  get wantsFront(): boolean {
    return !this.listsTies && this.count === Infinity
  }

  /** @internal Whether it may hold only some of the optimal values. */
  get isPartial(): boolean {
    return this.task === 'ranked' || this.size >= this.count
  }

  /** @internal Whether a solution that it holds rules out the values that it covers and does not equal. */
  rulesOutBelow(rows: Rows<A>, row: number): boolean {
    return this.task !== 'ranked' || this.cuts(rows, row)
  }

  /** The solutions held, of which some may be waiting to be cleared out. */
  get size(): number {
    return this.assignments.length
  }

  /** @internal The assignment that it has just accepted. */
  get newest(): Indices {
    return this.assignments.at(-1)!
  }

  cutsAll(rows: Rows<A>, from = 0, to = rows.length): boolean {
    for (let row = from; row < to; row++) if (!this.cuts(rows, row)) return false
    return true
  }

  /**
   * Offers a feasible assignment, which is copied, with its exact value.
   * @param isSought Under `epsilon`, keeps it however near it is to another.
   */
  offer(rows: Rows<A>, row: number, assignment: Indices, isSought = false): boolean {
    if (this.excludes(rows, row) || (!isSought && this.tolerance?.refuses(rows, row))) return false
    if (!this.admit(rows, row, assignment)) return false
    this.values.push(rows, row)
    this.assignments.push(assignment.slice())
    this.tolerance?.add(rows, row)
    this.version++
    this.onAccept?.(rows, row, assignment)
    const each = BYTES_PER_SOLUTION + BYTES_PER_VARIABLE * assignment.length
    const mayNotFit = this.assignments.length > 1 && this.assignments.length * each > this.memory.bytes
    if (mayNotFit) this.memory.require(this.found().assignments.length * each, 'the solutions')
    return true
  }

  /** Valid until the next offer. In a job, it holds other jobs' solutions too, which this problem forbids. */
  found(): Found<A> {
    return { values: this.values, assignments: this.assignments as Int32Array[] }
  }

  /** @internal Gives a function that returns those of the solutions held that it has not returned before. */
  arrivals(): () => readonly Indices[] {
    const seen = new WeakSet<Indices>()
    let version = 0
    return () =>
      version === (version = this.version)
        ? []
        : this.found().assignments.filter((each) => !seen.has(each) && seen.add(each))
  }

  /** Whether the search must run again, because cuts were made for solutions that are now displaced. */
  reopen(): boolean {
    return false
  }
}
