import { OPEN } from '../../../src/model/tuples.js'
import type { Problem } from '../../../src/problem/problem.js'
import { ANY, type Propagator } from '../../../src/propagator.js'
import type { Steps } from '../../../src/run/pace.js'
import { PropagationQueue } from '../../kernel/propagation.js'
import { removeDominated } from './dominated-values.js'
import { Elimination } from './elimination.js'
import type { Network } from './network.js'
import { VariableQueue } from '../../kernel/queue.js'
import type { Reversible } from '../../kernel/trail.js'
import { constraintPropagators } from '../../constraints/index.js'
import { Supports } from './supports.js'
import type { WideTerms } from './wide-terms.js'

/** The reductions that keep an optimum but not every solution. */
export interface Reductions {
  readonly elimination: boolean
  readonly dominance: boolean
}

/** Existential steps can raise the bound by very little at a time, so each propagation gets this many a variable. */
const MOST_EXISTENTIAL_STEPS = 20

/** Brings a network to existential directional arc consistency (EDAC), cheapest step first. */
export class SoftArcConsistency<A> implements Reversible {
  readonly elimination: Elimination
  private readonly supports: Supports
  private readonly propagation: PropagationQueue
  /** The variables that propagators may have taken values from. */
  private readonly narrowed: VariableQueue
  private readonly unsupported: VariableQueue
  private readonly reducible: VariableQueue
  private hasPropagators = false
  /** The gap at which unary costs were last held against the ceiling. */
  private checkedRoom = Infinity
  private existentialSteps = 0

  constructor(
    readonly network: Network,
    readonly wide: WideTerms,
    private readonly problem: Problem<A>,
    private readonly reductions: Reductions,
  ) {
    this.elimination = new Elimination(network)
    this.supports = new Supports(network)
    this.propagation = new PropagationQueue(network.store, network.pace)
    this.narrowed = new VariableQueue(problem.sizes.length)
    this.unsupported = new VariableQueue(problem.sizes.length)
    this.reducible = new VariableQueue(problem.sizes.length)
  }

  /** The tables enforce their own forbidden entries. The other constraints get propagators, whose removals they hear of. */
  private post(): boolean {
    const { network } = this
    const propagators = constraintPropagators(network.store, this.problem, network.pace)
    const scope = [...new Set(propagators.flatMap((propagator) => propagator.scope))]
    for (const propagator of propagators) for (const x of propagator.scope) network.ties[x]++
    this.hasPropagators = propagators.length > 0
    const note = (position: number) => {
      if (position !== ANY) this.narrowed.push(scope[position])
      return true
    }
    const listener: Propagator = { scope, wakes: 'change', propagate: note }
    return [listener, ...propagators].every((propagator) => this.propagation.post(propagator))
  }

  private takeLoss(x: number): boolean {
    const { network } = this
    if (network.assignment[x] !== OPEN) return true
    network.noteLoss(x)
    return network.settle(x)
  }

  /** The first propagation; false when there is no solution below the ceiling. */
  *start(): Steps<boolean> {
    const { network } = this
    for (const x of network.sizes.keys()) {
      network.touch(x)
      if (!network.settle(x)) return false
    }
    if (!this.post()) return false
    for (const x of this.reductions.elimination ? network.sizes.keys() : []) {
      if (!this.elimination.substitute(x)) return false
      if (network.pace.due(10 * network.arcs[x].length)) yield
    }
    return yield* this.propagate()
  }

  get level(): number {
    return this.network.store.level
  }

  save(): void {
    this.network.store.save()
  }

  restore(level: number): void {
    if (level >= this.level) return
    this.network.store.restore(level)
    this.network.clearQueues()
    this.propagation.clear()
    this.narrowed.clear()
    this.unsupported.clear()
    this.reducible.clear()
  }

  /** False at a dead end, after which only `restore` may follow. */
  *propagate(): Steps<boolean> {
    const { pace, sizes } = this.network
    this.checkedRoom = Infinity
    this.existentialSteps = MOST_EXISTENTIAL_STEPS * sizes.length
    for (;;) {
      const outcome = this.advance(pace.work + pace.quantum)
      if (pace.due(1)) yield
      if (outcome !== undefined) return outcome
    }
  }

