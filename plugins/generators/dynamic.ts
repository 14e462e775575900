import { dynamicWeight } from '../../algebras/dynamic-weight/algebra.js'
import type { DynamicWeightEntry } from '../../algebras/dynamic-weight/entries.js'
import { parametersOf, type WeightChanges } from '../../algebras/dynamic-weight/reweight.js'
import { finiteNumber, strictStruct } from '../../src/decoding.js'
import { createModel } from '../../src/model/create.js'
import type { Model, Variables } from '../../src/model/model.js'
import {
  checkAtMost,
  checked,
  checkSize,
  DEFAULT_SEED,
  seedDecoder,
  type Seeded,
  whole,
} from './parameters.js'
import { type Random, seeded } from './random.js'
import { numberedVariables } from './variables.js'

export interface RandomDynamicParameters extends Seeded {
  readonly variables: number
  readonly values: number
  readonly objectives: number
  /** The tuples that violate each constraint; by default half of them, rounded down. */
  readonly tuples?: number
  /** l: the limit on each objective. */
  readonly limit?: number
  /** s: the limit on the sum of the objectives. */
  readonly sumLimit?: number
}

export interface RandomWeightChangesParameters extends Seeded {
  /** How many changes there are. */
  readonly steps: number
}

/** Weights are whole millionths, so that they add up to exactly one. */
const UNITS = 1_000_000

/** Keeps a model and its changes from drawing the same numbers when they are given the same seed. */
const CHANGES_SALT = 0x5bd1e995

const modelDecoder = strictStruct(
  { variables: whole(2), values: whole(1), objectives: whole(1) },
  { tuples: whole(0), limit: finiteNumber, sumLimit: finiteNumber, seed: seedDecoder },
)
const changesDecoder = strictStruct({ steps: whole(0) }, { seed: seedDecoder })

/** Uniform draws, scaled to a sum of one. Rounding the running total loses nothing. */
function randomWeights(names: readonly string[], random: Random): Record<string, number> {
  const draws = names.map(() => random.between(1, UNITS))
  const total = draws.reduce((sum, draw) => sum + draw, 0)
  let drawn = 0
  const unitsSoFar = () => Math.round((drawn / total) * UNITS)
  return Object.fromEntries(
    names.map((name, at) => {
      const before = unitsSoFar()
      drawn += draws[at]
      return [name, (unitsSoFar() - before) / UNITS]
    }),
  )
}

/** A complete graph with a weighted constraint on each edge for each objective, whose weights sum to one. */
export function randomDynamic(
  parameters: RandomDynamicParameters,
): Model<readonly number[], Variables, DynamicWeightEntry> {
  const given = checked(modelDecoder, parameters)
  const { variables: count, values, limit, sumLimit, seed = DEFAULT_SEED } = given
  const tableSize = values * values
  const { tuples = Math.floor(tableSize / 2) } = given
  checkAtMost('tuples', tuples, tableSize, 'tuples of a constraint')
  checkSize(((count * (count - 1)) / 2) * tableSize * given.objectives)

  const random = seeded(seed)
  const variables = numberedVariables(count, values)
  const edges = variables.flatMap((first, at) =>
    variables.slice(at + 1).map((second) => [first.name, second.name]),
  )
  const weightNames = edges.map((scope) => scope.join('-'))
  const objectives = Array.from({ length: given.objectives }, (_, at) => ({
    name: `o${at + 1}`,
    goal: 'min' as const,
    limit,
    weights: randomWeights(weightNames, random),
  }))
  const factors = edges.map((scope, edge) => {
    const violating = objectives.map(() => new Set(random.subset(tuples, tableSize)))
    const entry = (tuple: number) => violating.map((set) => (set.has(tuple) ? weightNames[edge] : 0))
    return { scope, table: Array.from({ length: tableSize }, (_, tuple) => entry(tuple)) }
  })
  return createModel({
    name: `dynamic <${[count, values, given.objectives, tuples].join(', ')}> seed ${seed}`,
    algebra: dynamicWeight({ objectives, sumLimit }),
    variables,
    factors,
  })
}

/** Changes for `reweight`. Each draws every weight of a `dynamic-weight` model anew, to a sum of one per objective. */
export function randomWeightChanges<A, Vs extends Variables, E>(
  model: Model<A, Vs, E>,
  parameters: RandomWeightChangesParameters,
): WeightChanges<number>[] {
  const { objectives } = parametersOf(model)
  const { steps, seed = DEFAULT_SEED } = checked(changesDecoder, parameters)
  const groups = objectives.map(({ name, weights }) => [name, Object.keys(weights)] as const)
  checkSize(steps * groups.reduce((sum, [, names]) => sum + names.length, 1))
  const random = seeded((seed ^ CHANGES_SALT) >>> 0)
  return Array.from({ length: steps }, () =>
    Object.fromEntries(groups.map(([objective, names]) => [objective, randomWeights(names, random)])),
  )
}
