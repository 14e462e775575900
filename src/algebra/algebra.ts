import type { Eq } from 'fp-ts/lib/Eq.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import { PrefsolveError } from '../errors.js'
import { show, suggestion } from '../show.js'
import type { Packing, Rounding, Survey } from './packing.js'

export type Relation<A> = (a: A, b: A) => boolean

export type Goal = 'min' | 'max'

/** One numeric part of a value, for column headings and plots. */
export interface Objective {
  readonly name: string
  readonly goal: Goal
  /** Inclusive: at most for `min`, at least for `max`. */
  readonly limit?: number
  /** The keys that lead to it in a value, where its name in a record or its position in an array does not. */
  readonly path?: readonly (string | number)[]
}

/** The `algebra` object of a model file. */
export interface AlgebraSpec {
  readonly type: string
  readonly [parameter: string]: unknown
}

/**
 * How preference values combine (`concat`) and which is better. `A` is the type of values, and `E` the type
 * of what a model's factors hold, which differs only when the algebra has `readEntry`.
 */
export interface Algebra<A, E = A> extends Monoid<A>, Eq<A> {
  readonly name: string
  /** The user's order: `a` is strictly preferred to `b`. It need not be monotone. */
  readonly better: Relation<A>
  /** b ≼ a: the monotone order that partial results and bounds are compared in. */
  readonly covers: Relation<A>
  /** A value that covers both. */
  readonly ub?: (a: A, b: A) => A
  /** A value that covers `concat(a, b)`, and may be cheaper. */
  readonly ubConcat?: (a: A, b: A) => A
  /** Limits on complete values. */
  readonly acceptable?: (a: A) => boolean
  /**
   * How far `a` falls short of `b`, as a share: 0 if they are equal. It must never widen as `a` gets better, or as `b` gets worse.
   * It gives a result its `gap`, and a solve its `epsilon`.
   */
  readonly gap?: (a: A, b: A) => number
  /** Declares that `equals(a ⊗ c, b ⊗ c)` implies `equals(a, b)`. */
  readonly cancellative?: boolean
  /** Monotone preorders that prune more than `covers`, each sound for one task only. */
  readonly pruning?: {
    /** `a` beats whatever `b` beats (≼l). */
    readonly one?: Relation<A>
    /** Whatever beats `a` beats `b` (≼u). */
    readonly all?: Relation<A>
  }
  /**
   * An embedding of this model's values into integer vectors, or undefined when none fits. Unless `mixed` is true,
   * the caller can use only lanes that add and hold the whole value.
   */
  readonly pack?: (survey: Survey<A>, mixed?: boolean) => Packing<A> | undefined
  /** How to round this model's values; undefined for no need. A change forfeits the proof, unless `precision` asks for it. */
  readonly round?: (survey: Survey<A>, precision?: number) => Rounding<A> | undefined
  /** Turns a factor's entry into a value, or null for forbidden. Throws an `Error` that says what is wrong. */
  readonly readEntry?: (entry: E) => A | null
  /** The numbers in a value: the value itself, the items of an array, or the fields of a record with these names. */
  readonly objectives?: readonly Objective[]
  /** The JSON that reads back as this algebra. A copy with other functions cannot be written with it. */
  readonly spec?: AlgebraSpec
}

/** An algebra as the engines see it, once entries have been read. */
export type ValueAlgebra<A> = Algebra<A, never>

export type AlgebraDefinition<A, E = A> = Omit<Algebra<A, E>, 'covers'> & { readonly covers?: Relation<A> }

const REQUIRED_FUNCTIONS = ['concat', 'equals', 'better'] as const
const OPTIONAL_FUNCTIONS = [
  'covers',
  'ub',
  'ubConcat',
  'acceptable',
  'gap',
  'pack',
  'round',
  'readEntry',
] as const
const KEYS: readonly string[] = [
  ...['name', 'empty', 'cancellative', 'pruning', 'objectives', 'spec'],
  ...REQUIRED_FUNCTIONS,
  ...OPTIONAL_FUNCTIONS,
]

function refuse(detail: string, place = 'algebra'): never {
  throw new PrefsolveError('invalid-algebra', detail, { place })
}

/** Throws `invalid-algebra` unless the definition has the right parts. It does not test the laws. */
export function checkAlgebraShape<A, E>(definition: AlgebraDefinition<A, E>): void {
  if (typeof definition !== 'object' || definition === null) {
    refuse(`expected an algebra such as weighted({ goal: 'min' }), got ${show(definition)}`)
  }
  if (typeof definition.name !== 'string') refuse('expected a string', 'algebra.name')
  if (definition.empty === undefined || definition.empty === null) {
    refuse('expected the neutral value; null is reserved for "forbidden"', 'algebra.empty')
  }
  const given = OPTIONAL_FUNCTIONS.filter((key) => definition[key] !== undefined)
  for (const key of [...REQUIRED_FUNCTIONS, ...given]) {
    if (typeof definition[key] !== 'function') refuse('expected a function', `algebra.${key}`)
  }
}

/** Throws `invalid-algebra` for a key that is nearly one of an algebra's. */
export function refuseMisspeltKeys(definition: object): void {
  for (const key of Object.keys(definition)) {
    // Other keys may be the user's own, but a misspelt `acceptable` would silently drop a limit.
    const hint = KEYS.includes(key) || key.length < 4 ? '' : suggestion(key, KEYS)
    if (hint) refuse(`unknown key ${show(key)}${hint}`)
  }
}
