import * as D from 'io-ts/lib/Decoder.js'
import { toInputError } from '../../src/decoding.js'
import { PrefsolveError } from '../../src/errors.js'

export interface Seeded {
  /** A whole number from 0 to 2^32 - 1; by default 1. */
  readonly seed?: number
}

export const DEFAULT_SEED = 1

/** Keeps a slip of the finger from exhausting the memory. */
const MOST_ENTRIES = 5_000_000

export const whole = (least: number, most?: number): D.Decoder<unknown, number> =>
  D.fromRefinement(
    (input): input is number =>
      typeof input === 'number' && Number.isSafeInteger(input) && input >= least && input <= (most ?? input),
    most === undefined ? `a whole number of at least ${least}` : `a whole number from ${least} to ${most}`,
  )

export const seedDecoder = whole(0, 2 ** 32 - 1)

export function refuseParameter(name: string, detail: string): never {
  throw new PrefsolveError('invalid-options', detail, { place: `parameters.${name}` })
}

export function checked<P>(decoder: D.Decoder<unknown, P>, parameters: unknown): P {
  const result = decoder.decode(parameters)
  if (result._tag === 'Right') return result.right
  const { detail, place } = toInputError(result.left, 'parameters')
  throw new PrefsolveError('invalid-options', detail, { place })
}

/** `most` is the number of `things` that there are to choose from. */
export function checkAtMost(name: string, given: number, most: number, things: string): void {
  if (given > most) refuseParameter(name, `expected at most ${most}, the number of ${things}, got ${given}`)
}

export function checkSize(entries: number): void {
  if (entries <= MOST_ENTRIES) return
  throw new PrefsolveError('invalid-options', `the model would have more than ${MOST_ENTRIES} entries`)
}
