// What elimination and enumeration would cost, which can be counted beforehand.
import { graphOf } from '../../src/graph/graph.js'
import { bitsOf, tupleCount } from '../../src/model/tuples.js'
import { type Problem, usesOf } from '../../src/problem/problem.js'
import type { Ordering } from '../../src/run/options.js'
import type { Steps } from '../../src/run/pace.js'
import type { Run } from '../../src/run/run.js'
import { type Plan, planBuckets, UNLIMITED } from '../relaxations/elimination/plan.js'
import { spreadAt } from '../../src/chance.js'

/** About what it costs to look for a better way, so that an estimate below this is good enough. */
export const slightWork = <A>({ problem: { terms, sizes }, pace }: Run<A>): number =>
  pace.thresholds.second * Math.max(1e-2, 1e-5 * (terms.length + sizes.length))

/** A formula is worked out, where a table is looked up. */
const WORK_PER_FORMULA = 200

export const pricingWork = <A>({ sizes, terms, resources, space }: Problem<A>): number =>
  terms.reduce(
    (work, { whole }) => work + (whole ? WORK_PER_FORMULA : space.packed ? 2 : 10),
    20 + resources.length * sizes.length,
  )

export const enumerationWork = <A>(problem: Problem<A>): number =>
  2 ** bitsOf(problem.sizes) * pricingWork(problem)

export function* exactPlan<A>(run: Run<A>, ordering?: Ordering): Steps<Plan> {
  const { problem, pace } = run
  const order = yield* run.order(ordering)
  return yield* planBuckets(graphOf(problem).scopes, problem.sizes, order, UNLIMITED, pace)
}

/** The bits in the largest separator of a quick order, which the cost of most methods grows with. */
export function* separatorBits<A>(run: Run<A>): Steps<number> {
  const { sizes } = run.problem
  const { buckets } = yield* quickPlan(run)
  return buckets.reduce((most, { scope }) => Math.max(most, Math.log2(tupleCount(scope, sizes))), 0)
}

export const quickPlan = <A>(run: Run<A>): Steps<Plan> =>
  run.once(quickPlan, () => exactPlan(run, 'min-degree'))

/** For each variable of an order, the logarithm of how many usages of the open resources can be told apart there. */
export function usageBits<A>(problem: Problem<A>, order: readonly number[]): Float64Array {
  const { resources, sizes } = problem
  const uses = usesOf(problem)
  const seen = resources.map(() => 0)
  const bitsFor = (r: number) => {
    const { limit, most } = resources[r]
    return Math.log2(1 + Math.min(seen[r], most - seen[r], limit, most - limit))
  }
  let [open, passed] = [0, 0]
  return Float64Array.from(order, (x) => {
    for (const { resource, most } of uses[x]) {
      open -= bitsFor(resource)
      seen[resource] += most
      open += bitsFor(resource)
    }
    // Most of the assignments so far are dominated by others.
    passed = open < 1e-6 ? 0 : passed + Math.log2(sizes[x]) / 2
    return Math.min(open, passed)
  })
}

const PAIRS_TRIED = 64

/** Whether one of two opaque values covers the other, in a sample. Then `ub` is not needed to keep sets small. */
export function seemsTotallyOrdered<A>({ space, values, terms }: Problem<A>): boolean {
  const { algebra } = space
  const rows = terms.flatMap(({ hard, first, last }) => (hard || first === last ? [] : [first, last - 1]))
  for (let pair = 0; pair < Math.min(PAIRS_TRIED, rows.length ** 2); pair++) {
    const [a, b] = [0, 1].map(
      (side) => values.items[rows[Math.floor(spreadAt(2 * pair + side * pair ** 2) * rows.length)]],
    )
    if (!algebra.covers(a, b) && !algebra.covers(b, a)) return false
  }
  return true
}

/** About how many values of a subproblem no other covers. Of an opaque algebra, as many as with two objectives. */
export function frontSize<A>(problem: Problem<A>): number {
  const { space, sizes } = problem
  const extremes = space.valueWidth - space.sumWidth
  const items = space.opaque ? 2 - Number(seemsTotallyOrdered(problem)) : 0
  const dimensions = items + space.width - extremes + Math.min(1, extremes) - 1
  const size = (1 + Math.min(sizes.length, 200) / 4) ** dimensions * 2 ** Math.max(0, extremes - 1)
  return Math.min(size, 2 ** (bitsOf(sizes) / 2))
}
