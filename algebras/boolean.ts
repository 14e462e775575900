import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra } from '../src/algebra/algebra.js'
import type { Codec } from '../src/algebra/codec.js'
import type { Packing } from '../src/algebra/packing.js'
import { proven } from '../src/algebra/trust.js'
import { strictStruct } from '../src/decoding.js'
import { show } from '../src/show.js'
import { defineAlgebraType } from './parameters.js'

/** Reading forbids `false`, which leaves one value. */
const onlyTrue: Packing<boolean> = {
  width: 1,
  encode: (_, lanes, at) => {
    lanes[at] = 0
  },
  decode: () => true,
  betterIsDominance: true,
}

/** Classical constraint satisfaction: every factor must be `true`, and `false` forbids. */
export function boolean(): Algebra<boolean> {
  return proven({
    name: 'boolean',
    spec: { type: 'boolean' },
    empty: true,
    concat: (a, b) => a && b,
    equals: (a, b) => a === b,
    better: (a, b) => a && !b,
    covers: (a, b) => a || !b,
    ub: (a, b) => a || b,
    readEntry: (entry) => {
      if (typeof entry !== 'boolean') throw new Error(`expected true or false, got ${show(entry)}`)
      return entry || null
    },
    pack: (survey) => (survey.every((values) => !values.includes(false)) ? onlyTrue : undefined),
  })
}

const codec: Codec<boolean> = { decode: D.boolean.decode, encode: (value) => value }

export const booleanType = defineAlgebraType({
  type: 'boolean',
  description: 'every factor must be true',
  parameters: strictStruct({}),
  create: () => ({ algebra: boolean(), entry: codec, value: codec }),
})
