import type { Rows } from '../../../src/fronts/space.js'
import { Witnesses } from '../../../src/fronts/witnesses.js'
import { OPEN } from '../../../src/model/tuples.js'
import { largest } from '../../../src/problem/problem.js'
import { Term } from '../../../src/problem/terms.js'
import type { Steps } from '../../../src/run/pace.js'
import type { RunContext } from '../../../src/run/run.js'
import type { Predicate } from '../../constraints/predicate.js'
import { Eliminator } from '../../relaxations/elimination/eliminator.js'
import { cellOf, type CostFunction, type Message } from '../../relaxations/elimination/message.js'
import type { SearchState } from '../search/state.js'

export interface EliminatedBucket<A> {
  readonly variable: number
  readonly bucket: readonly CostFunction<A>[]
  readonly message: Message<A>
  /** What the eliminator and the witnesses held beforehand. */
  readonly held: number
  readonly witnessCount: number
}

export const isMessage = <A>(factor: CostFunction<A>): factor is Message<A> => !(factor instanceof Term)

/** The message's forbidden tuples, if it has any. */
function predicateOf<A>(message: Message<A>): Predicate | undefined {
  const { scope, starts } = message
  const isEmpty = (cell: number) => starts[cell] === starts[cell + 1]
  let cell = starts.length - 2
  while (cell >= 0 && !isEmpty(cell)) cell--
  if (cell < 0) return undefined
  return { scope, forbids: (assignment) => isEmpty(cellOf(message, assignment)) }
}

/**
 * What is left of a problem after the assignments of a search and the eliminations between them, with undo.
 * To the search state an eliminated variable stays open, so all that it propagates remains true.
 */
export class Subproblem<A> {
  readonly factors: Set<CostFunction<A>>
  readonly eliminations: EliminatedBucket<A>[] = []
  readonly factorsOf: Set<CostFunction<A>>[]
  private readonly eliminated: Uint8Array
  private readonly witnesses = new Witnesses()
  private readonly eliminator: Eliminator<A>
  private readonly seenAt: Float64Array
  private visit = 0

  constructor(
    private readonly state: SearchState<A>,
    private readonly context: RunContext,
  ) {
    const { terms, sizes } = state.problem
    this.factors = new Set(terms)
    this.factorsOf = state.termsOf.map((own) => new Set(own.map((t) => terms[t])))
    this.eliminated = new Uint8Array(sizes.length)
    this.seenAt = new Float64Array(sizes.length)
    this.eliminator = new Eliminator(state.problem, context, { witnesses: this.witnesses, conditions: state })
  }

  /** Whether a variable is neither assigned nor eliminated. */
  isFuture(variable: number): boolean {
    return this.state.assignment[variable] === OPEN && this.eliminated[variable] === 0
  }

  get finished(): boolean {
    return this.state.depth + this.eliminations.length === this.eliminated.length
  }

  /** The open variables that share a factor with this one. It stops once it has more than `most`. */
  neighbours(variable: number, most = Infinity): number[] {
    const { seenAt } = this
    const { assignment } = this.state
    const visit = (seenAt[variable] = ++this.visit)
    const found: number[] = []
    for (const { scope } of this.factorsOf[variable]) {
      this.context.pace.work += 2 + scope.length
      for (let i = 0; i < scope.length; i++) {
        const y = scope[i]
        if (assignment[y] !== OPEN || seenAt[y] === visit) continue
        seenAt[y] = visit
        if (found.push(y) > most) return found
      }
    }
    return found
  }

  /** Replaces a variable's factors by one over all its neighbours; false when that leaves no solution. */
  *eliminate(variable: number, scope: readonly number[]): Steps<boolean> {
    const bucket = [...this.factorsOf[variable]]
    const { held } = this.eliminator
    const witnessCount = this.witnesses.length
    const [terms, messages] = [bucket.filter((factor) => factor instanceof Term), bucket.filter(isMessage)]
    const message = yield* this.eliminator.eliminate({ variable, first: true, terms, messages, scope })
    const predicate = predicateOf(message)
    this.eliminations.push({ variable, bucket, message, held, witnessCount })
    this.eliminated[variable] = 1
    for (const factor of bucket) this.leave(factor)
    this.enter(message)
    return (!predicate || this.state.impose(predicate)) && message.rows.length > 0
  }

  /** Undoes all but the first `count` eliminations. */
  keep(count: number): void {
    for (const undone of this.eliminations.splice(count).reverse()) {
      this.leave(undone.message)
      for (const factor of undone.bucket) this.enter(factor)
      this.eliminated[undone.variable] = 0
      this.eliminator.held = undone.held
      this.witnesses.length = undone.witnessCount
    }
  }

  private enter(factor: CostFunction<A>): void {
    this.factors.add(factor)
    for (const x of factor.scope) this.factorsOf[x].add(factor)
  }

  private leave(factor: CostFunction<A>): void {
    this.factors.delete(factor)
    for (const x of factor.scope) this.factorsOf[x].delete(factor)
  }

  /**
   * The uncovered values of the completions of the node, exactly. `decode` reads them until the next change.
   * @param messages Their scopes are assigned, and they stand for every open variable.
   */
  *completions(messages: readonly Message<A>[]): Steps<Rows<A>> {
    const { eliminator, witnesses, state } = this
    const { space } = state.problem
    const [held, witnessCount] = [eliminator.held, witnesses.length]
    const { rows } = yield* eliminator.multiplyConstants([], [...this.usageBeside(messages), ...messages])
    eliminator.held = held
    witnesses.length = witnessCount
    const whole = space.rows(rows.length)
    whole.append(rows)
    for (let row = 0; row < whole.length; row++)
      space.concat(whole, row, whole, row, state.settled, state.depth)
    return whole
  }

  /** The assignment behind a row of `completions`. */
  decode(rows: Rows<A>, row: number): Int32Array {
    const assignment = this.state.assignment.slice()
    this.eliminator.decode(rows, row, assignment)
    return assignment
  }

  /** What the assigned variables use of the resources that these messages carry, as a message of its own. */
  private usageBeside(messages: readonly Message<A>[]): Message<A>[] {
    const { assignment, problem } = this.state
    const { space, resources } = problem
    const carried = [...new Set(messages.flatMap(({ shares }) => shares.map(({ resource }) => resource)))]
    if (carried.length === 0) return []
    const rows = space.forPart([...space.limits, ...carried.map(() => Infinity)]).unit()
    const shares = carried.map((resource, lane) => {
      const { scope, usage } = resources[resource]
      let most = 0
      scope.forEach((x, i) => {
        if (assignment[x] === OPEN) return
        rows.lanes[space.width + lane] += usage[i][assignment[x]]
        most += largest(usage[i])
      })
      this.context.pace.work += 4 * scope.length
      return { resource, most }
    })
    const floor = new Float64Array(space.width)
    return [{ scope: [], radices: [], shares, floor, rows, starts: Int32Array.of(0, 1) }]
  }
}
