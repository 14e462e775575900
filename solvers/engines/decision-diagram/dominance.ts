import type { Pace, Steps } from '../../../src/run/pace.js'
import { type Layer } from './layer.js'
import { grown } from '../../../src/growth.js'

const LEAF_SIZE = 6
const SAMPLE = 15
const CANDIDATE_BITS = 12

/**
 * Marks each row that a row of a freer state covers. The states go into a tree split by single bits, whose
 * nodes hold the bits that all their states share and the least of each lane, so that most are never compared.
 */
export class StateDominance<A> {
  private states: Int32Array = new Int32Array(0)
  /** For each node: its range of `states`, and its first child or 0. The second child follows the first. */
  private nodes: Int32Array = new Int32Array(0)
  private shared: Int32Array = new Int32Array(0)
  private corners = new Float64Array(0)
  private stack: Int32Array = new Int32Array(0)
  private readonly varying: Int32Array
  private readonly worst: Float64Array
  private marked = new Uint8Array(0)
  private layer!: Layer<A>

  /** @param words The leading words of a key that are bits; the others must be equal. */
  constructor(
    private readonly words: number,
    laneCount: number,
    private readonly pace: Pace,
  ) {
    this.varying = new Int32Array(words)
    this.worst = new Float64Array(laneCount)
  }

  get bytes(): number {
    return this.states.byteLength + this.nodes.byteLength + this.shared.byteLength + this.corners.byteLength
  }

  /** Drops the dominated rows of a layer. */
  *prune(layer: Layer<A>): Steps {
    this.layer = layer
    this.marked = new Uint8Array(layer.rows.length)
    this.states = grown(this.states, layer.count)
    this.stack = grown(this.stack, 32 * this.words + 2)
    for (let state = 0; state < layer.count; state++) this.states[state] = state
    this.nodes = grown(this.nodes, 3)
    this.nodes.set([0, layer.count, 0])
    let count = 1
    for (let node = 0; node < count; node++) {
      if (this.split(node, count)) count += 2
      if (this.pace.due(0)) yield
    }
    this.fillCorners(count)
    for (let i = 0; i < layer.count; i++) if (this.pace.due(this.query(this.states[i]))) yield
    layer.rows.space.noteFront(layer.rows.length)
    layer.drop(this.marked)
  }

  private split(node: number, child: number): boolean {
    const { words, states, varying } = this
    const { keys, keyWidth } = this.layer
    const [from, to] = [this.nodes[3 * node], this.nodes[3 * node + 1]]
    const shared = (this.shared = grown(this.shared, (node + 1) * words))
    for (let w = 0; w < words; w++) {
      let [all, any] = [-1, 0]
      for (let i = from; i < to; i++) {
        const bits = keys[states[i] * keyWidth + w]
        all &= bits
        any |= bits
      }
      shared[node * words + w] = all
      varying[w] = any & ~all
    }
    this.pace.work += (to - from) * words
    const bit = to - from > LEAF_SIZE ? this.evenestBit(node, from, to) : -1
    if (bit < 0) return false
    let middle = from
    for (let i = from; i < to; i++) {
      const state = states[i]
      if (keys[state * keyWidth + (bit >> 5)] & (1 << (bit & 31))) continue
      states[i] = states[middle]
      states[middle++] = state
    }
    const nodes = (this.nodes = grown(this.nodes, 3 * child + 6))
    nodes[3 * node + 2] = child
    nodes[3 * child] = from
    nodes[3 * child + 1] = nodes[3 * child + 3] = middle
    nodes[3 * child + 4] = to
    nodes[3 * child + 2] = nodes[3 * child + 5] = 0
    return true
  }

