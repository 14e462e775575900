import type { Rows } from '../../../src/fronts/space.js'
import type { Tally } from '../../../src/run/tally.js'
import type { BoundSet } from '../../../src/search.js'
import type { SearchState } from './state.js'

/** Counts and traces the nodes of a search, and what becomes of them. Nodes go by their numbers in the trace. */
export class NodeLog<A> {
  /** The archive's, on arrival at the current node. */
  private version = 0

  constructor(
    private readonly state: SearchState<A>,
    private readonly tally: Tally,
  ) {}

  arrive(): void {
    this.version = this.state.archive.version
  }

  root(bound: BoundSet<A>): number {
    return this.tally.trace?.root(bound) ?? 0
  }

  branch(parent: number, variable: number, value: number, bound?: Rows<A>): number {
    this.tally.nodes++
    return this.tally.trace?.branch(this.state.problem, parent, [variable, [value]], bound) ?? 0
  }

  /** Goes down to a child. True if it is still to be bounded; a dead end or a complete assignment is dealt with here. */
  assign(parent: number, variable: number, value: number): boolean {
    const { state } = this
    this.arrive()
    if (!state.assign(variable, value)) return this.fail(this.branch(parent, variable, value))
    return !state.isComplete || this.offer(this.branch(parent, variable, value, this.total()))
  }

  /** Offers the complete assignment at the current node. */
  offer(node: number): false {
    const { archive, settled, depth, assignment } = this.state
    this.arrive()
    archive.offer(settled, depth, assignment)
    return this.close(node, this.total())
  }

  /** Ends a node that the archive cuts. It is a leaf if it has first given a solution. */
  close(node: number, bound?: Rows<A>): false {
    const { tally } = this
    const { archive } = this.state
    if (archive.version > this.version) tally.trace?.leaf(node)
    else {
      tally.cuts++
      tally.trace?.cutBy(archive, node, bound)
    }
    return false
  }

  fail(node: number): false {
    this.tally.cuts++
    this.tally.trace?.cut(node, 'infeasible')
    return false
  }

  /** The value of the complete assignment, if it is traced. */
  private total(): Rows<A> | undefined {
    const { settled, depth } = this.state
    const total = this.tally.trace && settled.space.rows(1)
    total?.push(settled, depth)
    return total
  }
}
