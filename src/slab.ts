const [FIRST_CHUNK, LARGEST_CHUNK, LARGEST_PIECE] = [256, 2 ** 14, 64]

/** Hands out zeroed typed arrays. Small ones share a buffer, which halves what each costs. */
export class Slab<T extends Int32Array | Float64Array> {
  private chunk: T
  private used = 0

  constructor(private readonly Kind: new (length: number) => T) {
    this.chunk = new Kind(FIRST_CHUNK)
  }

  take(length: number): T {
    if (length > LARGEST_PIECE) return new this.Kind(length)
    if (this.used + length > this.chunk.length) {
      this.chunk = new this.Kind(Math.min(LARGEST_CHUNK, 2 * this.chunk.length))
      this.used = 0
    }
    return this.chunk.subarray(this.used, (this.used += length)) as T
  }
}