  /** Of a few bits that vary, the one that halves a sample best; -1 when none varies. */
  private evenestBit(node: number, from: number, to: number): number {
    const { words, states, varying } = this
    const { keys, keyWidth } = this.layer
    const samples = Math.min(SAMPLE, to - from)
    const gap = Math.floor((to - from) / samples)
    let [best, least] = [-1, Infinity]
    for (
      let tried = 0, idle = 0, w = node % words;
      tried < CANDIDATE_BITS && idle < words && least > 1;
      w = (w + 1) % words
    ) {
      if (varying[w] === 0) {
        idle++
        continue
      }
      const mask = varying[w] & -varying[w]
      varying[w] ^= mask
      let ones = 0
      for (let i = 0; i < samples; i++) if (keys[states[from + i * gap] * keyWidth + w] & mask) ones++
      const skew = Math.abs(2 * ones - samples)
      if (skew < least) [best, least] = [32 * w + 31 - Math.clz32(mask), skew]
      idle = 0
      tried++
    }
    return best
  }

  private fillCorners(count: number): void {
    const { nodes, states } = this
    const { starts, rows } = this.layer
    const { lanes, stride } = rows
    if (this.corners.length < count * stride) this.corners = new Float64Array(2 * count * stride)
    const { corners } = this
    for (let node = count - 1; node >= 0; node--) {
      const child = nodes[3 * node + 2]
      for (let k = 0; k < stride; k++) {
        let least = child
          ? Math.min(corners[child * stride + k], corners[(child + 1) * stride + k])
          : Infinity
        for (let i = nodes[3 * node]; !child && i < nodes[3 * node + 1]; i++) {
          for (let row = starts[states[i]]; row < starts[states[i] + 1]; row++)
            least = Math.min(least, lanes[row * stride + k])
        }
        corners[node * stride + k] = least
      }
    }
  }

  /** Notes the most of each lane over the state's unmarked rows; false when it has none. */
  private measure(state: number): boolean {
    const { worst, marked } = this
    const { starts, rows } = this.layer
    const { lanes, stride } = rows
    let any = false
    for (let row = starts[state]; row < starts[state + 1]; row++) {
      if (marked[row]) continue
      for (let k = 0; k < stride; k++)
        if (!any || lanes[row * stride + k] > worst[k]) worst[k] = lanes[row * stride + k]
      any = true
    }
    return any
  }

  /** Marks the dominated rows of one state, and returns the work that it took. */
  private query(state: number): number {
    const { words, nodes, shared, corners, stack, states, worst } = this
    const { keys, keyWidth } = this.layer
    const at = state * keyWidth
    const stride = worst.length
    this.measure(state)
    let [top, work] = [1, 0]
    stack[0] = 0
    search: while (top > 0) {
      const node = stack[--top]
      work += 4
      for (let k = 0; k < stride; k++) if (corners[node * stride + k] > worst[k]) continue search
      for (let w = 0; w < words; w++) if (shared[node * words + w] & ~keys[at + w]) continue search
      const child = nodes[3 * node + 2]
      if (child) {
        // The half with the bit is nearer to this state, and so likelier to hold a cover.
        stack[top++] = child
        stack[top++] = child + 1
        continue
      }
      leaf: for (let i = nodes[3 * node]; i < nodes[3 * node + 1]; i++) {
        const other = states[i] * keyWidth
        work += 2
        for (let w = 0; w < words; w++) if (keys[other + w] & ~keys[at + w]) continue leaf
        for (let w = words; w < keyWidth; w++) if (keys[other + w] !== keys[at + w]) continue leaf
        if (other !== at && this.markCovered(states[i], state) && !this.measure(state)) return work
      }
    }
    return work
  }

  /** True if it marked any row. */
  private markCovered(freer: number, state: number): boolean {
    const { marked } = this
    const { starts, rows } = this.layer
    const { space, lanes, stride } = rows
    const [from, to] = [starts[freer], starts[freer + 1]]
    const isStaircase = !space.opaque && stride === 2
    let any = false
    for (let row = starts[state], step = from; row < starts[state + 1]; row++) {
      if (marked[row]) continue
      if (isStaircase) {
        while (step < to && lanes[2 * step] <= lanes[2 * row]) step++
        if (step > from && lanes[2 * step - 1] <= lanes[2 * row + 1]) marked[row] = 1
      } else
        for (let i = from; i < to && !marked[row]; i++) if (space.covers(rows, i, rows, row)) marked[row] = 1
      any ||= marked[row] === 1
    }
    const size = starts[state + 1] - starts[state]
    this.pace.work += isStaircase ? size + to - from : size * (to - from)
    return any
  }
}
