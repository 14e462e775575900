import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { PrefsolveError } from '../../src/errors.js'
import { indexModel } from '../../src/model/indexed.js'
import type { DomainValue, ModelDefinition, Variables } from '../../src/model/model.js'
import { refuseOption } from '../../src/run/options.js'
import { show } from '../../src/show.js'
import { ask, type CountingOptions } from './ask.js'
import { logAdd, logSemiring, Tape, traced, type Traced } from './log-space.js'
import type { Summation } from './summation.js'

export interface PartitionOptions<A> extends CountingOptions {
  /**
   * The natural logarithm of the weight of a factor's value. For an algebra of one added number, the default
   * is that number, negated if it is a cost.
   */
  readonly logWeight?: (value: A, factor: number) => number
}

export interface Marginal<V = DomainValue> {
  readonly value: V
  readonly probability: number
  /** Finite for every possible value, even when `probability` is too small for a number. */
  readonly logProbability: number
}

export interface Marginals<Vs extends Variables = Variables> {
  readonly logPartition: number
  /** For each variable, its values in their declared order. */
  readonly variables: { readonly [V in Vs[number] as V['name']]: readonly Marginal<V['values'][number]>[] }
}

const BYTES_PER_OPERATION = 200

function logWeightOf<A>(algebra: ValueAlgebra<A>, given: PartitionOptions<A>['logWeight']) {
  if (given === undefined) {
    const { objectives, empty, cancellative, name } = algebra
    if (objectives?.length !== 1 || empty !== 0 || !cancellative) {
      refuseOption('logWeight', `needed, since the values of ${show(name)} are not one added number`)
    }
    const sign = objectives[0].goal === 'max' ? 1 : -1
    return (value: A) => sign * Number(value)
  }
  if (typeof given !== 'function') refuseOption('logWeight', `expected a function, got ${show(given)}`)
  return (value: A, factor: number) => {
    const log = given(value, factor)
    if (typeof log === 'number' && log < Infinity) return log
    return refuseOption('logWeight', `expected a number below Infinity for ${show(value)}, got ${show(log)}`)
  }
}

/** The natural logarithm of the partition function: the summed weight of all solutions. */
export function logPartition<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  { logWeight, ...options }: PartitionOptions<NoInfer<A>> = {},
): number {
  const indexed = indexModel(model)
  const question = { semiring: logSemiring, weigh: logWeightOf(indexed.algebra, logWeight) }
  return ask(indexed, question, options, (summation) =>
    summation.run().reduce((sum, { weight }) => logAdd(sum, weight), -Infinity),
  )
}

/** Works each cell out again on the tape, root first, so that the tape never holds more than one cell. */
function handSharesDown<A>(summation: Summation<A, Traced>, tape: Tape): void {
  const { stages } = summation.staging
  const checkRoom = (operations: number) => summation.requireRoom(operations * BYTES_PER_OPERATION)
  for (let at = stages.length - 1; at >= 0; at--) {
    for (let cell = 0; cell < stages[at].cells; cell++) {
      const shares = summation.stored(at, cell).map(({ weight }) => weight.share)
      if (shares.every((share) => share === -Infinity)) continue
      const replay = () =>
        summation.compute(stages[at], cell).forEach(({ weight }, i) => (weight.share = shares[i]))
      tape.trace(replay, checkRoom)
    }
  }
}

/** The probability of each value of each variable, when solutions are drawn in proportion to their weights. */
export function marginals<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  { logWeight, ...options }: PartitionOptions<NoInfer<A>> = {},
): Marginals<Vs> {
  const indexed = indexModel(model)
  const { variables } = indexed.domains
  const weigh = logWeightOf(indexed.algebra, logWeight)
  const tape = new Tape()
  const literals = variables.map(({ values }) => values.map(() => traced(0)))
  const question = {
    semiring: tape.semiring,
    weigh: (value: A, factor: number) => traced(weigh(value, factor)),
    literal: (variable: number, value: number) => literals[variable]?.[value] ?? traced(0),
    keepMessages: true,
  }
  const total = ask(indexed, question, options, (summation) => {
    const weights = summation.run().map(({ weight }) => weight)
    const sum = weights.reduce((sum, { log }) => logAdd(sum, log), -Infinity)
    if (sum === -Infinity) {
      throw new PrefsolveError('unsupported', 'no solution has a positive weight, so there are no marginals')
    }
    for (const weight of weights) weight.share = weight.log - sum
    handSharesDown(summation, tape)
    return sum
  })
  const distributions = variables.map(({ name, values }, x) => {
    // The shares sum to 1 but for rounding.
    const whole = literals[x].reduce((sum, { share }) => logAdd(sum, share), -Infinity)
    const logs = literals[x].map(({ share }) => share - whole)
    return [
      name,
      values.map((value, i) => ({ value, probability: Math.exp(logs[i]), logProbability: logs[i] })),
    ]
  })
  return { logPartition: total, variables: Object.fromEntries(distributions) }
}
