import { exactProduct } from '../../../src/numbers/exact.js'
import { PrefsolveError } from '../../../src/errors.js'
import type { Constraint, Factor, Variable, Variables } from '../../../src/model/model.js'

/**
 * What a global or arithmetic function adds to a model. In the functions that return one:
 * - a scope is a list of the model's variables, and a value is a position in a domain, whatever its name, unless
 *   the function's own name says otherwise;
 * - a cost may be decimal or negative, and an infinite one makes the function hard: the reader passes
 *   `Infinity` for a cost that reaches its top;
 * - a `PrefsolveError` has no place, which the reader adds.
 */
export interface Meaning {
  readonly factors: readonly Factor<number>[]
  readonly constraints: readonly Constraint[]
  /** In all, the factors give no allowed assignment a cost further from zero than this. */
  readonly largest: number
  /** About how many numbers it keeps beyond those that the file spells out. */
  readonly weights?: number
}

export const namesOf = (scope: Variables): string[] => scope.map(({ name }) => name)

export const widestOf = (scope: Variables): number =>
  scope.reduce((most, { values }) => Math.max(most, values.length), 0)

export function halvesOf(scope: Variables): [Variables, Variables] {
  if (scope.length % 2 === 1) refuseParameters(`expected an even number of variables, got ${scope.length}`)
  return [scope.slice(0, scope.length / 2), scope.slice(scope.length / 2)]
}

export const isNumbered = ({ values }: Variable): boolean => values.every((value, at) => value === at)

/** The parameter that makes a typed factor see positions, where those are not the values already. */
export const positional = (scope: Variables) => (scope.every(isNumbered) ? {} : { byPosition: true })

export const hard = (...constraints: Constraint[]): Meaning => ({ factors: [], constraints, largest: 0 })

export const soft = (factor: Factor<number>, cost: number, mostViolations: number): Meaning => ({
  factors: [factor],
  constraints: [],
  largest: exactProduct(Math.abs(cost), mostViolations),
})

export const together = (parts: readonly Meaning[]): Meaning => ({
  factors: parts.flatMap(({ factors }) => factors),
  constraints: parts.flatMap(({ constraints }) => constraints),
  largest: parts.reduce((sum, { largest }) => sum + largest, 0),
  weights: parts.reduce((sum, { weights = 0 }) => sum + weights, 0),
})

export const impossible = (): Meaning => hard({ type: 'allow', scope: [], tuples: [] })

export function refuseParameters(detail: string): never {
  throw new PrefsolveError('invalid-input', detail)
}
