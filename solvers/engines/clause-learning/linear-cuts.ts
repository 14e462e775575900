import { isRamp } from '../../../src/model/usage.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { Linear } from '../../constraints/linear.js'
import type { LinearRelaxation } from '../../relaxations/linear/relaxation.js'
import type { LinearState } from '../search/linear-state.js'

/** The relaxation earns this much work for each unit that the search does, */
const SHARE = 0.05
/** and for a dead end that it finds, this many times what a solve costs. */
const REWARD = 3

/**
 * The linear relaxation inside clause learning. Its certificate is posted as a sum for the subtree, which then
 * explains its removals as any other does. It runs the more often, the more dead ends it finds.
 */
export class LinearCuts<A> {
  private relaxation?: LinearRelaxation<A>
  private credit: number
  private paidUpTo = 0
  private usualWork = 0

  constructor(
    private readonly run: Run<A>,
    private readonly state: LinearState<A>,
  ) {
    const { sums, boxes, lanes } = state.form
    // It seldom sees more in clauses than propagation does, so among those it starts late.
    this.credit = (-run.pace.thresholds.learningTurn * boxes.length) / (1 + boxes.length + 10 * sums.length)
    // With no cost to bound, the search has a start of about as long as the relaxation takes to build.
    if (lanes.every(({ scope }) => scope.length === 0))
      for (const [{ usage }] of sums) for (const own of usage) this.credit -= isRamp(own) ? 1 : own.length
  }

  /** @param searched The work of the search itself so far. */
  isDue(searched: number): boolean {
    this.credit += SHARE * (searched - this.paidUpTo)
    this.paidUpTo = searched
    const { store } = this.state
    // Rows that push each other a step at a time are what a linear program settles at once.
    const { hasCrept } = store
    if (hasCrept) this.credit = Math.max(this.credit, 1)
    store.hasCrept = false
    // It is built from what the root leaves.
    return this.credit > 0 && (this.relaxation !== undefined || store.level === 0 || hasCrept)
  }

  /** At a node where propagation is at rest; false at a dead end. */
  *cut(): Steps<boolean> {
    const { run, state } = this
    const { store, totals } = state
    const relaxation = (this.relaxation ??= yield* state.relaxation())
    const corner = totals.map((total) => store.high(total))
    const before = relaxation.work
    yield* relaxation.solve(corner, this.credit + run.pace.thresholds.learningTurn)
    // A sum that is posted must have whole coefficients.
    const isWhole = relaxation.certificate.weights.every(Number.isInteger)
    const gap = isWhole ? relaxation.certificate.gapAt(corner) : Infinity
    const work = relaxation.work - before
    this.usualWork += (work - this.usualWork) / 16
    this.credit = Math.min(this.credit, 100 * this.usualWork) - work + (gap < 0 ? REWARD * this.usualWork : 0)
    if (!isWhole) return true
    const raisesBound =
      store.level === 0 && totals.length === 1 && relaxation.certificate.gapAt([store.low(totals[0])]) < 0
    return gap < 0 || raisesBound || relaxation.fixesBeyond(gap) ? this.post(relaxation) : true
  }

  private post({ columns, certificate }: LinearRelaxation<A>): boolean {
    const { store, totals, queue } = this.state
    const { pace, tally } = this.run
    const { scope, usage, constant } = columns.usagesOf(certificate.reduced)
    let limit = -certificate.constant - constant
    certificate.weights.forEach((weight, k) => {
      if (weight === 0) return
      const to = store.declared[totals[k]] - 1
      scope.push(totals[k])
      usage.push({ slope: -weight, from: 0, to })
      limit += weight * to
    })
    const before = pace.work
    const isAlive = queue.post(new Linear(store, [{ scope, usage, limit }], pace))
    pace.work += 40 * scope.length
    this.credit -= pace.work - before
    tally.add('linearCuts')
    return isAlive
  }
}