  /** Undefined when it has only paused. */
  private advance(until: number): boolean | undefined {
    const { network, unsupported, reducible } = this
    const { fixed, shrunk, dearer, changed, assignment, pace } = network
    do {
      let alive = true
      if (fixed.size > 0) alive = this.assign(fixed.pop())
      else if (this.hasPropagators && !this.propagation.isAtRest) alive = this.propagation.run(until)
      else if (this.narrowed.size > 0) alive = this.takeLoss(this.narrowed.pop())
      else if (shrunk.size > 0) alive = this.supportNeighbours(shrunk.pop())
      else if (dearer.size > 0) alive = this.supportEarlier(dearer.pop())
      else if (network.ceiling - network.bound < this.checkedRoom) alive = this.pruneAll()
      else if (changed.size > 0) while (changed.size > 0) this.review(changed.pop())
      else if (unsupported.size > 0) {
        const x = unsupported.pop()
        const lacks = assignment[x] === OPEN && !this.supports.hasExistential(x)
        if (lacks && this.existentialSteps-- > 0) alive = this.supports.existential(x)
      } else if (reducible.size > 0) alive = this.reduce(reducible.pop())
      else return network.bound < network.ceiling
      if (!alive) return false
    } while (++pace.work < until)
    return undefined
  }

  private assign(x: number): boolean {
    const { network } = this
    const { values, offsets, trail } = network
    if (network.assignment[x] !== OPEN) return true
    const a = values[offsets[x]]
    network.retire(x, a)
    for (const arc of network.arcs[x]) {
      let raised = false
      for (let j = network.size(arc.to) - 1; j >= 0; j--) {
        const b = values[offsets[arc.to] + j]
        const cost = network.cost(arc, a, b)
        if (cost === 0) continue
        trail.add(offsets[arc.to] + b, cost)
        raised = true
      }
      network.pace.work += 12 + network.size(arc.to)
      if (!raised) continue
      network.culprit = arc
      network.touch(arc.to)
      if (!network.settle(arc.to)) return false
    }
    this.wide.assigned(x)
    return true
  }

  /** Earlier neighbours are left to `supportEarlier`, whose full supports are simple ones too. */
  private supportNeighbours(x: number): boolean {
    if (this.network.assignment[x] !== OPEN) return true
    const arcs = this.network.arcs[x]
    for (let i = 0; i < arcs.length; i++)
      if (arcs[i].to > x && !this.supports.simple(arcs[i].reverse)) return false
    return true
  }

  /** Directional arc consistency: costs flow toward the earlier variables. */
  private supportEarlier(x: number): boolean {
    if (this.network.assignment[x] !== OPEN) return true
    const arcs = this.network.arcs[x]
    for (let i = 0; i < arcs.length; i++)
      if (arcs[i].to < x && !this.supports.full(arcs[i].reverse)) return false
    return true
  }

  private pruneAll(): boolean {
    const { network } = this
    const { assignment, dearestCells } = network
    const room = (this.checkedRoom = network.ceiling - network.bound)
    network.pace.work += assignment.length
    for (let x = 0; x < assignment.length; x++) {
      if (assignment[x] === OPEN && network.trail.cells[dearestCells + x] >= room && !network.settle(x))
        return false
    }
    return room > 0
  }

  private review(x: number): void {
    const { network, unsupported } = this
    if (network.assignment[x] !== OPEN) return
    const arcs = network.arcs[x]
    unsupported.push(x)
    this.reducible.push(x)
    for (let i = 0; i < arcs.length; i++) unsupported.push(arcs[i].to)
    network.pace.work += 3 * arcs.length
  }

  private reduce(x: number): boolean {
    const { network, reductions, elimination } = this
    if (network.assignment[x] !== OPEN) return true
    if (reductions.elimination && elimination.isLoose(x)) return elimination.eliminate(x)
    return !reductions.dominance || removeDominated(network, x)
  }
}
