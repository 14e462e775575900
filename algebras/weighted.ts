import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra, Goal, Objective } from '../src/algebra/algebra.js'
import type { Codec } from '../src/algebra/codec.js'
import { orderWithGap, shortfall } from '../src/algebra/gap.js'
import { summing } from '../src/algebra/numeric-sums.js'
import type { Packing, Survey } from '../src/algebra/packing.js'
import { proven } from '../src/algebra/trust.js'
import { exactSum } from '../src/numbers/exact.js'
import { strictStruct } from '../src/decoding.js'
import { measureColumn } from '../src/numbers/column.js'
import { amountDecoder, goalDecoder, meetsLimit, readAmount } from './numeric/objectives.js'
import { scaleOf } from './numeric/scale.js'
import { withOrderForm } from '../src/algebra/order-form.js'
import { numberForm } from './orders/forms.js'
import { checkParameters, defineAlgebraType } from './parameters.js'

export interface WeightedParameters {
  /** `min` unless given. */
  readonly goal?: Goal
  /** Inclusive: at most for `min`, at least for `max`. */
  readonly limit?: number
  /** What the number is called in results and messages. */
  readonly name?: string
}

const parametersDecoder = strictStruct({}, { goal: goalDecoder, limit: amountDecoder, name: D.string })

export function packSum(
  survey: Survey<number>,
  objective: Omit<Objective, 'name'>,
): Packing<number> | undefined {
  const scale = scaleOf(
    measureColumn(survey, (amount) => amount),
    objective,
  )
  if (!scale) return undefined
  return {
    width: 1,
    encode: (value, lanes, at) => {
      lanes[at] = scale.toCost(value)
    },
    decode: (lanes, at) => scale.toAmount(lanes[at]),
    limits: [scale.limit],
    betterIsDominance: true,
  }
}

/** One number, added exactly, to be made as small or as large as it can be. */
export function weighted(parameters: WeightedParameters = {}): Algebra<number> {
  const given = checkParameters(parametersDecoder, parameters)
  const { goal = 'min', name = goal === 'min' ? 'cost' : 'benefit' } = given
  const objective: Objective = { ...given, name, goal }
  const minimising = goal === 'min'
  const algebra: Algebra<number> = {
    name: 'weighted',
    spec: { type: 'weighted', goal, ...given },
    objectives: [objective],
    empty: 0,
    ...summing(exactSum, { quantities: [objective], amountOf: (a) => a, withAmounts: (_, [a]) => a }),
    equals: (a, b) => a === b,
    ...orderWithGap<number>(minimising ? (a, b) => a < b : (a, b) => a > b, (a, b) => shortfall(goal, a, b)),
    covers: minimising ? (a, b) => a <= b : (a, b) => a >= b,
    ub: minimising ? (a, b) => Math.min(a, b) : (a, b) => Math.max(a, b),
    cancellative: true,
    readEntry: (entry) => readAmount(entry, objective),
    pack: (survey) => packSum(survey, objective),
    ...(given.limit !== undefined && { acceptable: (a) => meetsLimit(a, objective) }),
  }
  return proven(withOrderForm(algebra, () => numberForm(objective, 'sum')))
}

const numberCodec: Codec<number> = {
  decode: D.number.decode,
  encode: (amount) => (Number.isFinite(amount) ? amount : null),
}

export const weightedType = defineAlgebraType({
  type: 'weighted',
  description: 'one total, to minimise or maximise',
  parameters: parametersDecoder,
  create: (parameters) => ({ algebra: weighted(parameters), entry: numberCodec, value: numberCodec }),
})
