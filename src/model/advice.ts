import { asUserError, PrefsolveError } from '../errors.js'

/** What probably went wrong when a function's result was refused, to end the message with. */
export function adviceOn(returned: unknown): string {
  if (returned === undefined) return '; is a return missing?'
  if (returned instanceof Promise) return '; the function must not be async'
  return typeof returned === 'boolean' ? '; for a condition, use hardRule or softRule' : ''
}

/** The same error, with more at the end of its message. */
export function withNote(thrown: unknown, note: string): unknown {
  if (note === '' || !(thrown instanceof PrefsolveError)) return thrown
  return new PrefsolveError(thrown.code, thrown.detail + note, { place: thrown.place, cause: thrown.cause })
}

/** What a factor's function threw, at the call. `cost` knows what is wrong, but not who called it. */
export const placed = (thrown: unknown, place: string): PrefsolveError =>
  thrown instanceof PrefsolveError && thrown.place === 'cost'
    ? new PrefsolveError(thrown.code, thrown.message, { place })
    : asUserError(thrown, place)
