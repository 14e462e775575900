import { NO_WITNESS, Witnesses } from '../../../src/fronts/witnesses.js'
import { literalOffsets, literalVariables } from '../../../src/problem/problem.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import type { DenseTable } from '../../relaxations/elimination/dense-tables.js'
import type { PseudoNode } from './pseudo-tree.js'

const BYTES_PER_MEMO = 120
/** In place of a witness: the cost is only a lower bound. */
const UNSOLVED = 2 ** 31 - 1

interface Memo {
  cost: number
  witness: number
}

/** The search of one subproblem. A variable is open at most once, so each has one frame for the whole run. */
class OrFrame {
  readonly memos = new Map<number, Memo>()
  key = 0
  /** The best cost so far, or the ceiling while `witness` is `UNSOLVED`. */
  best = 0
  witness = UNSOLVED
  /** The least bound of the values that were given up, which is what a failure proves. */
  floor = Infinity
  /** By value: its cost with its children's bounds, or `Infinity` once tried; and each child's bound. */
  readonly totals: Float64Array
  readonly bounds: Float64Array
  /** The value being tried: its total so far, its next child, and the witnesses of those before. */
  total = 0
  child = 0
  /** The numbers in the trace of the node above it, and of the value being tried. */
  above = 0
  traced = 0
  readonly solved: Int32Array

  constructor(
    readonly node: PseudoNode,
    size: number,
  ) {
    this.totals = new Float64Array(size)
    this.bounds = new Float64Array(size * node.children.length)
    this.solved = new Int32Array(node.children.length)
  }
}

/**
 * Branch and bound that solves independent subproblems one by one, and remembers each by its context. It is not a
 * `TreeSearch`, whose nodes are whole subproblems and return no cost; on a sparse pedigree that takes nine times as long.
 */
export class AndOrSearch<A> {
  private readonly frames: OrFrame[]
  private readonly assignment: Int32Array
  private readonly offsets: Int32Array
  private readonly variables: Int32Array
  private readonly witnesses = new Witnesses()
  private memosLeft: number

  constructor(
    private readonly run: Run<A>,
    nodes: readonly PseudoNode[],
  ) {
    const { sizes } = run.problem
    this.frames = nodes.map((node) => new OrFrame(node, sizes[node.variable]))
    this.assignment = new Int32Array(sizes.length)
    this.offsets = literalOffsets(sizes)
    this.variables = literalVariables(this.offsets)
    this.memosLeft = Math.min(run.memory.bytes / 2, run.pace.thresholds.memoBytes) / BYTES_PER_MEMO
  }

  sum(tables: readonly DenseTable[]): number {
    const { assignment } = this
    const { sizes } = this.run.problem
    let total = 0
    for (let t = 0; t < tables.length; t++) {
      const { scope, data } = tables[t]
      let cell = 0
      for (let i = 0; i < scope.length; i++) cell = cell * sizes[scope[i]] + assignment[scope[i]]
      total += data[cell]
      this.run.pace.work += 1 + (scope.length >> 1)
    }
    return total
  }

  /** The least cost of a root's subproblem, whose values it writes; `Infinity` if none is below the ceiling. */
  *solve(root: PseudoNode, ceiling: number, solution: Int32Array): Steps<number> {
    const { frames, run } = this
    const top = frames[root.variable]
    top.above = run.tally.trace?.root() ?? 0
    this.open(top, ceiling)
    for (let frame: OrFrame | undefined = top; frame;) {
      frame = this.step(frame)
      if (!run.pace.due(10)) continue
      run.memory.require(this.witnesses.bytes, 'AND/OR search')
      yield
    }
    if (top.witness === UNSOLVED) return Infinity
    const { variables } = this
    this.witnesses.forEachChoice(top.witness, (literal) => {
      solution[variables[literal]] = literal - this.offsets[variables[literal]]
    })
    return top.best
  }

  private open(frame: OrFrame, ceiling: number): void {
    const { variable, tables, children } = frame.node
    this.run.tally.nodes++
    frame.best = ceiling
    frame.witness = UNSOLVED
    frame.floor = frame.total = Infinity
    for (let value = 0; value < frame.totals.length; value++) {
      this.assignment[variable] = value
      let total = this.sum(tables)
      for (let c = 0; c < children.length && total < Infinity; c++) {
        total += frame.bounds[value * children.length + c] = this.sum(children[c].messages)
      }
      frame.totals[value] = total
    }
  }

  /** Moves one frame on, and returns the frame to go on with. */
  private step(frame: OrFrame): OrFrame | undefined {
    const { variable, children } = frame.node
    if (frame.total >= frame.best) return this.nextValue(frame) ? frame : this.close(frame)
    if (frame.child === children.length) {
      frame.best = frame.total
      if (children.length === 0) this.run.tally.trace?.leaf(frame.traced)
      frame.witness = Witnesses.of(this.offsets[variable] + this.assignment[variable])
      for (const witness of frame.solved) frame.witness = this.witnesses.join(frame.witness, witness)
      return frame
    }
    const below = this.frames[children[frame.child].variable]
    const ceiling =
      frame.best - (frame.total - frame.bounds[this.assignment[variable] * children.length + frame.child])
    const memo = below.node.recurs ? below.memos.get((below.key = this.keyOf(below.node))) : undefined
    if (memo && (memo.witness !== UNSOLVED || memo.cost >= ceiling))
      return this.take(frame, memo.cost, memo.witness)
    below.above = frame.traced
    this.open(below, ceiling)
    return below
  }

  private nextValue(frame: OrFrame): boolean {
    const { totals } = frame
    let value = 0
    for (let other = 1; other < totals.length; other++) if (totals[other] < totals[value]) value = other
    frame.floor = Math.min(frame.floor, frame.total)
    frame.total = totals[value]
    totals[value] = Infinity
    frame.child = 0
    this.assignment[frame.node.variable] = value
    if (frame.total === Infinity) return false
    const { tally, problem } = this.run
    frame.traced = tally.trace?.branch(problem, frame.above, [frame.node.variable, [value]]) ?? 0
    if (frame.total < frame.best) return true
    tally.cuts++
    tally.trace?.cut(frame.traced, 'bound')
    return false
  }

  private close(frame: OrFrame): OrFrame | undefined {
    const { node, witness } = frame
    const cost = witness === UNSOLVED ? Math.min(frame.floor, frame.total) : frame.best
    if (node.recurs && this.memosLeft-- > 0) frame.memos.set(frame.key, { cost, witness })
    return node.parent && this.take(this.frames[node.parent.variable], cost, witness)
  }

  /** Puts a child's cost in the place of its bound. An unsolved child's is high enough to end the value. */
  private take(frame: OrFrame, cost: number, witness: number): OrFrame {
    const { variable, children } = frame.node
    frame.total += cost - frame.bounds[this.assignment[variable] * children.length + frame.child]
    frame.solved[frame.child++] = witness === UNSOLVED ? NO_WITNESS : witness
    return frame
  }

  private keyOf({ context }: PseudoNode): number {
    let key = 0
    for (let i = 0; i < context.length; i++)
      key = key * this.run.problem.sizes[context[i]] + this.assignment[context[i]]
    return key
  }
}
