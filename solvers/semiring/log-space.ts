import type { Semiring } from 'fp-ts/lib/Semiring.js'

/** ln(eᵃ + eᵇ), without leaving log space. */
export function logAdd(a: number, b: number): number {
  const most = Math.max(a, b)
  return most === -Infinity ? most : most + Math.log1p(Math.exp(Math.min(a, b) - most))
}

export const logSemiring: Semiring<number> = { zero: -Infinity, one: 0, add: logAdd, mul: (a, b) => a + b }

/** A weight, and the probability of the solutions that it is a part of. Both are logarithms. */
export interface Traced {
  readonly log: number
  share: number
}

export const traced = (log: number): Traced => ({ log, share: -Infinity })

interface Operation {
  readonly result: Traced
  readonly operands: readonly Traced[]
  readonly isSum: boolean
}

/** The log semiring, able to record its operations and pass shares from results back to operands. */
export class Tape {
  private operations?: Operation[]
  private onGrowth?: (length: number) => void

  readonly semiring: Semiring<Traced> = {
    zero: traced(-Infinity),
    one: traced(0),
    add: (a, b) => this.note(logAdd(a.log, b.log), a, b, true),
    mul: (a, b) => this.note(a.log + b.log, a, b, false),
  }

  /** Records `work`, which must give its results their shares, and then hands those down. */
  trace(work: () => void, onGrowth: (length: number) => void): void {
    const operations: Operation[] = (this.operations = [])
    this.onGrowth = onGrowth
    work()
    this.operations = undefined
    for (const { result, operands, isSum } of operations.reverse()) {
      if (result.share === -Infinity) continue
      for (const operand of operands) {
        operand.share = logAdd(operand.share, result.share + (isSum ? operand.log - result.log : 0))
      }
    }
  }

  private note(log: number, a: Traced, b: Traced, isSum: boolean): Traced {
    const result = traced(log)
    if (this.operations) this.onGrowth?.(this.operations.push({ result, operands: [a, b], isSum }))
    return result
  }
}
