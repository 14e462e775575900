import { SetAlgebra } from '../../../src/fronts/set-algebra.js'
import type { Rows } from '../../../src/fronts/space.js'
import { lastOf, positionsIn } from '../../../src/graph/graph.js'
import { resourcesAsLanes } from '../../../src/problem/parts.js'
import type { Problem } from '../../../src/problem/problem.js'
import { FORBIDDEN, NEUTRAL, type Term } from '../../../src/problem/terms.js'
import type { Steps } from '../../../src/run/pace.js'
import type { BoundType, Run } from '../../../src/run/run.js'
import type { Bound, BoundSet, SearchNode } from '../../../src/search.js'
import { DenseBuckets, hasRoomToShift } from '../elimination/dense-buckets.js'
import { identityDirections } from '../elimination/dense-tables.js'
import { Eliminator } from '../elimination/eliminator.js'
import { cellOf, type Message } from '../elimination/message.js'
import { planMiniBuckets } from '../elimination/mini-bucket-plan.js'
import type { Plan } from '../elimination/plan.js'
import { limitsIn, sendMessages } from '../elimination/run-plan.js'
import { denseBound } from './dense.js'
import { boundTerms, softTermsByDepth } from '../simple.js'

const DEFAULT_SET_SIZE = 16
const MOST_RESOURCE_LANES = 2

/** The problem that mini-buckets relax: its widest resources become lanes, and the others are left to search. */
export function relaxedProblem<A>(problem: Problem<A>): Problem<A> {
  if (problem.resources.length === 0) return problem
  const widest = problem.resources.toSorted((a, b) => b.scope.length - a.scope.length)
  return { ...resourcesAsLanes(problem, widest.slice(0, MOST_RESOURCE_LANES)), resources: [] }
}

export const setSizeOf = <A>({ settings }: Run<A>): number => settings.setSize ?? DEFAULT_SET_SIZE

/** Copies the rows that are within the limits of their resource lanes. */
export function keepWithinLimits<A>(rows: Rows<A>, out: Rows<A>): Rows<A> {
  out.length = 0
  for (let row = 0; row < rows.length; row++) if (rows.space.acceptable(rows, row)) out.push(rows, row)
  return out
}

/** A message whose scope is assigned and whose sender is still open, above those that last longer. */
interface Live<A> {
  readonly message: Message<A>
  /** The depth at which its sender is assigned. */
  readonly until: number
  readonly next?: Live<A>
  /** The rows of `products` that hold the product of this message and those below it. */
  readonly from: number
  readonly to: number
}

/**
 * Mini-buckets sent once, before the search. A node's bound is the product of its assigned terms and the
 * messages that pass from open variables to assigned ones. Those are kept in a stack of running products,
 * so that a node multiplies only what its own variable changes.
 */
class StaticBound<A> implements Bound<A> {
  private readonly sets: SetAlgebra<A>
  /** By the depth at which their scopes are assigned. */
  private readonly termsAt: Term<A>[][]
  private readonly arrivals: { message: Message<A>; until: number }[][]
  private readonly liveAt: (Live<A> | undefined)[] = []
  private readonly productsAt: number[] = []
  private readonly products: Rows<A>
  private readonly settled: Rows<A>
  private readonly total: Rows<A>
  private readonly result: Rows<A>
  private readonly wide: Term<A>[]
  private readonly multiplyWide: ReturnType<typeof boundTerms<A>>

  constructor(
    private readonly node: SearchNode<A>,
    run: Run<A>,
    private readonly relaxed: Problem<A>,
    readonly order: readonly number[],
    plan: Plan,
    messages: readonly Message<A>[],
  ) {
    const { space, terms } = relaxed
    const positions = positionsIn(order)
    const depthOf = (scope: readonly number[]) => (scope.length ? positions[lastOf(scope, positions)] + 1 : 0)
    this.sets = new SetAlgebra(space, run.pace, setSizeOf(run))
    this.sets.onGrowth = (bytes) => run.memory.require(bytes + this.products.bytes, 'the bound sets')
    this.termsAt = softTermsByDepth(
      terms.filter((term) => !term.wide),
      positions,
    )
    this.arrivals = this.termsAt.map(() => [])
    messages.forEach((message, i) =>
      this.arrivals[depthOf(message.scope)].push({ message, until: positions[plan.buckets[i].variable] + 1 }),
    )
    this.products = space.unit()
    this.settled = space.rows()
    this.total = space.rows()
    this.result = node.problem.space.rows()
    this.wide = terms.filter((term) => !term.hard && term.wide)
    this.multiplyWide = boundTerms(space, run.pace, setSizeOf(run))
  }

