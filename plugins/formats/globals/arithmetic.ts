import type { Variables } from '../../../src/model/model.js'
import { type Meaning, namesOf, positional, refuseParameters, soft, together } from './meaning.js'

/** The limits on x - y - constant. */
const COMPARISONS = {
  '>=': [0, undefined],
  '>': [1, undefined],
  '<=': [undefined, 0],
  '<': [undefined, -1],
  '=': [0, 0],
} as const

export type Comparison = keyof typeof COMPARISONS

export const isComparison = (word: string): word is Comparison => Object.hasOwn(COMPARISONS, word)

function sizesOfPair(scope: Variables): number[] {
  if (scope.length !== 2) refuseParameters(`an arithmetic function has 2 variables, not ${scope.length}`)
  return scope.map(({ values }) => values.length)
}

const entryOf = (cost: number) => (Number.isFinite(cost) ? cost : null)

/** `x >= y + constant` and the like. Each step short costs `unit`, and more than `delta` steps are forbidden. */
export function comparison(
  scope: Variables,
  operator: Comparison,
  constant: number,
  delta: number,
  unit = 1,
): Meaning {
  const [xSize, ySize] = sizesOfPair(scope)
  if (delta < 0) refuseParameters(`expected a tolerance of 0 or more, got ${delta}`)
  const [atLeast, atMost] = COMPARISONS[operator].map((step) => (step === undefined ? step : step + constant))
  const widestGap = Math.max(0, (atLeast ?? -Infinity) + ySize - 1, xSize - 1 - (atMost ?? Infinity))
  const tolerance = Math.min(delta, widestGap)
  const parameters = { atLeast, atMost, tolerance, cost: unit, ...positional(scope) }
  return soft({ type: 'soft-difference', scope: namesOf(scope), ...parameters }, unit, tolerance)
}

function apart(scope: Variables, durations: readonly number[], penalty: number, more = {}): Meaning {
  const cost = entryOf(penalty)
  const parameters = { durations, cost, ...more, ...positional(scope) }
  return soft({ type: 'soft-disjunction', scope: namesOf(scope), ...parameters }, cost ?? 0, 1)
}

/** `disj`: the penalty, unless x >= y + cstY or y >= x + cstX. */
export function disjunction(scope: Variables, cstX: number, cstY: number, penalty: number): Meaning {
  sizesOfPair(scope)
  return apart(scope, [cstX, cstY], penalty)
}

/** `sdisj`: a hard disjunction that a variable escapes, at a cost, by taking its last allowed value. */
export function specialDisjunction(
  scope: Variables,
  cstX: number,
  cstY: number,
  lastX: number,
  lastY: number,
  costX: number,
  costY: number,
): Meaning {
  sizesOfPair(scope)
  const escape = (position: number, last: number, cost: number) => {
    const { name, values } = scope[position]
    const table = values.map((_, at) => (at < last ? 0 : at === last ? entryOf(cost) : null))
    return soft({ scope: [name], table }, entryOf(cost) ?? 0, 1)
  }
  return together([
    apart(scope, [cstX, cstY], Infinity, { absentFrom: [lastX, lastY] }),
    escape(0, lastX, costX),
    escape(1, lastY, costY),
  ])
}
