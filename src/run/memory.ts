import type { Steps } from './pace.js'

export const MEGABYTE = 2 ** 20

/** Thrown by an engine that would pass the memory limit; the driver ends the run as `unproved`. */
export class MemoryExceeded extends Error {}

const megabytes = (bytes: number): string =>
  Number.isFinite(bytes) ? `${Number((bytes / MEGABYTE).toPrecision(3))} MB` : 'more than any machine has'

export class MemoryBudget {
  /** @param meter Where the most that was asked for, and did fit, is kept. */
  constructor(
    readonly bytes: number,
    private readonly meter = { peakBytes: 0 },
  ) {}

  /** Throws `MemoryExceeded` unless `bytes` fit. `what` is the subject of the sentence that says so. */
  require(bytes: number, what: string): void {
    if (bytes <= this.bytes) return void (this.meter.peakBytes = Math.max(this.meter.peakBytes, bytes))
    throw new MemoryExceeded(
      `${what} would need ${megabytes(bytes)}, over the memory limit of ${megabytes(this.bytes)}`,
    )
  }

  share(fraction: number): MemoryBudget {
    return new MemoryBudget(this.bytes * fraction, this.meter)
  }
}

/** For work that others can do without; undefined if it runs out of memory. */
export function* ifMemoryLasts<R>(steps: Steps<R>): Steps<R | undefined> {
  try {
    return yield* steps
  } catch (thrown) {
    if (thrown instanceof MemoryExceeded) return undefined
    throw thrown
  }
}
