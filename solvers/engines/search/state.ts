import type { Archive } from '../../../src/fronts/archive.js'
import type { Rows } from '../../../src/fronts/space.js'
import { OPEN } from '../../../src/model/tuples.js'
import { incidence, type Problem } from '../../../src/problem/problem.js'
import { NEUTRAL } from '../../../src/problem/terms.js'
import type { Propagation } from '../../../src/run/options.js'
import type { Pace } from '../../../src/run/pace.js'
import type { SearchNode } from '../../../src/search.js'
import { PropagationQueue } from '../../kernel/propagation.js'
import { Store } from '../../kernel/store.js'
import { constraintPropagators, entryPropagators } from '../../constraints/index.js'
import { type Predicate, SupportSearch } from '../../constraints/predicate.js'

/** A node of a search that assigns one variable after another, in any algebra. Its store undoes it. */
export class SearchState<A> implements SearchNode<A> {
  readonly store: Store
  readonly assignment: Int32Array
  depth = 0
  readonly path: Int32Array
  readonly settled: Rows<A>
  readonly remaining: Int32Array
  readonly openCounts: Int32Array
  readonly termsOf: readonly (readonly number[])[]
  readonly conflicts: Float64Array
  private readonly propagation: PropagationQueue
  private readonly supports: SupportSearch

  constructor(
    readonly problem: Problem<A>,
    readonly archive: Archive<A>,
    private readonly pace: Pace,
    propagation?: Propagation,
  ) {
    const { sizes, terms } = problem
    this.store = new Store(sizes, pace.thresholds.listedValues)
    this.assignment = new Int32Array(sizes.length).fill(OPEN)
    this.path = new Int32Array(sizes.length)
    this.settled = problem.space.unit()
    this.remaining = this.store.sizes
    this.openCounts = Int32Array.from(terms, ({ scope }) => scope.length)
    this.termsOf = incidence(sizes.length, terms)
    this.conflicts = new Float64Array(sizes.length).fill(1)
    this.propagation = new PropagationQueue(this.store, pace)
    this.supports = new SupportSearch(this.store, sizes, pace, propagation === 'full-look-ahead')
  }

  /** Posts the problem's propagators; false when they leave no solution. */
  start(): boolean {
    const { store, problem, pace } = this
    const propagators = [
      ...entryPropagators(store, problem, this.supports, pace),
      ...constraintPropagators(store, problem, pace),
    ]
    if (!propagators.every((propagator) => this.propagation.post(propagator)) || !this.propagate())
      return false
    for (const t of problem.terms.keys()) this.settle(t)
    return true
  }

  /** Propagates one more constraint for the rest of this subtree; false when that leaves no solution. */
  impose(predicate: Predicate): boolean {
    return this.propagation.post(this.supports.propagatorOf(predicate)) && this.propagate()
  }

  private propagate(): boolean {
    if (this.propagation.run()) return true
    const { failed } = this.propagation
    for (const x of failed?.culprits?.() ?? failed?.scope ?? []) this.conflicts[x]++
    return false
  }

  get isComplete(): boolean {
    return this.depth === this.assignment.length
  }

  allows(variable: number, value: number): boolean {
    return this.store.allows(variable, value)
  }

  remove(variable: number, value: number): boolean {
    return this.store.remove(variable, value) && this.propagate()
  }

  /** Goes down to a child; false when it has no solution. */
  assign(variable: number, value: number): boolean {
    const terms = this.termsOf[variable]
    this.path[this.depth] = variable
    this.settled.length = this.depth + 1
    this.settled.push(this.settled, this.depth++)
    this.assignment[variable] = value
    this.store.onUndo(this.unassign)
    this.pace.work += 8 + 2 * terms.length
    for (let i = 0; i < terms.length; i++) this.openCounts[terms[i]]--
    if (!this.store.restrict(variable, value, value) || !this.propagate()) return false
    for (let i = 0; i < terms.length; i++) this.settle(terms[i])
    return true
  }

  private readonly unassign = (): void => {
    const variable = this.path[--this.depth]
    const terms = this.termsOf[variable]
    for (let i = 0; i < terms.length; i++) this.openCounts[terms[i]]++
    this.assignment[variable] = OPEN
  }

  /** Counts a term once it has no open variable. The propagators have seen that it allows the assignment. */
  private settle(t: number): void {
    if (this.openCounts[t] > 0) return
    const { problem, settled, depth } = this
    const term = problem.terms[t]
    const row = term.hard ? NEUTRAL : term.at(this.assignment)
    if (row > NEUTRAL) problem.space.concat(settled, depth, settled, depth, problem.values, row)
  }
}
