import { fit, SetAlgebra, type Window } from '../../../src/fronts/set-algebra.js'
import type { Rows } from '../../../src/fronts/space.js'
import { Witnesses } from '../../../src/fronts/witnesses.js'
import { FORBIDDEN } from '../../../src/problem/terms.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { StateDominance } from './dominance.js'
import { valuesRuledOut } from '../search/exchange.js'
import type { CompletionBound } from './completion-bound.js'
import { KeyTable, Layer } from './layer.js'
import type { Transitions } from './transitions.js'
import { grown } from '../../../src/growth.js'

type LayerWindow = Window & { readonly finished: readonly number[] }

export interface Widths {
  /** The most rows in a layer while nothing has been left out. */
  readonly exactUpTo: number
  /** The rows kept in each layer after that; 0 gives up instead. */
  readonly cutTo: number
}

/** An edge is its parent state, its value, and the next edge into the same child. */
const EDGE = 3
const ROWS_AT_ONCE = 2048
/** Dominance rests for a few layers after one in which it dropped less than this share of the rows. */
const WORTHWHILE_DOMINANCE = 0.3
const LONGEST_REST = 6

/** Sweeps the variables once, keeping for each subproblem the partial results that nothing covers. */
export class Pass<A> {
  /** How many solutions the archive took from the last sweep. */
  found = 0
  private layer: Layer<A>
  private next: Layer<A>
  private readonly children: KeyTable
  private readonly child: Int32Array
  private edges: Int32Array = new Int32Array(0)
  private firstEdges: Int32Array = new Int32Array(0)
  /** What each edge adds to a value. */
  private readonly deltas: Rows<A>
  private readonly sets: SetAlgebra<A>
  private readonly dominance: StateDominance<A>
  private readonly witnesses: Witnesses

  constructor(
    private readonly run: Run<A>,
    private readonly transitions: Transitions<A>,
    private readonly completion: CompletionBound<A>,
  ) {
    const { keyWidth, space, restrictions } = transitions
    this.layer = new Layer(keyWidth, space.rows())
    this.next = new Layer(keyWidth, space.rows())
    this.children = new KeyTable(keyWidth)
    this.child = new Int32Array(keyWidth)
    this.deltas = space.rows()
    this.witnesses = new Witnesses(run.pace.thresholds.witnesses)
    this.sets = new SetAlgebra(space, run.pace)
    this.dominance = new StateDominance(restrictions.words, space.width, run.pace)
  }

  /** Offers the solutions that it reaches; true if it left nothing out. */
  *sweep({ exactUpTo, cutTo }: Widths): Steps<boolean> {
    const { run, transitions, completion } = this
    yield* completion.startPass()
    let [exact, depth, rest, lastRest] = [true, 0, 0, 0]
    const { offsets } = transitions.nogoods
    const isOut = valuesRuledOut(run.findings, offsets)
    this.found = 0
    this.start()
    for (const window of transitions.windows()) {
      if (this.layer.count === 0) break
      yield* this.branch(depth, isOut.subarray(offsets[transitions.order[depth]]))
      if (completion.prepareLayer) yield* completion.prepareLayer(depth + 1)
      completion.enterLayer(depth + 1)
      yield* this.merge(window)
      const { layer } = this
      const width = exact ? exactUpTo : cutTo
      const before = layer.rows.length
      if (transitions.restrictions.words > 0 && layer.count > 1 && (--rest < 0 || before > width)) {
        yield* this.dominance.prune(layer)
        rest =
          layer.rows.length > (1 - WORTHWHILE_DOMINANCE) * before
            ? (lastRest = Math.min(lastRest + 1, LONGEST_REST))
            : (lastRest = 0)
      }
      if (layer.rows.length > width) {
        if (cutTo === 0) return false
        layer.drop(yield* completion.beyond(layer, cutTo))
        exact = false
      }
      run.tally.trace?.layer(run.problem, transitions.order[depth], layer.count, layer.rows.length)
      this.record(transitions.order[depth++])
      run.tally.nodes += layer.count
      run.tally.peak('widestLayer', layer.rows.length)
      this.checkMemory()
      if (run.pace.due(100)) yield
    }
    yield* this.offer()
    completion.endPass()
    return exact
  }

  private checkMemory(): void {
    const held = [this.layer, this.next, this.children, this.deltas, this.dominance, this.witnesses]
    this.run.memory.require(
      held.reduce((sum, { bytes }) => sum + bytes, this.edges.byteLength),
      'the decision diagram',
    )
  }

