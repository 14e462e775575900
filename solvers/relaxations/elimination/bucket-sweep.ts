import type { Pace, Steps } from '../../../src/run/pace.js'
import type { Slab } from '../../../src/slab.js'
import type { DenseTable } from './dense-tables.js'

const MOST_BLOCK_SUMS = 256

interface Placed {
  readonly data: Float64Array
  /** The places in the message's scope of the table's variables, less the bucket's own and those of the block. */
  readonly levels: readonly number[]
}

/** A table on some of the block's variables. */
interface InBlock extends Placed {
  /** The entries that those variables span. */
  readonly span: number
  /** For each sum of the block, its entry among those. */
  readonly offsets: Int32Array
}

/**
 * Adds up a bucket's tables, for one tuple of the message's scope after another. Every scope follows one
 * order, with the bucket's variable last, so each table adds a contiguous slice, and only when the last of
 * its other variables changes. A hard table within the message's scope is a guard: the tuples that it forbids
 * are skipped. The last few variables of a large message are done as one block, in flat loops.
 */
export class BucketSweep {
  private readonly radices: number[]
  /** Of the variables before the block. */
  private readonly tuple: number[]
  /** Level `l` holds the sum of the tables that depend on the first `l` variables alone. The block follows. */
  private readonly sums: Float64Array
  private readonly slice: number
  private readonly byLevel: Placed[][]
  private readonly guardsByLevel: Placed[][]
  private readonly inBlock: InBlock[] = []
  private readonly cellsBelow: number[]
  private level = 0
  private cell = 0

  constructor(
    tables: readonly DenseTable[],
    scope: readonly number[],
    variable: number,
    sizes: readonly number[],
    private readonly lanes: number,
    private readonly pace: Pace,
  ) {
    const radices = (this.radices = scope.map((x) => sizes[x]))
    const slice = (this.slice = sizes[variable] * lanes)
    const cellsBelow = (this.cellsBelow = [...radices, 1])
    for (let l = scope.length - 1; l >= 0; l--) cellsBelow[l] *= cellsBelow[l + 1]
    // Laying a block out pays only if it is used several times.
    const most = Math.min(MOST_BLOCK_SUMS / slice, Math.sqrt(cellsBelow[0] / 4))
    let split = scope.length
    while (split > 0 && cellsBelow[split - 1] <= most) split--
    this.tuple = new Array<number>(split).fill(0)
    this.sums = new Float64Array((split + 1 + (split < scope.length ? cellsBelow[split] : 0)) * slice)
    this.byLevel = Array.from({ length: split + 1 }, () => [])
    this.guardsByLevel = this.byLevel.map(() => [])
    for (const { scope: own, data } of tables) {
      const isGuard = !own.includes(variable)
      const levels = (isGuard ? own : own.slice(0, -1)).map((x) => scope.indexOf(x))
      const last = levels.at(-1) ?? -1
      if (last >= split) this.inBlock.push(this.layOut(data, levels, isGuard ? lanes : slice))
      else (isGuard ? this.guardsByLevel : this.byLevel)[last + 1].push({ data, levels })
    }
  }

  /** @param width The table's entries for each tuple of its levels. */
  private layOut(data: Float64Array, levels: readonly number[], width: number): InBlock {
    const { radices, slice, cellsBelow } = this
    const split = this.tuple.length
    const offsets = new Int32Array(cellsBelow[split] * slice)
    for (let i = 0; i < slice; i++) offsets[i] = i % width
    let span = width
    for (let l = radices.length - 1; l >= split; l--) {
      const done = cellsBelow[l + 1] * slice
      const stride = levels.includes(l) ? span : 0
      for (let i = done; i < done * radices[l]; i++) offsets[i] = offsets[i - done] + stride
      if (stride > 0) span *= radices[l]
    }
    return { data, levels: levels.filter((l) => l < split), span, offsets }
  }

  /** For each tuple, the least of each lane over the variable's values. */
  message(slab: Slab<Float64Array>): Steps<Float64Array> {
    return this.sweep(slab.take(this.cellsBelow[0] * this.lanes), false)
  }

