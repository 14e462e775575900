import { incidence, literalOffsets, type Use, usesOf } from '../../src/problem/problem.js'
import { FORBIDDEN, type Term } from '../../src/problem/terms.js'
import type { Steps } from '../../src/run/pace.js'
import type { Run } from '../../src/run/run.js'
import { Chance } from '../../src/chance.js'
import { unaryCosts } from '../relaxations/weighted-sums/linear-part.js'

/** A step looks at this many variables of a broken constraint, and this many values of each. */
const [VARIABLES_TRIED, VALUES_TRIED] = [12, 16]

/**
 * Looks for any solution by local search on the broken constraints, whose weights rise for as long as they stay
 * broken (Morris's breakout method). It starts from the cheapest values that fit the resources, and prefers cheap changes.
 * Constraints are numbered with the resources first.
 */
export class Repair<A> {
  private readonly chance: Chance
  private readonly assignment: Int32Array
  private readonly guards: readonly Term<A>[]
  private readonly guardsOf: readonly (readonly number[])[]
  private readonly uses: readonly (readonly Use[])[]
  private readonly slack: Float64Array
  /** By constraint: its weight, what that rises by, and its place in `broken`, or -1. */
  private readonly weights: Float64Array
  private readonly steps: Float64Array
  private readonly places: Int32Array
  private readonly broken: number[] = []
  /** By literal, its unary costs over all lanes; and a rise in them that is too small to mind. */
  private readonly costs: Float64Array
  private readonly offsets: Int32Array
  private readonly slightCost: number

  constructor(private readonly run: Run<A>) {
    this.chance = new Chance(run.settings.seed)
    const { problem, pace } = run
    const { sizes, terms, resources } = problem
    this.offsets = literalOffsets(sizes)
    const [costs] = unaryCosts(problem, [new Array<number>(problem.space.width).fill(1)])
    this.costs = costs
    this.slightCost =
      costs.reduce((sum, cost) => sum + (cost < Infinity ? Math.abs(cost) : 0), 0) / (10 * costs.length) || 1
    this.assignment = new Int32Array(sizes.length)
    this.guards = terms.filter(({ canForbid }) => canForbid)
    this.guardsOf = incidence(sizes.length, this.guards)
    this.uses = usesOf(problem)
    this.slack = Float64Array.from(resources, ({ limit }) => limit)
    // A resource's excess is measured against what one of its variables can use.
    this.steps = Float64Array.from([
      ...resources.map(({ scope, most }) => scope.length / most),
      ...this.guards.map(() => 1),
    ])
    this.weights = this.steps.slice()
    this.places = new Int32Array(this.steps.length).fill(-1)
    pace.work += 20 * costs.length + 50 * (sizes.length + this.steps.length)
  }

  private *start(): Steps {
    const { assignment, costs, offsets, slack, run } = this
    for (const [x, uses] of this.uses.entries()) {
      const own = costs.subarray(offsets[x], offsets[x + 1])
      let [cheapest, best] = [0, -1]
      for (let value = 0; value < own.length; value++) {
        if (own[value] < own[cheapest]) cheapest = value
        if (own[value] >= (own[best] ?? Infinity)) continue
        if (uses.every(({ resource, usage }) => usage[value] <= Math.max(0, slack[resource]))) best = value
        run.pace.work += uses.length
      }
      assignment[x] = best < 0 ? cheapest : best
      for (const { resource, usage } of uses) slack[resource] -= usage[assignment[x]]
      if (run.pace.due(own.length)) yield
    }
    slack.forEach((left, r) => this.mark(r, left < 0))
    this.guards.forEach((term, t) => this.mark(slack.length + t, term.at(assignment) === FORBIDDEN))
    // From here on, what is forbidden is a broken constraint like any other.
    costs.forEach((cost, literal) => (costs[literal] = cost < Infinity ? cost : 0))
  }

  /** Goes on until the archive has a solution, or this has offered one. */
  *search(): Steps {
    const { run, broken, chance } = this
    const { resources } = run.problem
    yield* this.start()
    while (broken.length > 0 && run.archive.size === 0) {
      const constraint = chance.pick(broken)
      const { scope } = resources[constraint] ?? this.guards[constraint - resources.length]
      if (scope.length === 0) return
      if (!this.improve(scope)) this.weights[constraint] += this.steps[constraint]
      if (run.pace.due(30)) yield
    }
    if (broken.length === 0) run.offer(this.assignment)
  }

  private mark(constraint: number, isBroken: boolean): void {
    const { broken, places } = this
    if (isBroken === places[constraint] >= 0) return
    if (isBroken) return void (places[constraint] = broken.push(constraint) - 1)
    const last = broken[broken.length - 1]
    broken[(places[last] = places[constraint])] = last
    broken.pop()
    places[constraint] = -1
  }

  /** The weighted violation of a variable's constraints, were it to take this value. */
  private violation(x: number, value: number): number {
    const { assignment, slack, weights, guards } = this
    const [uses, own, old] = [this.uses[x], this.guardsOf[x], assignment[x]]
    let violation = 0
    for (const { resource, usage } of uses)
      violation += weights[resource] * Math.max(0, usage[value] - usage[old] - slack[resource])
    assignment[x] = value
    for (const t of own) if (guards[t].at(assignment) === FORBIDDEN) violation += weights[slack.length + t]
    assignment[x] = old
    this.run.pace.work += 10 + 3 * uses.length + 5 * own.length
    return violation
  }

  /** Makes the best of some changes to these variables, unless it would do harm; true if it helps. */
  private improve(scope: readonly number[]): boolean {
    const { chance, assignment, costs, offsets, slightCost } = this
    let [variable, value, gain] = [-1, 0, -1e-9]
    const start = chance.below(scope.length)
    for (let i = 0; i < Math.min(scope.length, VARIABLES_TRIED); i++) {
      const x = scope.length > VARIABLES_TRIED ? chance.pick(scope) : scope[(start + i) % scope.length]
      const size = this.run.problem.sizes[x]
      const before = this.violation(x, assignment[x])
      const offset = chance.below(size)
      for (let k = 0; before > 0 && k < Math.min(size, VALUES_TRIED); k++) {
        // In a wide domain, steps of every order of magnitude are as likely.
        const step = size > VALUES_TRIED ? (k & 1 ? 1 : -1) * Math.floor(size ** chance.next()) : 0
        const other = step ? Math.max(0, Math.min(size - 1, assignment[x] + step)) : (offset + k) % size
        if (other === assignment[x]) continue
        const rise = Math.max(0, costs[offsets[x] + other] - costs[offsets[x] + assignment[x]])
        const own = (before - this.violation(x, other)) / (1 + rise / slightCost)
        if (own > gain) [variable, value, gain] = [x, other, own]
      }
    }
    if (variable >= 0) this.set(variable, value)
    return gain > 1e-9
  }

  private set(x: number, value: number): void {
    const { assignment, slack } = this
    for (const { resource, usage } of this.uses[x])
      this.mark(resource, (slack[resource] += usage[assignment[x]] - usage[value]) < 0)
    assignment[x] = value
    for (const t of this.guardsOf[x]) this.mark(slack.length + t, this.guards[t].at(assignment) === FORBIDDEN)
  }
}
