import type { Objective } from '../src/algebra/algebra.js'
import { levelled, type Levels } from '../src/algebra/levels.js'
import type { Packing, Survey } from '../src/algebra/packing.js'
import { proven } from '../src/algebra/trust.js'
import { strictStruct } from '../src/decoding.js'
import { mixedRadix } from './numeric/mixed-radix.js'
import { costSign } from '../src/algebra/numeric-sums.js'
import { objectivesDecoder } from './numeric/objectives.js'
import { scalesOf } from './numeric/scale.js'
import {
  measureColumns,
  vectorSums,
  withVectorCodecs,
  type Vector,
  type Naming,
  type VectorAlgebra,
} from './numeric/vectors.js'
import { withOrderForm } from '../src/algebra/order-form.js'
import { vectorForm } from './orders/forms.js'
import { checkParameters, defineAlgebraType } from './parameters.js'

export interface LexicographicParameters {
  /** The most important first. */
  readonly objectives: readonly Objective[]
}

const parametersDecoder = strictStruct({ objectives: objectivesDecoder })

/**
 * The objectives whose limit a better value may break, so that `covers` must compare them too.
 * The first is never one: a better value is no worse in it.
 */
const guardedIndices = (objectives: readonly Objective[]): number[] =>
  objectives.flatMap(({ limit }, at) => (at > 0 && limit !== undefined ? [at] : []))

function pack(survey: Survey<Vector>, objectives: readonly Objective[]): Packing<Vector> | undefined {
  const scales = scalesOf(measureColumns(survey, objectives), objectives)
  const radix = scales && mixedRadix(scales)
  if (!scales || !radix) return undefined
  const guarded = guardedIndices(objectives)
  return {
    width: 1 + guarded.length,
    encode: (value, lanes, at) => {
      lanes[at] = 0
      for (let k = 0; k < scales.length; k++) lanes[at] += radix.weights[k] * scales[k].toCost(value[k])
      guarded.forEach((k, extra) => (lanes[at + 1 + extra] = scales[k].toCost(value[k])))
    },
    decode: (lanes, at) => {
      const costs = radix.split(lanes[at])
      // In a bound the two may disagree, and only the lesser covers all that the lanes do.
      guarded.forEach((k, extra) => (costs[k] = Math.min(costs[k], lanes[at + 1 + extra])))
      return scales.map((scale, k) => scale.toAmount(costs[k]))
    },
    limits: [radix.limit, ...guarded.map((k) => scales[k].limit)],
    betterIsDominance: guarded.length === 0,
  }
}

function levels(survey: Survey<Vector>, objectives: readonly Objective[]): Levels<Vector> | undefined {
  const scales = scalesOf(measureColumns(survey, objectives), objectives)
  if (!scales) return undefined
  return {
    limits: scales.map(({ limit }) => limit),
    costs: (value, report) => scales.forEach((scale, level) => report(level, scale.toCost(value[level]))),
  }
}

/** Several totals in order of importance: a later one only breaks ties in those before it. */
export function lexicographic<Name extends string = string>(
  parameters: Naming<LexicographicParameters, Name>,
): VectorAlgebra<Name> {
  const { objectives } = checkParameters(parametersDecoder, parameters)
  const signs = objectives.map(({ goal }) => costSign(goal))
  const guarded = guardedIndices(objectives)
  const noWorseIn = (a: Vector, b: Vector, at: number): boolean => signs[at] * a[at] <= signs[at] * b[at]
  const better = (a: Vector, b: Vector): boolean => {
    for (let at = 0; at < signs.length; at++) if (a[at] !== b[at]) return noWorseIn(a, b, at)
    return false
  }
  const algebra: VectorAlgebra = {
    ...vectorSums(objectives),
    name: 'lexicographic',
    spec: { type: 'lexicographic', objectives },
    better,
    covers: (a, b) => !better(b, a) && guarded.every((at) => noWorseIn(a, b, at)),
    ub: (a, b) => {
      const bound = [...(better(b, a) ? b : a)]
      for (const at of guarded) bound[at] = noWorseIn(a, b, at) ? a[at] : b[at]
      return bound
    },
    pack: (survey) => pack(survey, objectives),
    ...levelled<Vector>((survey) => levels(survey, objectives)),
  }
  return proven(withOrderForm(algebra, () => vectorForm(objectives, 'lexicographic')))
}

export const lexicographicType = defineAlgebraType({
  type: 'lexicographic',
  description: 'several totals, in order of importance',
  parameters: parametersDecoder,
  create: (parameters) => withVectorCodecs(lexicographic(parameters)),
})
