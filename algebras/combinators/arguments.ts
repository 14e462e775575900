import * as D from 'io-ts/lib/Decoder.js'
import { PrefsolveError } from '../../src/errors.js'
import { show } from '../../src/show.js'

export const functionDecoder: D.Decoder<unknown, unknown> = {
  decode: (input) => (typeof input === 'function' ? D.success(input) : D.failure(input, 'a function')),
}

/** For instances of fp-ts classes, which may have more members than are needed. */
export function requireFunctions<T>(instance: T, place: string, keys: readonly (keyof T & string)[]): void {
  for (const key of keys) {
    const member: unknown = instance?.[key]
    if (typeof member === 'function') continue
    throw new PrefsolveError('invalid-algebra', `expected a function, got ${show(member)}`, {
      place: `${place}.${key}`,
    })
  }
}
