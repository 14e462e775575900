/** A square of bits, for edges that are asked about often. */
export class BitMatrix {
  private readonly words: number
  private readonly bits: Int32Array

  constructor(size: number) {
    this.words = (size + 31) >> 5
    this.bits = new Int32Array(size * this.words)
  }

  has(a: number, b: number): boolean {
    return (this.bits[a * this.words + (b >> 5)] & (1 << b)) !== 0
  }

  add(a: number, b: number): void {
    this.bits[a * this.words + (b >> 5)] |= 1 << b
  }
}
