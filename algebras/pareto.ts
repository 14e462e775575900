import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra, Objective } from '../src/algebra/algebra.js'
import type { Packing, Survey } from '../src/algebra/packing.js'
import { orderWithGap, vectorGap } from '../src/algebra/gap.js'
import { proven } from '../src/algebra/trust.js'
import { exactSum } from '../src/numbers/exact.js'
import { fault, strictStruct, within } from '../src/decoding.js'
import { sumColumn } from '../src/numbers/column.js'
import { costSign } from '../src/algebra/numeric-sums.js'
import { amountDecoder, objectivesDecoder } from './numeric/objectives.js'
import { scaleOf, scalesOf } from './numeric/scale.js'
import {
  measureColumns,
  vectorSums,
  withVectorCodecs,
  type Vector,
  type Naming,
  type VectorAlgebra,
} from './numeric/vectors.js'
import { compareSums } from './orders/comparisons.js'
import { withOrderForm } from '../src/algebra/order-form.js'
import { vectorForm } from './orders/forms.js'
import { checkParameters, defineAlgebraType } from './parameters.js'

export interface ParetoParameters {
  readonly objectives: readonly Objective[]
  /** An inclusive limit on the sum of all objectives, whose goals must then be alike. */
  readonly sumLimit?: number
}

const parametersDecoder = D.parse((parameters: ParetoParameters) => {
  const { objectives, sumLimit } = parameters
  return sumLimit === undefined || objectives.every(({ goal }) => goal === objectives[0].goal)
    ? D.success(parameters)
    : within('sumLimit', fault(sumLimit, 'a limit on the sum needs every objective to have the same goal'))
})(strictStruct({ objectives: objectivesDecoder }, { sumLimit: amountDecoder }))

const sumOf = (vector: Vector): number => vector.reduce(exactSum, 0)

function pack(
  survey: Survey<Vector>,
  { objectives, sumLimit }: ParetoParameters,
): Packing<Vector> | undefined {
  const columns = measureColumns(survey, objectives)
  const scales = scalesOf(columns, objectives)
  if (!scales) return undefined
  const plain: Packing<Vector> = {
    width: scales.length,
    encode: (value, lanes, at) => {
      for (let lane = 0; lane < scales.length; lane++) lanes[at + lane] = scales[lane].toCost(value[lane])
    },
    decode: (lanes, at) => scales.map((scale, lane) => scale.toAmount(lanes[at + lane])),
    limits: scales.map(({ limit }) => limit),
    betterIsDominance: true,
  }
  if (sumLimit === undefined) return plain

  // The other lanes imply the order of this one, so it changes only what is acceptable.
  const sum = scaleOf(sumColumn(columns), { goal: objectives[0].goal, limit: sumLimit })
  if (!sum) return undefined
  return {
    ...plain,
    width: plain.width + 1,
    encode: (value, lanes, at) => {
      plain.encode(value, lanes, at)
      lanes[at + plain.width] = sum.toCost(sumOf(value))
    },
    limits: [...scales, sum].map(({ limit }) => limit),
  }
}

/** Several totals. One value is better than another when it is as good in each, and better in one. */
export function pareto<Name extends string = string>(
  parameters: Naming<ParetoParameters, Name>,
): VectorAlgebra<Name> {
  const given = checkParameters(parametersDecoder, parameters)
  const { objectives, sumLimit } = given
  const signs = objectives.map(({ goal }) => costSign(goal))
  const sums = vectorSums(objectives, sumLimit === undefined ? undefined : given)
  const covers = (a: Vector, b: Vector): boolean => {
    for (let at = 0; at < signs.length; at++) if (signs[at] * a[at] > signs[at] * b[at]) return false
    return true
  }
  const algebra: Algebra<Vector> = {
    ...sums,
    name: 'pareto',
    spec: { type: 'pareto', ...given },
    covers,
    ...orderWithGap<Vector>((a, b) => covers(a, b) && !sums.equals(a, b), vectorGap(objectives)),
    ub: (a, b) => signs.map((sign, at) => (sign * a[at] <= sign * b[at] ? a[at] : b[at])),
    pack: (survey) => pack(survey, given),
  }
  const formOf = () => vectorForm(objectives, 'pareto', 'sum', sumLimit)
  if (sumLimit === undefined) return proven(withOrderForm(algebra, formOf))

  const meetsSumLimit = (a: Vector) =>
    signs[0] *
      compareSums({ weights: signs.map(Math.abs), amounts: a }, { weights: [1], amounts: [sumLimit] }) <=
    0
  const acceptable = (a: Vector) => (sums.acceptable?.(a) ?? true) && meetsSumLimit(a)
  return proven(withOrderForm({ ...algebra, acceptable }, formOf))
}

export const paretoType = defineAlgebraType({
  type: 'pareto',
  description: 'several totals, none traded for another',
  parameters: parametersDecoder,
  create: (parameters) => withVectorCodecs(pareto(parameters)),
})
