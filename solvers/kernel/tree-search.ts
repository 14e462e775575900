import { Heap } from '../../src/heap.js'
import type { Steps } from '../../src/run/pace.js'
import type { TreeTrace } from '../../src/run/trace.js'
import type { Reversible } from './trail.js'

/** What a tree search needs to know of its tree. `D` is a decision, which leads from a node to a child. */
export interface Brancher<D extends object> {
  /** Decisions that divide the current node, the first to try first; undefined at a leaf, which it offers. */
  branch(): Steps<readonly D[] | undefined>
  /** Goes down to a child; false at a dead end. */
  take(decision: D): boolean | Steps<boolean>
  /** Called back at a node once all its children are explored or cut. */
  explored?(): void
}

/** A tree whose nodes can be ranked by one number, a cost. */
export interface RankedBrancher<D extends object> extends Brancher<D> {
  /** No solution below the current node costs less. */
  readonly bound: number
  /** Only costs below this are wanted. */
  ceiling(): number
  /** Goes from the root to a node in one step; false at a dead end. */
  replay(decisions: readonly D[]): Steps<boolean>
}

/** A node, as the decisions that lead to it. Without a decision, it marks the end of its parent's children. */
interface Branch<D> {
  readonly decision?: D
  readonly parent?: Branch<D>
  /** The level and the bound at its parent. */
  readonly level: number
  readonly bound: number
  /** Its parent's number in the trace. */
  readonly from: number
}

/** Probes grow and shrink to keep the share of nodes spent on replaying decisions between these. */
const LEAST_REPLAY = 0.05
const MOST_REPLAY = 0.1
const LONGEST_PROBE = 16_384
const BYTES_PER_OPEN_NODE = 300

/** Branch and bound on an explicit stack: depth-first, or by depth-first probes from the best open node. */
export class TreeSearch<D extends object> {
  /** The branches put off by the current probe. The next is the last. */
  private readonly pending: Branch<D>[] = []
  /** The branches that earlier probes left. */
  private readonly open = new Heap<Branch<D> | undefined>()
  /** The node whose children are not yet pending. */
  private active?: Branch<D>
  private activeBound = -Infinity
  private nodes = 0
  /** The current node's number in the trace. */
  private traced = 0

  constructor(
    private readonly state: Reversible,
    private readonly brancher: Brancher<D>,
    private readonly trace?: TreeTrace<D>,
  ) {}

  /** In a depth-first search below its root, the last decision of each node that is still to be explored. */
  get frontier(): D[] {
    return [this.active, ...this.pending].flatMap((branch) => branch?.decision ?? [])
  }

  /** In a best-first search, no cost below this is left to find. */
  get bound(): number {
    const least = Math.min(this.activeBound, this.open.leastKey)
    return this.pending.reduce((low, { bound }) => Math.min(low, bound), least)
  }

  /** Explores everything below the current node, and comes back to it. */
  *depthFirst(): Steps {
    const { level } = this.state
    this.traced = this.trace?.root() ?? 0
    yield* this.probe(undefined, Infinity)
    this.state.restore(level)
  }

  /**
   * Hybrid best-first search (Allouche and others), so that the global bound rises while solutions keep coming.
   * @param bytes Once the open nodes take this much, probes run to their end.
   */
  *bestFirst(ranked: RankedBrancher<D>, bytes: number): Steps {
    const { open, state, trace } = this
    const { level } = state
    open.push(ranked.bound, undefined)
    for (let patience = 1, replayed = 0; open.leastKey < ranked.ceiling();) {
      this.activeBound = open.leastKey
      const start = open.pop()
      const decisions: D[] = []
      for (let step = start; step?.decision; step = step.parent) decisions.push(step.decision)
      replayed += decisions.length
      state.save()
      if (trace) this.traced = start?.decision ? trace.branch(start.from, start.decision) : trace.root()
      if (yield* ranked.replay(decisions))
        yield* this.probe(start, open.size * BYTES_PER_OPEN_NODE < bytes ? patience : Infinity, ranked)
      else trace?.cut(this.traced)
      for (const branch of this.pending.splice(0)) open.push(branch.bound, branch)
      state.restore(level)
      if (replayed > MOST_REPLAY * this.nodes) patience = Math.min(2 * patience, LONGEST_PROBE)
      else if (replayed < LEAST_REPLAY * this.nodes) patience = Math.ceil(patience / 2)
    }
  }

  /** Goes depth-first from the current node until it has backtracked more than `patience` times. */
  private *probe(start: Branch<D> | undefined, patience: number, ranked?: RankedBrancher<D>): Steps {
    const { state, brancher, pending, trace } = this
    this.active = start
    for (let isAlive = true, backtracks = 0; ;) {
      if (isAlive && ranked) this.activeBound = Math.max(this.activeBound, ranked.bound)
      const decisions: readonly D[] | undefined = isAlive ? yield* brancher.branch() : undefined
      if (isAlive && !decisions) trace?.leaf(this.traced)
      if (decisions) this.putOff(decisions, ranked && this.active)
      else if (++backtracks > patience) return
      const next = (this.active = pending.pop())
      if (!next) return
      state.restore(next.level)
      this.activeBound = next.bound
      isAlive = false
      if (!next.decision) brancher.explored?.()
      else if (!ranked || next.bound < ranked.ceiling()) {
        this.nodes++
        state.save()
        if (trace) this.traced = trace.branch(next.from, next.decision)
        const taken = brancher.take(next.decision)
        isAlive = typeof taken === 'boolean' ? taken : yield* taken
        if (!isAlive) trace?.cut(this.traced)
      }
    }
  }

  private putOff(decisions: readonly D[], parent: Branch<D> | undefined): void {
    const { pending, activeBound: bound, traced: from } = this
    const { level } = this.state
    if (this.brancher.explored) pending.push({ decision: undefined, parent, level, bound, from })
    for (let i = decisions.length - 1; i >= 0; i--)
      pending.push({ decision: decisions[i], parent, level, bound, from })
  }
}
