import { type Aim, capacityLevels } from '../../../src/model/factor-types/usage.js'
import type { Growth } from '../../../src/model/factor-types/violations.js'
import type { Limits, Variables } from '../../../src/model/model.js'
import { hard, type Meaning, namesOf, refuseParameters, soft } from './meaning.js'
import { checkWeights, valueCount } from './weights.js'
import { MOST_MAGNITUDE } from '../../../src/numbers/exact.js'

/** What a total should be, given the right-hand side. */
export type Comparator = (to: number) => Aim

export const COMPARATORS: ReadonlyMap<string, Comparator> = new Map<string, Comparator>([
  ['==', (to) => ({ atLeast: to, atMost: to })],
  ['!=', (to) => ({ except: to })],
  ['<=', (to) => ({ atMost: to })],
  ['<', (to) => ({ atMost: to - 1 })],
  ['>=', (to) => ({ atLeast: to })],
  ['>', (to) => ({ atLeast: to + 1 })],
])

export interface Condition {
  readonly comparator: Comparator
  readonly to: number
}

export function aimOf({ comparator, to }: Condition): Aim {
  if (Math.abs(to) > MOST_MAGNITUDE) refuseParameters(`expected a right-hand side within 2^50, got ${to}`)
  return comparator(to)
}

export interface Penalty {
  readonly growth: Growth
  readonly cost: number
}

export const FORBIDDING: Penalty = { growth: 'flat', cost: Infinity }

/** Costs by how far a total misses its aim. `usageOf` takes a position in the scope and a value. */
export function total(
  scope: Variables,
  { growth, cost }: Penalty,
  aim: Aim,
  usageOf: (position: number, value: number) => number,
): Meaning {
  const weights = checkWeights(valueCount(scope))
  const usage = scope.map(({ values }, position) => values.map((_, value) => usageOf(position, value) + 0))
  const names = namesOf(scope)
  if (Number.isFinite(cost)) {
    const most = capacityLevels(usage, aim, growth).at(-1) ?? 0
    return {
      ...soft({ type: 'soft-capacity', scope: names, usage, ...aim, growth, cost }, cost, most),
      weights,
    }
  }
  const within = (limits: Limits) => ({ type: 'capacity' as const, scope: names, usage, ...limits })
  const { except } = aim
  if (except === undefined) return { ...hard(within(aim)), weights }
  const sides = { if: within({ atLeast: except }), then: within({ atLeast: except + 1 }) }
  return { ...hard({ type: 'if-then', scope: names, ...sides }), weights }
}

/** `wsum`: the sum of the variables. */
export const sum = (scope: Variables, penalty: Penalty, condition: Condition): Meaning =>
  total(scope, penalty, aimOf(condition), (_, value) => value)

function againstLast(scope: Variables, penalty: Penalty, aim: Aim, usageOf: (value: number) => number) {
  if (scope.length === 0) refuseParameters('expected a last variable to compare with, but the scope is empty')
  return total(scope, penalty, aim, (position, value) =>
    position < scope.length - 1 ? usageOf(value) : -value,
  )
}

/** `wvarsum`: the sum of the other variables, compared with the last. */
export const variableSum = (scope: Variables, penalty: Penalty, comparator: Comparator): Meaning =>
  againstLast(scope, penalty, comparator(0), (value) => value)

/** `wvaramong`: the last variable counts the others that take one of the values. */
export function variableAmong(scope: Variables, penalty: Penalty, values: readonly number[]): Meaning {
  const counted = new Set(values)
  return againstLast(scope, penalty, { atLeast: 0, atMost: 0 }, (value) => Number(counted.has(value)))
}

/** toulbar2's three encodings of one constraint. */
export const DIVERSE_KEYWORDS = ['wdiverse', 'whdiverse', 'wtdiverse']

/** At least so many variables differ from a given assignment. */
export function diverse(scope: Variables, distance: number, values: readonly number[]): Meaning {
  if (values.length !== scope.length)
    refuseParameters(`expected ${scope.length} values, one for each variable, got ${values.length}`)
  return total(scope, FORBIDDING, { atLeast: distance }, (position, value) =>
    Number(value !== values[position]),
  )
}
