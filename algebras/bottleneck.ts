import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra, Goal, Objective } from '../src/algebra/algebra.js'
import type { Codec } from '../src/algebra/codec.js'
import { orderWithGap, shortfall } from '../src/algebra/gap.js'
import { proven } from '../src/algebra/trust.js'
import { strictStruct } from '../src/decoding.js'
import { packExtreme } from './numeric/extremes.js'
import { costSign } from '../src/algebra/numeric-sums.js'
import { amountDecoder, goalDecoder, meetsLimit, readAmount } from './numeric/objectives.js'
import { withOrderForm } from '../src/algebra/order-form.js'
import { numberForm } from './orders/forms.js'
import { checkParameters, defineAlgebraType } from './parameters.js'

export interface BottleneckParameters {
  /** Under `min`, the default, the total is the largest entry; under `max`, the smallest. */
  readonly goal?: Goal
  /** Inclusive: at most for `min`, at least for `max`. */
  readonly limit?: number
  /** What the number is called in results and messages. */
  readonly name?: string
}

const parametersDecoder = strictStruct({}, { goal: goalDecoder, limit: amountDecoder, name: D.string })

/** A total that is as bad as its worst entry. That of no entries is infinitely good. */
export function bottleneck(parameters: BottleneckParameters = {}): Algebra<number> {
  const given = checkParameters(parametersDecoder, parameters)
  const { goal = 'min', name = 'bottleneck' } = given
  const objective: Objective = { ...given, name, goal }
  const sign = costSign(goal)
  const empty = -sign * Infinity
  const algebra: Algebra<number> = {
    name: 'bottleneck',
    spec: { type: 'bottleneck', goal, ...given },
    objectives: [objective],
    empty,
    concat: (a, b) => (sign * a >= sign * b ? a : b),
    equals: (a, b) => a === b,
    ...orderWithGap<number>(
      (a, b) => sign * a < sign * b,
      (a, b) => shortfall(goal, a, b),
    ),
    covers: (a, b) => sign * a <= sign * b,
    ub: (a, b) => (sign * a <= sign * b ? a : b),
    readEntry: (entry) => (entry === empty ? empty : readAmount(entry, objective)),
    pack: (survey, mixed) => (mixed ? packExtreme(survey, empty, objective) : undefined),
    ...(given.limit !== undefined && { acceptable: (a) => meetsLimit(a, objective) }),
  }
  return proven(withOrderForm(algebra, () => numberForm(objective, 'maximum')))
}

/** JSON has no infinity, and `null` would mean forbidden. */
const codec: Codec<number> = {
  decode: (json) =>
    json === 'Infinity' || json === '-Infinity' ? D.success(Number(json)) : D.number.decode(json),
  encode: (amount) => (Number.isFinite(amount) ? amount : String(amount)),
}

export const bottleneckType = defineAlgebraType({
  type: 'bottleneck',
  description: 'the worst entry, to make as good as it can be',
  parameters: parametersDecoder,
  create: (parameters) => ({ algebra: bottleneck(parameters), entry: codec, value: codec }),
})
