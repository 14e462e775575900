/**
 * A natural merge sort of row numbers by their lanes, a pass at a time. Fronts arrive sorted, so the union
 * of two is one linear merge.
 */
export class LexicalSort {
  order: Int32Array = new Int32Array(16)
  private spare: Int32Array = new Int32Array(16)
  private runs: Int32Array = new Int32Array(17)
  private runCount = 0
  private lanes: Float64Array = new Float64Array(0)
  private stride = 0

  start(lanes: Float64Array, stride: number, from: number, to: number): void {
    const count = to - from
    if (this.order.length < count) {
      const capacity = Math.ceil(1.25 * count)
      this.order = new Int32Array(capacity)
      this.spare = new Int32Array(capacity)
      this.runs = new Int32Array(capacity + 1)
    }
    this.lanes = lanes
    this.stride = stride
    this.runCount = 0
    for (let i = 0; i < count; i++) {
      this.order[i] = from + i
      if (i === 0 || this.precedes(from + i, from + i - 1)) this.runs[this.runCount++] = i
    }
    this.runs[this.runCount] = count
  }

  get sorted(): boolean {
    return this.runCount <= 1
  }

  private precedes(a: number, b: number): boolean {
    const { lanes, stride } = this
    for (let k = 0; k < stride; k++) {
      const difference = lanes[a * stride + k] - lanes[b * stride + k]
      if (difference !== 0) return difference < 0
    }
    return false
  }

  /** Merges neighbouring runs, keeping equal rows in their order. */
  pass(): void {
    const { order, spare, runs, runCount } = this
    let merged = 0
    for (let run = 0; run < runCount; run += 2) {
      const middle = runs[run + 1]
      const end = runs[Math.min(run + 2, runCount)]
      let i = runs[run]
      let j = middle
      let out = i
      runs[merged++] = i
      while (i < middle && j < end) spare[out++] = this.precedes(order[j], order[i]) ? order[j++] : order[i++]
      while (i < middle) spare[out++] = order[i++]
      while (j < end) spare[out++] = order[j++]
    }
    runs[merged] = runs[runCount]
    this.runCount = merged
    this.order = spare
    this.spare = order
  }
}
