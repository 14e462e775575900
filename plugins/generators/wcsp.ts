import * as D from 'io-ts/lib/Decoder.js'
import { weighted } from '../../algebras/weighted.js'
import { strictStruct } from '../../src/decoding.js'
import { createModel } from '../../src/model/create.js'
import type { Model } from '../../src/model/model.js'
import { variableName } from '../formats/tables.js'
import {
  checkAtMost,
  checked,
  checkSize,
  DEFAULT_SEED,
  refuseParameter,
  seedDecoder,
  type Seeded,
  whole,
} from './parameters.js'
import { seeded } from './random.js'
import { randomScopes } from './scopes.js'
import { numberedVariables } from './variables.js'

export interface RandomWcspParameters extends Seeded {
  /** n */
  readonly variables: number
  /** d: the values of each variable. */
  readonly values: number
  /** r: the variables of each constraint; by default 2. */
  readonly arity?: number
  /** v: costs are whole numbers from 1 to this; by default 1, which is Max-CSP. */
  readonly maxCost?: number
  /** m */
  readonly constraints: number
  /** t: the tuples of each constraint that have a cost. */
  readonly tuples: number
  /** Forbids those tuples instead, which is plain CSP. */
  readonly hard?: boolean
  /** `false` allows a disconnected graph. */
  readonly connected?: boolean
}

const decoder = strictStruct(
  { variables: whole(1), values: whole(1), constraints: whole(0), tuples: whole(0) },
  { arity: whole(1), maxCost: whole(1), hard: D.boolean, connected: D.boolean, seed: seedDecoder },
)

/** A weighted problem of the class ⟨n, d, r, v, m, t⟩. Throws `invalid-options` if the class is empty. */
export function randomWcsp(parameters: RandomWcspParameters): Model<number> {
  const given = checked(decoder, parameters)
  const { variables, values, arity = 2, maxCost = 1, constraints, tuples } = given
  const { hard = false, connected = true, seed = DEFAULT_SEED } = given
  const tableSize = values ** arity
  checkAtMost('arity', arity, variables, 'variables')
  checkAtMost('tuples', tuples, tableSize, 'tuples of a constraint')
  if (hard && maxCost > 1) refuseParameter('maxCost', 'hard tuples have no cost')
  checkSize(variables * values + constraints * (tableSize + arity))

  const random = seeded(seed)
  const factors = randomScopes({ variables, arity, constraints }, connected, random).map((scope) => {
    const table = new Array<number | null>(tableSize).fill(0)
    for (const tuple of random.subset(tuples, tableSize))
      table[tuple] = hard ? null : random.between(1, maxCost)
    return { scope: scope.map((variable) => variableName(variable)), table }
  })
  return createModel({
    name: `${hard ? 'csp' : 'wcsp'} <${[variables, values, arity, maxCost, constraints, tuples].join(', ')}> seed ${seed}`,
    algebra: weighted({ goal: 'min' }),
    variables: numberedVariables(variables, values),
    factors,
  })
}
