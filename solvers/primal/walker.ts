import type { Rows } from '../../src/fronts/space.js'
import { incidence, price, type Problem, slackOf, type Use, usesOf } from '../../src/problem/problem.js'
import { FORBIDDEN, NEUTRAL, type Term } from '../../src/problem/terms.js'
import type { Pace } from '../../src/run/pace.js'

/** A complete assignment of a packed problem whose total and usage follow each change, with undo. */
export class Walker<A> {
  readonly assignment: Int32Array
  /** One row. A forbidden entry adds nothing to it. */
  readonly total: Rows<A>
  readonly slack: Float64Array
  readonly uses: readonly (readonly Use[])[]
  private readonly soft: Term<A>[][]
  private readonly forbidding: Term<A>[][]
  /** Pairs of a variable and the value that it had. */
  private readonly log: Int32Array
  changes = 0

  constructor(
    readonly problem: Problem<A>,
    private readonly pace: Pace,
  ) {
    const { sizes, terms, resources, space } = problem
    const termsOf = incidence(sizes.length, terms).map((list) => list.map((t) => terms[t]))
    this.soft = termsOf.map((list) => list.filter((term) => !term.hard))
    this.forbidding = termsOf.map((list) => list.filter((term) => term.canForbid))
    this.assignment = new Int32Array(sizes.length)
    this.total = space.unit()
    this.slack = new Float64Array(resources.length)
    this.uses = usesOf(problem)
    this.log = new Int32Array(2 * sizes.length)
  }

  /** False when the assignment is not feasible. */
  startAt(assignment: Int32Array): boolean {
    this.assignment.set(assignment)
    this.changes = 0
    this.pace.work += this.problem.terms.length
    this.slack.set(slackOf(this.problem, assignment))
    return price(this.problem, assignment, this.total)
  }

  hasChanged(variable: number): boolean {
    for (let i = 0; i < this.changes; i++) if (this.log[2 * i] === variable) return true
    return false
  }

  /** A variable may change once before `changes` is set back to zero. */
  change(variable: number, value: number): void {
    this.log[2 * this.changes] = variable
    this.log[2 * this.changes++ + 1] = this.assignment[variable]
    this.set(variable, value)
  }

  undo(): void {
    while (this.changes > 0) this.set(this.log[2 * --this.changes], this.log[2 * this.changes + 1])
  }

  private set(variable: number, value: number): void {
    const uses = this.uses[variable]
    for (let i = 0; i < uses.length; i++) {
      this.slack[uses[i].resource] += uses[i].usage[this.assignment[variable]] - uses[i].usage[value]
    }
    this.count(variable, -1)
    this.assignment[variable] = value
    this.count(variable, 1)
  }

  private count(variable: number, sign: number): void {
    const terms = this.soft[variable]
    const { lanes, stride } = this.problem.values
    for (let t = 0; t < terms.length; t++) {
      const row = terms[t].at(this.assignment)
      if (row > NEUTRAL)
        for (let k = 0; k < stride; k++) this.total.lanes[k] += sign * lanes[row * stride + k]
    }
    this.pace.work += 4 + 4 * terms.length
  }

  /** The terms of a variable that can forbid. */
  guardsOf(variable: number): readonly Term<A>[] {
    return this.forbidding[variable]
  }

  /** Whether giving a variable this value would break none of its terms, and overdraw no resource further. */
  isFree(variable: number, value: number): boolean {
    const { assignment } = this
    const old = assignment[variable]
    this.pace.work += 2 + 2 * this.uses[variable].length
    for (const { resource, usage } of this.uses[variable]) {
      if (usage[value] - usage[old] > Math.max(0, this.slack[resource])) return false
    }
    const terms = this.forbidding[variable]
    assignment[variable] = value
    let t = 0
    while (t < terms.length && terms[t].at(assignment) !== FORBIDDEN) t++
    assignment[variable] = old
    this.pace.work += 2 + 2 * t
    return t === terms.length
  }
}
