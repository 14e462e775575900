import { pareto } from '../../algebras/pareto.js'
import { strictStruct } from '../../src/decoding.js'
import { createModel } from '../../src/model/create.js'
import type { Model } from '../../src/model/model.js'
import { variableName } from '../formats/tables.js'
import {
  checkAtMost,
  checked,
  checkSize,
  DEFAULT_SEED,
  seedDecoder,
  type Seeded,
  whole,
} from './parameters.js'
import { seeded } from './random.js'
import { numberedVariables } from './variables.js'

export interface RandomMaxSatOnesParameters extends Seeded {
  readonly variables: number
  /** Different clauses of two variables, of which there are 2n(n - 1). */
  readonly clauses: number
}

/** Each tuple of a pair of variables falsifies one of the pair's clauses. */
const TUPLES = [0, 1, 2, 3]

const decoder = strictStruct({ variables: whole(1), clauses: whole(0) }, { seed: seedDecoder })

/** Pairs are numbered (0, 1), (0, 2), (1, 2), (0, 3), … */
function pairAt(index: number): string[] {
  const second = Math.floor((1 + Math.sqrt(1 + 8 * index)) / 2)
  return [variableName(index - (second * (second - 1)) / 2), variableName(second)]
}

/** Max-2SAT with Max-Ones: the fewest falsified clauses, against the fewest variables that are 0. */
export function randomMaxSatOnes(parameters: RandomMaxSatOnesParameters): Model<readonly number[]> {
  const { variables: count, clauses, seed = DEFAULT_SEED } = checked(decoder, parameters)
  const possible = 2 * count * (count - 1)
  checkAtMost('clauses', clauses, possible, 'different clauses')
  checkSize(4 * count + 8 * clauses)
  const variables = numberedVariables(count, 2)
  const clauseFactors = seeded(seed)
    .subset(clauses, possible)
    .map((clause) => ({
      scope: pairAt(Math.floor(clause / TUPLES.length)),
      table: TUPLES.map((tuple) => [Number(tuple === clause % TUPLES.length), 0]),
    }))
  const zeroFactors = variables.map(({ name, values }) => ({
    scope: [name],
    table: values.map((value) => [0, Number(value === 0)]),
  }))
  return createModel({
    name: `max-sat-ones <${count}, ${clauses}> seed ${seed}`,
    algebra: pareto({
      objectives: [
        { name: 'falsified', goal: 'min' },
        { name: 'zeros', goal: 'min' },
      ],
    }),
    variables,
    factors: [...clauseFactors, ...zeroFactors],
  })
}
