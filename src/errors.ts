export type ErrorCode =
  /** An algebra's definition or parameters make no sense. */
  | 'invalid-algebra'
  /** An algebra breaks one of its laws on the model's own values. */
  | 'unlawful-algebra'
  | 'invalid-model'
  | 'invalid-options'
  | 'invalid-plugin'
  /** A file or other outside data cannot be read. */
  | 'invalid-input'
  /** The engine or format cannot do what was asked. */
  | 'unsupported'
  /** A total would be too large to be exact. */
  | 'overflow'
  /** A function that the user supplied threw; `cause` holds what it threw. */
  | 'user-function'
  /** An engine's answer failed the final check against the model. */
  | 'unsound-answer'

interface ErrorDetails {
  /** Where the fault is: a path such as `factors[2].table[0]`, or `line 7`. */
  readonly place?: string
  readonly cause?: unknown
}

/** The one error that the library throws. */
export class PrefsolveError extends Error {
  override readonly name = 'PrefsolveError'
  readonly place?: string

  constructor(
    readonly code: ErrorCode,
    /** The message without the place. */
    readonly detail: string,
    { place, cause }: ErrorDetails = {},
  ) {
    super(place ? `${place}: ${detail}` : detail, cause === undefined ? undefined : { cause })
    this.place = place
  }
}

export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : String(thrown)

/** What to throw on when code that calls the user's functions has thrown. */
export const asUserError = (thrown: unknown, place?: string): PrefsolveError =>
  thrown instanceof PrefsolveError
    ? thrown
    : new PrefsolveError('user-function', `a function threw: ${messageOf(thrown)}`, { place, cause: thrown })
