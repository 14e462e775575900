/** The witness that records no choice. */
export const NO_WITNESS = 0

/**
 * The choices behind values, as shared binary trees in one typed array. A negative witness is a single
 * choice, and a positive one joins two others.
 */
export class Witnesses {
  private pairs = new Int32Array(64)
  /** The next witness to give out. Lowering it frees the later ones. */
  length = 1

  get bytes(): number {
    return this.pairs.byteLength
  }

  /** @param choice Any whole number from zero; its meaning is the caller's. */
  static of(choice: number): number {
    return -choice - 1
  }

  join(a: number, b: number): number {
    if (a === NO_WITNESS) return b
    if (b === NO_WITNESS) return a
    if (2 * this.length >= this.pairs.length) {
      const { pairs } = this
      this.pairs = new Int32Array(2 * Math.ceil(0.75 * pairs.length))
      this.pairs.set(pairs)
    }
    this.pairs[2 * this.length] = a
    this.pairs[2 * this.length + 1] = b
    return this.length++
  }

  forEachChoice(witness: number, visit: (choice: number) => void): void {
    const pending = [witness]
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next < 0) visit(-next - 1)
      else if (next > 0) pending.push(this.pairs[2 * next], this.pairs[2 * next + 1])
    }
  }
}
