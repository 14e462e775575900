import type { Ledger } from './ledger.js'
import type { Tracer } from './trace.js'

/** What a run and the runs on its parts add up between them. */
export class Tally {
  /** Nodes and partial results that were given up, as infeasible or by their bounds. */
  cuts = 0
  readonly chosen: Record<string, number> = {}
  readonly counters: Record<string, number> = {}
  readonly jobSeconds: number[] = []
  readonly warnings = new Set<string>()
  /** @internal The calls of `Run.offer`. */
  offers = 0
  /** @internal Absent in the solves that a helper makes for itself, which count as the helper's work. */
  ledger?: Ledger
  /** @internal */
  trace?: Tracer
  /** @internal */
  nodeLimit = Infinity
  /** @internal Called for each node from the limit on. */
  onNodeLimit?: () => void
  private visited = 0

  get nodes(): number {
    return this.visited
  }

  set nodes(count: number) {
    this.visited = count
    if (count >= this.nodeLimit) this.onNodeLimit?.()
  }

  /** @internal Work that a job accounts for by itself, and that no engine here is charged for. */
  apart<R>(work: () => R): R {
    return this.ledger ? this.ledger.apart(work) : work()
  }

  add(counter: string, amount = 1): void {
    this.counters[counter] = (this.counters[counter] ?? 0) + amount
  }

  peak(counter: string, value: number): void {
    this.counters[counter] = Math.max(this.counters[counter] ?? -Infinity, value)
  }
}
