import type { Term } from '../../../src/problem/terms.js'
import type { Pace, Steps } from '../../../src/run/pace.js'
import { conflictsIn, idleConflicts } from './conflict-selection.js'
import { type BucketLimits, type Plan, planBuckets } from './plan.js'

/** Once some conflicts must go anyway, larger domains may make a table only this much larger than two values would. */
const TUPLES_PER_BINARY_TUPLE = 4

/**
 * Mini-buckets within some limits. Given a budget of work instead, the largest that it allows, or else the smallest.
 * @param terms None is wide.
 */
export function* planMiniBuckets<A>(
  terms: readonly Term<A>[],
  sizes: readonly number[],
  order: readonly number[],
  limitsOrBudget: BucketLimits | number,
  pace: Pace,
): Steps<Plan> {
  const scopes = terms.map(({ scope }) => scope)
  const conflicts = yield* conflictsIn(terms, sizes, order, pace)
  function* within(limits: BucketLimits): Steps<Plan> {
    let idle = yield* idleConflicts(conflicts, scopes, sizes, order, limits, pace)
    if (idle.size > 0 && limits.maxTableSize === Infinity) {
      const maxTableSize = TUPLES_PER_BINARY_TUPLE * 2 ** limits.maxVariables
      idle = yield* idleConflicts(conflicts, scopes, sizes, order, { ...limits, maxTableSize }, pace)
    }
    return yield* planBuckets(scopes, sizes, order, limits, pace, { isHard: (t) => terms[t].hard, idle })
  }
  if (typeof limitsOrBudget !== 'number') return yield* within(limitsOrBudget)
  const budget = limitsOrBudget
  for (let maxTableSize = budget / 4; ;) {
    const plan = yield* within({ maxVariables: Infinity, maxTableSize })
    if (plan.work <= budget || maxTableSize < 4) return plan
    maxTableSize /= Math.min(64, Math.max(2, plan.work / budget))
  }
}
