import { Rows } from '../../../src/fronts/space.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { type Bound, type BoundSet, isPending } from '../../../src/search.js'
import { type Brancher, TreeSearch } from '../../kernel/tree-search.js'
import { NodeLog } from './node-log.js'
import type { SearchState } from './state.js'

export interface Strategy<A> {
  readonly bound: Bound<A>
  readonly nextVariable: () => number
  readonly orderValues?: (variable: number, values: readonly number[]) => readonly number[]
  /** Every value, in the order to try them. When given, a value is bounded only when its turn comes. */
  readonly fixedValues?: (variable: number) => readonly number[]
  /** Called at a node once all its children are explored or cut. */
  readonly onExplored?: () => void
}

/** A value not yet explored. Its bound is rows `from` up to `to` of the stack of bounds; none when unknown. */
interface Child {
  readonly variable: number
  readonly value: number
  readonly from: number
  readonly to: number
  /** The height of the stack with its siblings' bounds on it. */
  top: number
  rank: number
  /** Its number in the trace. */
  readonly node: number
}

/** Branch and bound in any algebra: bound each value of a variable, then explore the best first. */
export class DepthFirstSearch<A> implements Brancher<Child> {
  readonly explored?: () => void
  private readonly tree: TreeSearch<Child>
  private readonly bounds: Rows<A>
  private root?: Rows<A>
  private started = false
  private readonly log: NodeLog<A>
  private node = 0

  constructor(
    private readonly state: SearchState<A>,
    private readonly strategy: Strategy<A>,
    private readonly run: Pick<Run<A>, 'pace' | 'tally'>,
  ) {
    this.explored = strategy.onExplored
    this.tree = new TreeSearch(state.store, this)
    this.log = new NodeLog(state, run.tally)
    this.bounds = state.problem.space.rows()
  }

  /** With the archive's solutions, covers every optimal value. */
  openBound(): BoundSet<A> {
    // With a cap on solutions, cut branches may hold optimal values too.
    if (!this.started || this.state.archive.count < Infinity) return this.root
    const open = this.bounds.space.rows()
    for (const { from, to } of this.tree.frontier) {
      if (from === to) return this.root
      open.append(this.bounds, from, to)
    }
    return open
  }

  /** Explores everything below the state's current node, which must have been propagated. */
  *explore(): Steps {
    this.log.arrive()
    const pending = this.strategy.bound.evaluate()
    const root = isPending(pending) ? yield* pending : pending
    this.node = this.log.root(root)
    // A bound may be empty because the archive wants nothing more, which under a cap says nothing of the optima.
    if (root && (root.length > 0 || this.state.archive.count === Infinity))
      (this.root = this.bounds.space.rows()).append(root)
    if (this.isOpen(root)) yield* this.tree.depthFirst()
    this.started = true
    this.strategy.bound.finish?.()
  }

  private isOpen(bound: BoundSet<A>): boolean {
    return !bound || !this.state.archive.cutsAll(bound) || this.log.close(this.node, bound)
  }

  take({ variable, value, from, to, top, node }: Child): boolean | Steps<boolean> {
    const { state, bounds, log } = this
    this.started = true
    this.node = node
    log.arrive()
    bounds.length = top
    if (from < to && state.archive.cutsAll(bounds, from, to)) return log.close(node)
    if (!state.assign(variable, value)) return log.fail(node)
    // Bounds keep state by depth, so the child is evaluated again on the way down.
    const bound = this.strategy.bound.evaluate()
    return isPending(bound) ? this.isOpenAfter(bound) : this.isOpen(bound)
  }

  private *isOpenAfter(pending: Steps<BoundSet<A>>): Steps<boolean> {
    return this.isOpen(yield* pending)
  }

  /** The values of the next variable that survive their bounds. */
  *branch(): Steps<Child[] | undefined> {
    const { state, bounds, strategy, run, log, node: parent } = this
    const { archive, store } = state
    if (state.isComplete) return void log.offer(parent)
    const variable = strategy.nextVariable()
    const children: Child[] = []
    const fixed = strategy.fixedValues?.(variable)
    if (fixed) {
      for (const value of fixed) {
        if (!store.allows(variable, value)) continue
        const node = log.branch(parent, variable, value)
        children.push({ variable, value, from: 0, to: 0, top: 0, rank: 0, node })
      }
      if (run.pace.due(20)) yield
      return children
    }
    const { level } = store
    for (let value = store.next(variable, -1); value >= 0; value = store.next(variable, value)) {
      store.save()
      if (log.assign(parent, variable, value)) {
        const pending = strategy.bound.evaluate()
        const bound = isPending(pending) ? yield* pending : pending
        const node = log.branch(parent, variable, value, bound)
        const from = bounds.length
        for (let row = 0; bound && row < bound.length; row++)
          if (!archive.cuts(bound, row)) bounds.push(bound, row)
        if (!bound || from < bounds.length)
          children.push({ variable, value, from, to: bounds.length, top: 0, rank: 0, node })
        else log.close(node, bound)
      }
      store.restore(level)
      if (run.pace.due(20 + archive.cost)) yield
    }
    for (const child of children) child.top = bounds.length
    return this.ordered(variable, children)
  }

  private ordered(variable: number, children: Child[]): Child[] {
    if (children.length <= 1) return children
    for (const child of children) child.rank = this.rank(child, children)
    children.sort((a, b) => a.rank - b.rank)
    const wanted = this.strategy.orderValues?.(
      variable,
      children.map(({ value }) => value),
    )
    if (!wanted) return children
    // A heuristic only orders: a value that it leaves out is still explored, last.
    const places = new Map(wanted.map((value, place) => [value, place]))
    return children.sort(
      (a, b) => (places.get(a.value) ?? wanted.length) - (places.get(b.value) ?? wanted.length),
    )
  }

  /** Lower is more promising: the least sum of lanes, or else the number of siblings that look better. */
  private rank({ from, to }: Child, siblings: readonly Child[]): number {
    const { space, lanes, stride } = this.bounds
    if (from === to) return 0
    if (space.opaque) {
      return siblings.filter(
        (other) => other.from < other.to && space.better(this.bounds, other.from, this.bounds, from),
      ).length
    }
    let least = Infinity
    for (let row = from; row < to; row++) {
      let sum = 0
      for (let k = 0; k < stride; k++) sum += lanes[row * stride + k]
      least = Math.min(least, sum)
    }
    return least
  }
}