  /** For each value of the variable, the least of each lane over the tuples. */
  marginal(): Steps<Float64Array> {
    return this.sweep(new Float64Array(this.slice), true)
  }

  private *sweep(out: Float64Array, marginal: boolean): Steps<Float64Array> {
    const { pace } = this
    out.fill(Infinity)
    this.level = this.cell = 0
    this.tuple.fill(0)
    pace.work += out.length
    while (this.level >= 0) if (pace.due(this.advance(out, marginal))) yield
    return out
  }

  /** Turns the odometer for about a quantum of work, and returns the work. */
  private advance(out: Float64Array, marginal: boolean): number {
    const { slice, tuple, radices, cellsBelow, inBlock } = this
    const split = tuple.length
    const length = cellsBelow[split] * slice
    const from = this.sums.length - length
    let { level, cell } = this
    let work = 0
    while (level >= 0 && work < this.pace.quantum) {
      const feasible = this.allows(level) && this.sumLevel(level)
      work += slice + level
      if (feasible && level < split) {
        tuple[level++] = 0
        continue
      }
      if (feasible) {
        if (split < radices.length) this.sumBlock(from)
        if (marginal) this.lowerMarginal(from, out)
        else this.minimise(from, out, cell * this.lanes)
        work += (length * (1 + inBlock.length)) >> 2
      }
      cell += cellsBelow[level]
      while (level > 0 && ++tuple[level - 1] === radices[level - 1]) level--
      if (level === 0) level = -1
    }
    this.level = level
    this.cell = cell
    return work
  }

  private sumBlock(from: number): void {
    const { sums, slice, inBlock } = this
    for (let i = from; i < sums.length; i++) sums[i] = sums[i - slice]
    for (let t = 0; t < inBlock.length; t++) {
      const { data, levels, span, offsets } = inBlock[t]
      const at = this.indexOf(levels) * span
      for (let i = 0; i < offsets.length; i++) sums[from + i] += data[at + offsets[i]]
    }
  }

  private lowerMarginal(from: number, out: Float64Array): void {
    const { sums, slice } = this
    for (let base = from; base < sums.length; base += slice)
      for (let i = 0; i < slice; i++) if (sums[base + i] < out[i]) out[i] = sums[base + i]
  }

  private minimise(from: number, out: Float64Array, at: number): void {
    const { sums, slice, lanes } = this
    for (let base = from; base < sums.length; base += slice) {
      for (let k = 0; k < lanes; k++) {
        let least = Infinity
        for (let i = k; i < slice; i += lanes) if (sums[base + i] < least) least = sums[base + i]
        out[at++] = least
      }
    }
  }

  private indexOf(levels: readonly number[]): number {
    let at = 0
    for (let i = 0; i < levels.length; i++) at = at * this.radices[levels[i]] + this.tuple[levels[i]]
    return at
  }

  private allows(level: number): boolean {
    const guards = this.guardsByLevel[level]
    for (let t = 0; t < guards.length; t++) {
      if (guards[t].data[this.indexOf(guards[t].levels) * this.lanes] === Infinity) return false
    }
    return true
  }

  /** False when every value of the variable is forbidden. */
  private sumLevel(level: number): boolean {
    const { sums, slice } = this
    const base = level * slice
    const tables = this.byLevel[level]
    if (level === 0) sums.fill(0, 0, slice)
    let source = level === 0 ? 0 : base - slice
    if (tables.length === 0) for (let i = 0; i < slice; i++) sums[base + i] = sums[source + i]
    for (let t = 0; t < tables.length; t++, source = base) {
      const { data, levels } = tables[t]
      const at = this.indexOf(levels) * slice
      for (let i = 0; i < slice; i++) sums[base + i] = sums[source + i] + data[at + i]
    }
    for (let i = 0; i < slice; i += this.lanes) if (sums[base + i] < Infinity) return true
    return false
  }
}