  *evaluate(): Steps<BoundSet<A>> {
    const { settled, total, relaxed, products } = this
    const { depth, assignment } = this.node
    settled.length = depth
    if (depth === 0) settled.push(relaxed.values, NEUTRAL)
    else settled.push(settled, depth - 1)
    total.length = 0
    for (const term of this.termsAt[depth]) {
      const row = term.at(assignment)
      if (row === FORBIDDEN) return total
      relaxed.space.concat(settled, depth, settled, depth, relaxed.values, row)
    }
    const live = yield* this.advance(depth)
    total.reset(settled, depth)
    if (live) yield* this.multiplyBy(products, live.from, live.to)
    if (!this.multiplyWide(total, this.wide, assignment)) return undefined
    return relaxed === this.node.problem ? total : keepWithinLimits(total, this.result)
  }

  /** Without `ub`, or with a large `setSize`, a single product can take long. */
  private *multiplyBy(rows: Rows<A>, from: number, to: number): Steps {
    const { sets, total } = this
    if (sets.isLong(total.length, to - from)) yield* sets.multiplying(total, rows, from, to)
    else sets.multiply(total, rows, from, to)
  }

  private *advance(depth: number): Steps<Live<A> | undefined> {
    const { products, total } = this
    let live = depth === 0 ? undefined : this.liveAt[depth - 1]
    products.length = depth === 0 ? 1 : this.productsAt[depth - 1]
    while (live && live.until <= depth) live = live.next
    const pending = [...this.arrivals[depth]]
    const longest = pending.reduce((most, { until }) => Math.max(most, until), 0)
    for (; live && live.until < longest; live = live.next) pending.push(live)
    for (const { message, until } of pending.sort((a, b) => b.until - a.until)) {
      const cell = cellOf(message, this.node.assignment)
      total.length = 0
      total.append(products, live?.from ?? 0, live?.to ?? 1)
      yield* this.multiplyBy(message.rows, message.starts[cell], message.starts[cell + 1])
      live = { message, until, next: live, from: products.length, to: products.length + total.length }
      products.append(total)
    }
    this.productsAt[depth] = products.length
    return (this.liveAt[depth] = live)
  }
}

export const staticMiniBucketBound: BoundType = {
  name: 'static-mini-bucket',
  description: 'mini-buckets sent once, before a search in their order',
  *create<A>(node: SearchNode<A>, run: Run<A>): Steps<Bound<A>> {
    const { pace } = run
    const order = yield* run.order()
    const relaxed = relaxedProblem(node.problem)
    const terms = relaxed.terms.filter((term) => !term.wide)
    const { space, sizes } = relaxed
    const single = space.packed && (space.width === 1 || setSizeOf(run) === 1)
    const dense =
      single && relaxed === node.problem && terms.length === relaxed.terms.length && hasRoomToShift(terms)
    const cellCost = dense ? space.width : (space.packed ? 8 : 32) * (single ? 1 : 4)
    const budget = Math.min(pace.thresholds.miniBucketWork, run.memory.bytes / 8) / cellCost
    const plan = yield* planMiniBuckets(terms, sizes, order, limitsIn(run.settings) ?? budget, pace)
    run.memory.require(8 * plan.cells * Math.max(1, space.width), 'the mini-buckets')
    if (dense) {
      const buckets = yield* DenseBuckets.send(terms, sizes, plan, identityDirections(space.width), run)
      return denseBound(node, buckets, order, pace)
    }
    const eliminator = new Eliminator(relaxed, run, { setSize: setSizeOf(run) })
    return new StaticBound(
      node,
      run,
      relaxed,
      order,
      plan,
      yield* sendMessages(eliminator, plan, terms, true),
    )
  },
}
