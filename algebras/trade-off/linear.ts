import { PrefsolveError } from '../../src/errors.js'
import type { Algebra } from '../../src/algebra/algebra.js'
import { bigDifference, commonUnits } from '../../src/numbers/big-fraction.js'
import { costSign } from '../../src/algebra/numeric-sums.js'
import type { Vector } from '../numeric/vectors.js'
import { packWeightings } from '../numeric/weighted-lanes.js'
import { bestOfEach, bigDot, noWorseUnder, unitVector, type BigVector } from '../numeric/weightings.js'
import { pareto } from '../pareto.js'
import { extremeRays, MOST_RAYS } from './cone.js'
import { showPreference, type TradeOffParameters } from './preference.js'

/** The cost that each preference saves in each objective, all in one unit. */
function savingsOf({ objectives, prefer }: TradeOffParameters): BigVector[] {
  const signs = objectives.map(({ goal }) => costSign(goal))
  const flat = commonUnits(
    prefer.flatMap(({ better, worse }) =>
      signs.map((sign, k) => bigDifference(sign * worse[k], sign * better[k])),
    ),
  )
  return prefer.map((_, i) => flat.slice(i * signs.length, (i + 1) * signs.length))
}

function raysOf(dimension: number, normals: readonly BigVector[]): BigVector[] {
  const rays = extremeRays(dimension, normals)
  if (rays) return rays
  const detail = `these preferences need more than ${MOST_RAYS} weighted sums; state fewer, or use the closure "pairs"`
  throw new PrefsolveError('unsupported', detail, { place: 'algebra.prefer' })
}

/** Multiples of some preferences that together gain nothing, in words. No preference among them is spare. */
export function linearCycle(parameters: TradeOffParameters): string | undefined {
  const { objectives, prefer } = parameters
  const savings = savingsOf(parameters)
  const contradict = (chosen: readonly number[]): boolean => {
    const normals = chosen.map((i) => savings[i])
    const weightings = raysOf(objectives.length, normals)
    return normals.some((saving) => weightings.every((weighting) => bigDot(weighting, saving) === 0n))
  }
  let cycle = [...prefer.keys()]
  if (!contradict(cycle)) return undefined
  for (let spare = prefer.length - 1; spare >= 0; spare--) {
    const rest = cycle.filter((i) => i !== spare)
    if (contradict(rest)) cycle = rest
  }
  const losses = objectives.map((_, k) => cycle.map((i) => -savings[i][k]))
  const [multiples] = raysOf(cycle.length, losses)
  const steps = cycle.map((i, at) => `${multiples[at]} × ${showPreference(prefer[i], i)}`)
  return `${steps.join(', then ')}, which improves no objective`
}

/**
 * The cone that Pareto and the preferences span. A value is as good as another when it is so under every
 * weighting of the objectives that agrees with the preferences, and the extreme weightings decide that.
 */
export function linearClosure(parameters: TradeOffParameters): Algebra<Vector> {
  const { objectives } = parameters
  const base = pareto({ objectives })
  const extremes = raysOf(objectives.length, savingsOf(parameters))
  // A better value may break a limit that a worse one keeps, so `covers` also compares what is limited.
  const guards = objectives
    .flatMap(({ limit }, k) => (limit === undefined ? [] : [unitVector(objectives.length, k)]))
    .filter((guard) => !extremes.some((extreme) => extreme.every((weight, k) => weight === guard[k])))
  const underAll = (weightings: readonly BigVector[]) => {
    const orders = weightings.map((weighting) => noWorseUnder(weighting, objectives))
    return (a: Vector, b: Vector) => orders.every((noWorse) => noWorse(a, b))
  }
  const lanes = [...guards, ...extremes]
  const asGood = underAll(extremes)
  const covers = underAll(lanes)
  return {
    ...base,
    better: (a, b) => !base.equals(a, b) && asGood(a, b),
    covers,
    ub: (a, b) => (covers(a, b) ? a : covers(b, a) ? b : bestOfEach(objectives, a, b)),
    pack: (survey) => {
      const packing = packWeightings(survey, objectives, lanes)
      return packing && { ...packing, betterIsDominance: guards.length === 0 }
    },
  }
}