  private start(): void {
    const { layer } = this
    const { space, values } = this.run.problem
    layer.clear()
    layer.rows.pushValue(space.algebra.empty)
    for (const term of this.transitions.constants) {
      const row = term.at(new Int32Array(0))
      if (row === FORBIDDEN) return layer.clear()
      space.concat(layer.rows, 0, layer.rows, 0, values, row)
    }
    layer.close(this.child.fill(0), 0)
  }

  /** Finds the child of each state under each value, but those that are out, and lists the edges into each child. */
  private *branch(depth: number, isOut: Uint8Array): Steps {
    const { layer, children, child, deltas, transitions } = this
    const size = this.run.problem.sizes[transitions.order[depth]]
    const most = layer.count * size
    this.run.memory.require(most * (32 + 4 * layer.keyWidth), 'the decision diagram')
    children.clear(most)
    deltas.length = 0
    const edges = (this.edges = grown(this.edges, EDGE * most))
    const firstEdges = (this.firstEdges = grown(this.firstEdges, most).fill(-1, 0, most))
    const work = size * transitions.cost(depth)
    for (let state = 0; state < layer.count; state++) {
      for (let value = 0; value < size; value++) {
        const edge = deltas.length
        if (
          isOut[value] ||
          !transitions.advance(depth, layer.keys, state * layer.keyWidth, value, child, deltas)
        )
          continue
        const target = children.numberOf(child)
        edges[EDGE * edge] = state
        edges[EDGE * edge + 1] = value
        edges[EDGE * edge + 2] = firstEdges[target]
        firstEdges[target] = edge
      }
      if (this.run.pace.due(work)) yield
    }
  }

  /** Gives each child the uncovered rows of its edges, and makes the children the current layer. */
  private *merge(window: LayerWindow): Steps {
    const { layer, next, children, edges, firstEdges, sets, completion } = this
    const { pace } = this.run
    const { rows } = next
    next.clear()
    for (let target = 0; target < children.count; target++) {
      const first = rows.length
      completion.enterState(children.keys, target * next.keyWidth)
      for (let edge = firstEdges[target]; edge >= 0; edge = edges[EDGE * edge + 2]) {
        const end = layer.starts[edges[EDGE * edge] + 1]
        for (let from = layer.starts[edges[EDGE * edge]]; from < end; from += ROWS_AT_ONCE) {
          if (!pace.due(this.follow(edge, from, Math.min(end, from + ROWS_AT_ONCE), window))) continue
          this.checkMemory()
          yield
        }
      }
      if (sets.isLong(rows.length - first, 1)) yield* sets.reducing(rows, first)
      else sets.reduce(rows, first)
      next.close(children.keys, target * next.keyWidth)
    }
    this.layer = next
    this.next = layer
  }

  /** Carries some rows of an edge's parent along it, and returns the work that it took. */
  private follow(edge: number, from: number, to: number, window: LayerWindow): number {
    const { deltas, completion } = this
    const parents = this.layer.rows
    const { rows } = this.next
    const { finished } = window
    const most = rows.length + to - from
    rows.reserve(most)
    for (let parent = from; parent < to; parent++) {
      const row = rows.length
      rows.space.concat(rows, row, parents, parent, deltas, edge)
      if (!fit(rows, row, window)) continue
      for (let i = 0; i < finished.length; i++) rows.lanes[row * rows.stride + finished[i]] = 0
      if (!completion.admits(rows, row)) continue
      rows.tags[2 * row] = parents.tags[2 * parent]
      rows.tags[2 * row + 1] = this.edges[EDGE * edge + 1]
      rows.length++
    }
    this.run.tally.cuts += most - rows.length
    return 10 * (to - from)
  }

  /** Extends each row's witness by its value. A first value is not recorded, since decoding starts from those. */
  private record(variable: number): void {
    const { tags, length } = this.layer.rows
    const offset = this.transitions.nogoods.offsets[variable]
    for (let row = 0; row < length; row++) {
      const value = tags[2 * row + 1]
      if (value > 0) tags[2 * row] = this.witnesses.join(tags[2 * row], Witnesses.of(offset + value))
    }
    this.witnesses.collect(this.layer.rows)
  }

  private *offer(): Steps {
    const { archive, pace, problem } = this.run
    const { offsets, variables } = this.transitions.nogoods
    const { rows } = this.layer
    const assignment = new Int32Array(problem.sizes.length)
    for (let row = 0; row < rows.length; row++) {
      if (pace.due(archive.cost + assignment.length)) yield
      if (archive.cuts(rows, row)) continue
      assignment.fill(0)
      this.witnesses.forEachChoice(rows.tags[2 * row], (literal) => {
        assignment[variables[literal]] = literal - offsets[variables[literal]]
      })
      if (archive.offer(rows, row, assignment)) this.found++
    }
  }
}
