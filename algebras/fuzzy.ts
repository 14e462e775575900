import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra } from '../src/algebra/algebra.js'
import type { Codec } from '../src/algebra/codec.js'
import { orderWithGap, shortfall } from '../src/algebra/gap.js'
import { proven } from '../src/algebra/trust.js'
import { strictStruct } from '../src/decoding.js'
import { intended } from '../src/numbers/fraction.js'
import { show } from '../src/show.js'
import { checkParameters, defineAlgebraType } from './parameters.js'
import { packExtreme } from './numeric/extremes.js'

export interface FuzzyParameters {
  /** The least acceptable degree. */
  readonly limit?: number
}

const DEGREE = 'a number from 0 to 1'
const isDegree = (input: unknown): input is number => typeof input === 'number' && input >= 0 && input <= 1
const degreeDecoder = D.fromRefinement(isDegree, DEGREE)
const parametersDecoder = strictStruct({}, { limit: D.map(intended)(degreeDecoder) })

/** Degrees of satisfaction from 0 to 1. An assignment is as good as its least satisfied factor. */
export function fuzzy(parameters: FuzzyParameters = {}): Algebra<number> {
  const given = checkParameters(parametersDecoder, parameters)
  const { limit } = given
  return proven({
    name: 'fuzzy',
    spec: { type: 'fuzzy', ...given },
    objectives: [{ name: 'satisfaction', goal: 'max', ...given }],
    empty: 1,
    concat: (a, b) => Math.min(a, b),
    equals: (a, b) => a === b,
    ...orderWithGap<number>(
      (a, b) => a > b,
      (a, b) => shortfall('max', a, b),
    ),
    covers: (a, b) => a >= b,
    ub: (a, b) => Math.max(a, b),
    readEntry: (entry) => {
      if (!isDegree(entry)) throw new Error(`expected ${DEGREE}, got ${show(entry)}`)
      return intended(entry)
    },
    pack: (survey, mixed) => (mixed ? packExtreme<number>(survey, 1, { goal: 'max', limit }) : undefined),
    ...(limit !== undefined && { acceptable: (a) => a >= limit }),
  })
}

const codec: Codec<number> = { decode: degreeDecoder.decode, encode: (degree) => degree }

export const fuzzyType = defineAlgebraType({
  type: 'fuzzy',
  description: 'the least degree of satisfaction, to maximise',
  parameters: parametersDecoder,
  create: (parameters) => ({ algebra: fuzzy(parameters), entry: codec, value: codec }),
})
