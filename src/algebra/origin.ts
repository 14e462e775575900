import { PrefsolveError } from '../errors.js'
import { show } from '../show.js'
import type { Algebra, ValueAlgebra } from './algebra.js'

/** An ordinary key, so that `{ ...algebra }` takes it along. */
const ORIGIN = Symbol('origin')

/** What decides the answer. The other members only make it quicker to find. */
export const MEANING = [
  'empty',
  'concat',
  'equals',
  'better',
  'covers',
  'acceptable',
  'readEntry',
  'round',
] as const

type Described = { readonly [K in 'name' | 'spec' | (typeof MEANING)[number]]?: unknown } & {
  readonly [ORIGIN]?: Origin
}

/** An algebra as it was when it got its `spec`, or its name if it has none. */
interface Origin {
  readonly algebra: Described
  readonly parts: readonly Described[]
}

/** Undefined once a copy has a `spec` or name of its own, for which its author answers. */
function originOf(algebra: Described): Origin | undefined {
  const origin = algebra[ORIGIN]
  if (!origin) return undefined
  const { spec, name } = origin.algebra
  const isSame = spec ? show(spec) === show(algebra.spec) : !algebra.spec && name === algebra.name
  return isSame ? origin : undefined
}

/** Ties an algebra's `spec`, or else its name, to its present functions and parts. An earlier tie stays. */
export function tiedToOrigin<A, E>(algebra: Algebra<A, E>, parts: readonly Described[] = []): Algebra<A, E> {
  if (originOf(algebra)) return algebra
  const tied: Algebra<A, E> & Described = { ...algebra, [ORIGIN]: { algebra: { ...algebra }, parts } }
  return tied
}

/** The algebras that a product combines, if its values are tuples of theirs. */
export function tuplePartsOf<A>(algebra: ValueAlgebra<A>): readonly Algebra<unknown>[] | undefined {
  const { empty } = algebra
  const parts = (algebra as Described)[ORIGIN]?.parts ?? []
  const isTuple =
    Array.isArray(empty) &&
    parts.length === empty.length &&
    parts.every((part, at) => part.empty === empty[at])
  return isTuple && parts.length > 0 ? (parts as readonly Algebra<unknown>[]) : undefined
}

/** The path of a member that is not the one which the algebra's `spec` or name stands for, if there is one. */
export function changeIn(algebra: Described): string | undefined {
  const origin = originOf(algebra)
  if (!origin) return undefined
  const key = MEANING.find((member) => !Object.is(algebra[member], origin.algebra[member]))
  if (key) return key
  const changes = origin.parts.map(changeIn)
  const at = changes.findIndex((change) => change !== undefined)
  return at < 0 ? undefined : `parts[${at}].${changes[at]}`
}

/** An algebra's `spec`. Throws `unsupported` for a changed copy, which would read back as the original. */
export function specOf<A>(algebra: ValueAlgebra<A>): ValueAlgebra<A>['spec'] {
  const change = algebra.spec && changeIn(algebra)
  if (!change) return algebra.spec
  const detail =
    `this copy of ${show(algebra.name)} has its own "${change}", but its "spec" stands for the original; ` +
    'give it a "spec" of its own, with a type that a plugin defines'
  throw new PrefsolveError('unsupported', detail, { place: 'algebra' })
}
