import type { Semiring } from 'fp-ts/lib/Semiring.js'
import { PrefsolveError } from '../../src/errors.js'
import { indexModel } from '../../src/model/indexed.js'
import type { ModelDefinition, Variables } from '../../src/model/model.js'
import { compareValues } from '../../src/run/compare.js'
import { show } from '../../src/show.js'
import { ask, type CountingOptions } from './ask.js'

function checkSemiring<S>(semiring: Semiring<S>, weight: unknown): void {
  const refuse = (place: string, detail: string) => new PrefsolveError('invalid-algebra', detail, { place })
  for (const key of ['add', 'mul'] as const) {
    if (typeof semiring?.[key] !== 'function') throw refuse(`semiring.${key}`, 'expected a function')
  }
  for (const key of ['zero', 'one'] as const) {
    if (semiring[key] === undefined) throw refuse(`semiring.${key}`, 'expected a value')
  }
  if (typeof weight !== 'function') throw refuse('weight', `expected a function, got ${show(weight)}`)
}

/**
 * The sum, over a model's solutions, of the product of their factors' weights, in a commutative semiring.
 * `weight` is given a factor's value, as the algebra has read it, and the factor's position.
 */
export function sumProduct<A, Vs extends Variables, E, S>(
  model: ModelDefinition<A, Vs, E>,
  semiring: Semiring<S>,
  weight: (value: NoInfer<A>, factor: number) => NoInfer<S>,
  options: CountingOptions = {},
): S {
  checkSemiring(semiring, weight)
  return ask(indexModel(model), { semiring, weigh: weight }, options, (summation) =>
    summation.run().reduce((sum, entry) => semiring.add(sum, entry.weight), semiring.zero),
  )
}

const counting: Semiring<bigint> = { zero: 0n, one: 1n, add: (a, b) => a + b, mul: (a, b) => a * b }

/** The number of assignments that nothing forbids and that are within the algebra's limits. */
export const countSolutions = <A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: CountingOptions = {},
): bigint =>
  ask(indexModel(model), { semiring: counting }, options, (summation) =>
    summation.run().reduce((sum, { weight }) => sum + weight, 0n),
  )

export interface OptimaCount<A> {
  /** The number of optimal assignments. */
  readonly count: bigint
  /** Each optimal value with the number of its assignments, in the order that `solve` uses. */
  readonly front: readonly { readonly value: A; readonly count: bigint }[]
}

/** Counts the optimal assignments without listing them. The algebra must be cancellative. */
export function countOptima<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: CountingOptions = {},
): OptimaCount<A> {
  const indexed = indexModel(model)
  const { name, cancellative } = indexed.algebra
  if (!cancellative) {
    throw new PrefsolveError(
      'unsupported',
      `counting optima needs a cancellative algebra, which ${show(name)} does not declare itself to be; ` +
        'solve with the task "all" lists them',
    )
  }
  return ask(indexed, { semiring: counting, totals: 'uncovered' }, options, (summation, valueOf) => {
    const entries = summation.run()
    const { better } = summation.algebra
    const front = entries
      .filter((entry) => !entries.some(({ total }) => better(total, entry.total)))
      .map(({ total, weight }) => ({ value: valueOf(total), count: weight }))
      .sort((a, b) => compareValues(a.value, b.value))
    return { count: front.reduce((sum, { count }) => sum + count, 0n), front }
  })
}
