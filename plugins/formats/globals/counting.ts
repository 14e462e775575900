import { mostRepeats } from '../../../src/model/factor-types/all-different.js'
import { GROWTHS, type Growth } from '../../../src/model/factor-types/violations.js'
import type { Limits, Variables } from '../../../src/model/model.js'
import { BY_NAME, BY_POSITION, Labelling } from './labelling.js'
import { weightedSum } from './linear.js'
import {
  impossible,
  type Meaning,
  namesOf,
  positional,
  refuseParameters,
  soft,
  together,
  widestOf,
} from './meaning.js'

export interface Bounds {
  readonly atLeast: number
  readonly atMost: number
}

export interface ValueBounds extends Bounds {
  readonly value: number
  /** In place of the function's cost, as in `sgcc wdec`. */
  readonly shortageCost?: number
  readonly excessCost?: number
}

function checkBounds({ atLeast, atMost }: Bounds): void {
  if (atLeast > atMost) refuseParameters(`the lower bound ${atLeast} is above the upper bound ${atMost}`)
}

function checkEachBounds(bounds: readonly ValueBounds[]): void {
  const seen = new Set<number>()
  for (const count of bounds) {
    checkBounds(count)
    if (seen.has(count.value)) refuseParameters(`the value ${count.value} has bounds twice`)
    seen.add(count.value)
  }
}

function hardAmong(scope: Variables, values: readonly number[], limits: Limits): Meaning {
  const distinct = [...new Set(values)]
  const terms = scope.flatMap((_, position) => distinct.map((value) => ({ position, value, weight: 1 })))
  return weightedSum(scope, terms, limits)
}

/** `alldiff`: no name is taken twice, other than the excepted ones. */
export const allDifferentByName = (scope: Variables, excepted: readonly number[]): Meaning =>
  new Labelling(scope, BY_NAME).allDifferent(excepted)

/** `gcc`: each name is taken within its bounds. */
export function cardinalityByName(scope: Variables, bounds: readonly ValueBounds[]): Meaning {
  checkEachBounds(bounds)
  return new Labelling(scope, BY_NAME).cardinality(bounds)
}

/** Each value costs by the number of its uses after the first. */
export function allDifferent(scope: Variables, growth: Growth | 'hard', cost: number): Meaning {
  if (growth === 'hard' || !Number.isFinite(cost)) return new Labelling(scope, BY_POSITION).allDifferent([])
  const factor = { type: 'soft-all-different', scope: namesOf(scope), cost, growth, ...positional(scope) }
  return soft(factor, cost, mostRepeats(scope.length, growth))
}

/** Costs by how far the number of variables that take one of the values is from its bounds. */
export function among(
  scope: Variables,
  growth: Growth | 'hard',
  cost: number,
  values: readonly number[],
  { atLeast, atMost }: Bounds,
): Meaning {
  checkBounds({ atLeast, atMost })
  if (growth === 'hard' || !Number.isFinite(cost)) return hardAmong(scope, values, { atLeast, atMost })
  const parameters = { values, atLeast, atMost, cost, growth, ...positional(scope) }
  const widestGap = Math.max(0, atLeast, scope.length - atMost)
  return soft({ type: 'soft-among', scope: namesOf(scope), ...parameters }, cost, GROWTHS[growth](widestGap))
}

/** The cost of each variable that would have to change. With too few or too many variables, none can help. */
function cardinalityByChanges(scope: Variables, cost: number, bounds: readonly ValueBounds[]): Meaning {
  const size = widestOf(scope)
  const total = (key: keyof Bounds) => bounds.reduce((sum, count) => sum + count[key], 0)
  const allBounded = bounds.filter(({ value }) => value >= 0 && value < size).length === size
  if (total('atLeast') > scope.length || (allBounded && total('atMost') < scope.length)) return impossible()
  const counts = bounds.map(({ value, atLeast, atMost }) => ({ value, atLeast, atMost }))
  const factor = { type: 'soft-cardinality', scope: namesOf(scope), counts, cost, ...positional(scope) }
  return soft(factor, cost, scope.length)
}

/** `changes` is the larger of the total shortage and the total excess; a growth prices each value apart. */
export function cardinality(
  scope: Variables,
  measure: Growth | 'changes' | 'hard',
  cost: number,
  bounds: readonly ValueBounds[],
): Meaning {
  checkEachBounds(bounds)
  const isHard = ({ shortageCost = cost, excessCost = cost }: ValueBounds) =>
    !Number.isFinite(shortageCost) && !Number.isFinite(excessCost)
  if (measure === 'hard' || bounds.every(isHard)) return new Labelling(scope, BY_POSITION).cardinality(bounds)
  if (measure === 'changes') return cardinalityByChanges(scope, cost, bounds)
  return together(
    bounds.flatMap(({ value, atLeast, atMost, shortageCost = cost, excessCost = cost }) =>
      shortageCost === excessCost
        ? [among(scope, measure, excessCost, [value], { atLeast, atMost })]
        : [
            among(scope, measure, shortageCost, [value], {
              atLeast,
              atMost: Math.max(atLeast, scope.length),
            }),
            among(scope, measure, excessCost, [value], { atLeast: 0, atMost }),
          ],
    ),
  )
}
