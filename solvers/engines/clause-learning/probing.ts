import { EQUALS } from '../../kernel/history.js'
import type { Literal } from '../../kernel/literals.js'
import type { LinearState } from '../search/linear-state.js'

/** Probing earns this much work for each unit that the search does, in its first round. Each barren one halves that. */
const SHARE = 0.1
/** A value that it rules out earns it this many probes. */
const REWARD = 8

/** Failed literals: it tries each listed value at the root, and one that propagation refutes is gone for good. */
export class Probing<A> {
  private variable = 0
  private value = -1
  private credit = 0
  private paidUpTo = 0
  private usualWork = 0
  private share = SHARE
  private hasGained = false

  constructor(private readonly state: LinearState<A>) {}

  /**
   * What to try next, if that is due.
   * @param searched The work of the search so far.
   */
  next(searched: number): Literal | undefined {
    const { store, form, clauses, sequencing } = this.state
    this.credit += this.share * (searched - this.paidUpTo)
    this.paidUpTo = searched
    for (; this.credit > 0; this.credit--) {
      const x = this.variable
      const isTried = store.isListed(x) && store.sizes[x] > 1 && !sequencing.isIdle(x)
      this.value = isTried ? store.next(x, this.value) : -1
      if (this.value >= 0) return clauses.literals.of(x, EQUALS, this.value)
      if (++this.variable < form.sizes.length) continue
      if (!this.hasGained) this.share /= 2
      ;[this.variable, this.hasGained, this.credit] = [0, false, this.hasGained ? this.credit : 0]
    }
    return undefined
  }

  /** Says what the last probe took, and whether it failed. */
  note(work: number, hasFailed: boolean): void {
    this.usualWork += (work - this.usualWork) / 16
    this.credit += (hasFailed ? REWARD * Math.max(work, this.usualWork) : 0) - work
    this.hasGained ||= hasFailed
  }
}
