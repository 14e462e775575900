import type { Goal } from '../../src/algebra/algebra.js'
import { type Indices, indicesFor, OPEN } from '../../src/model/tuples.js'
import type { Interval } from '../../src/expressions/formula.js'
import type { LinearForm } from '../views/linear-form.js'
import { intervalIn } from '../constraints/decomposition.js'
import type { Named } from '../constraints/named.js'
import type { PastDomains, Propagator } from '../../src/propagator.js'
import type { Rows } from '../../src/fronts/space.js'
import type { Run } from '../../src/run/run.js'
import type { SetAlgebra } from '../../src/fronts/set-algebra.js'
import type { Store } from '../kernel/store.js'
import type { Term } from '../../src/problem/terms.js'
import type { WholeFunction } from '../../src/model/costs/stated-cost.js'
import { boundTerms, nodeSets } from './simple.js'
import { leastPassing } from '../../src/numbers/bisection.js'
import { valuesWithin } from '../views/costs.js'

/** With more operands than this, an explanation names their bounds as they are. */
const MOST_LIFTED = 32

interface Operand extends Interval {
  readonly named: Named
  readonly goal: Goal | undefined
}

/** The simple bound as a propagator, in any algebra: it fails once the archive wants no completion. */
export class Optimism<A> implements Propagator {
  readonly scope: readonly number[]
  /** The terms that are asked about their assigned variables, and those. */
  private readonly listed: readonly Term<A>[]
  private readonly variables: readonly number[]
  /** The others, with the bounds of their operands as last read. */
  private readonly wholes: readonly {
    readonly whole: WholeFunction<A>
    readonly operands: readonly Operand[]
  }[]
  private readonly operands: readonly Operand[]
  private readonly assignment: Indices
  private readonly multiply: ReturnType<typeof boundTerms<A>>
  private readonly sets: SetAlgebra<A>
  private readonly unit: Rows<A>
  private readonly ofListed: Rows<A>
  private readonly bound: Rows<A>
  private readonly reached: Rows<A>

  constructor(
    private readonly store: Store,
    private readonly run: Run<A>,
    named: LinearForm<A>['operands'],
  ) {
    const { space, terms, sizes } = run.problem
    this.listed = terms.filter((term) => !term.hard && !term.whole)
    this.variables = [...new Set(this.listed.flatMap((term) => term.scope))]
    this.wholes = Array.from(named, ([{ whole }, own]) => ({
      whole: whole!,
      operands: own.map((each, i) => ({
        named: each,
        goal: whole!.goals[i],
        low: each.offset,
        high: each.offset,
      })),
    }))
    this.operands = this.wholes.flatMap(({ operands }) => operands).filter((own) => own.named.variable >= 0)
    this.scope = [...new Set([...this.variables, ...this.operands.map((own) => own.named.variable)])]
    this.assignment = indicesFor(sizes)
    this.multiply = boundTerms(space, run.pace)
    this.sets = nodeSets(space, run.pace)
    ;[this.unit, this.ofListed, this.bound, this.reached] = [
      space.unit(),
      space.rows(),
      space.rows(),
      space.rows(),
    ]
  }

  private isCut(): boolean {
    const { bound, reached, sets } = this
    const { archive, pace } = this.run
    bound.length = 0
    bound.append(this.ofListed)
    pace.work += archive.cost + 100 * this.wholes.length
    for (const { whole, operands } of this.wholes) {
      const values = valuesWithin(whole, operands)
      if (!values) return false
      reached.length = 0
      for (const value of values) reached.pushValue(value)
      sets.reduce(reached)
      sets.multiply(bound, reached)
      if (!bound.space.hasUb && bound.length > pace.thresholds.unmergedRows) return false
    }
    return archive.cutsAll(bound)
  }

  propagate(): boolean {
    const { store, assignment, ofListed } = this
    for (const x of this.variables) assignment[x] = store.size(x) === 1 ? store.low(x) : OPEN
    for (const operand of this.operands) Object.assign(operand, intervalIn(store, operand.named))
    ofListed.reset(this.unit, 0)
    this.run.pace.work += 20 * this.listed.length
    return !this.multiply(ofListed, this.listed, assignment) || !this.isCut()
  }

  /** Moves the end of an operand that decides back toward its declared one, for as long as the bound is still cut. */
  private lift(operand: Operand): void {
    const { named, low, high } = operand
    const [end, sign, room] =
      operand.goal === 'min'
        ? (['low', -1, low - named.offset] as const)
        : (['high', 1, named.offset + this.store.declared[named.variable] - 1 - high] as const)
    const start = operand[end]
    const isLostAt = (steps: number) => ((operand[end] = start + sign * steps), !this.isCut())
    const steps = isLostAt(room) ? leastPassing(1, room - 1, isLostAt) - 1 : room
    operand[end] = start + sign * steps
  }

  explain(past: PastDomains): void {
    for (const x of this.variables) if (this.assignment[x] !== OPEN) past.blame(x, 0, Infinity)
    for (const operand of this.operands) {
      const { named, goal } = operand
      if (goal && this.operands.length <= MOST_LIFTED) this.lift(operand)
      if (goal !== 'max') past.blame(named.variable, 0, operand.low - named.offset - 1)
      if (goal !== 'min') past.blame(named.variable, operand.high - named.offset + 1, Infinity)
    }
  }
}
