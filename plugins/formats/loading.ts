import { left, right, type Either } from 'fp-ts/lib/Either.js'
import { weighted } from '../../algebras/weighted.js'
import type { Codec, CodedAlgebra } from '../../src/algebra/codec.js'
import { arrayOf, finiteNumber } from '../../src/decoding.js'
import { PrefsolveError } from '../../src/errors.js'
import type { LoadedModel } from '../../src/format.js'
import { checkedModel } from '../../src/model/create.js'
import type { ModelDefinition, Variables } from '../../src/model/model.js'
import { pareto } from '../../algebras/pareto.js'
import type { Goal } from '../../src/algebra/algebra.js'
import { lexicographic } from '../../algebras/lexicographic.js'
import { type IndexedModel, withIndex } from '../../src/model/indexed.js'

/** Runs a reader that throws at its first fault. Any other kind of error is a bug, and is thrown on. */
export function attempt<A>(read: () => A): Either<PrefsolveError, A> {
  try {
    return right(read())
  } catch (thrown) {
    if (thrown instanceof PrefsolveError) return left(thrown)
    throw thrown
  }
}

const INDEX = Symbol('index')

/** Checks a model as `createModel` does, and pairs it with its codecs: the last step of every reader. */
export function loadedModel<A, E>(
  { algebra, entry, value }: CodedAlgebra<A, E>,
  parts: Omit<ModelDefinition<A, Variables, E>, 'algebra'>,
  warnings: readonly string[] = [],
): LoadedModel {
  const { model, indexed } = checkedModel<A, E>({ ...parts, algebra })
  const loaded: LoadedModel<A, E> = { model, codecs: { entry, value }, warnings }
  // The types can be forgotten because the codecs only ever meet this model's own values.
  return Object.defineProperty(loaded, INDEX, { value: indexed }) as unknown as LoadedModel
}

/** A copy without the index that `loadedModel` made, or with it in the model, for a caller who changes nothing. */
export function handedOver(loaded: LoadedModel, keepsIndex = false): LoadedModel {
  const indexed = keepsIndex && (loaded as { [INDEX]?: IndexedModel<unknown> })[INDEX]
  return { ...loaded, model: indexed ? withIndex(loaded.model, indexed) : loaded.model }
}

const cost: Codec<number> = { decode: finiteNumber.decode, encode: (value) => value }

/** The algebra of the formats that have one cost to minimise. */
export const leastCost = (limit?: number): CodedAlgebra<number> => ({
  algebra: weighted({ goal: 'min', limit }),
  entry: cost,
  value: cost,
})

export const MOST_OBJECTIVES = 64

/**
 * One sum, or several under the Pareto order, or else in order of importance. An objective without a name is numbered.
 * `entryOf` takes an amount for each.
 */
export function sumsOf(
  stated: readonly { readonly name?: string; readonly goal: Goal }[],
  { limit, isOrdered }: { readonly limit?: number; readonly isOrdered?: boolean } = {},
): { coded: CodedAlgebra<unknown>; entryOf: (amounts: readonly number[]) => unknown } {
  const isOne = stated.length <= 1
  const codec = isOne ? cost : { decode: arrayOf(finiteNumber).decode, encode: (amounts: unknown) => amounts }
  const objectives = stated.map(({ name, goal }, k) => ({ name: name ?? `o${k + 1}`, goal }))
  const algebra = isOne
    ? weighted({ goal: stated[0]?.goal ?? 'min', limit })
    : (isOrdered ? lexicographic : pareto)({ objectives })
  const coded = { algebra, entry: codec, value: codec } as unknown as CodedAlgebra<unknown>
  return { coded, entryOf: (amounts) => (isOne ? (amounts[0] ?? 0) : amounts) }
}
