// eslint-disable-next-line project/imports -- types only, so nothing is loaded
import type * as FastCheck from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import type { DecodeError, Decoder } from 'io-ts/lib/Decoder.js'
import type { Algebra } from './algebra.js'

/** Reads a value from JSON and writes it back. An io-ts `Codec` fits. */
export interface Codec<A> extends Decoder<unknown, A> {
  /** Returns something that `JSON.stringify` keeps whole. */
  readonly encode: (value: A) => unknown
}

/** Where `prefsolve laws` gets the entries that it tests an algebra on. */
export interface LawSamples<E> {
  readonly sample?: readonly E[]
  /** It is handed fast-check, so that solving never loads it. */
  readonly arbitrary?: (fc: typeof FastCheck) => FastCheck.Arbitrary<E>
}

/** An algebra, with the way that its entries and values are written in JSON. */
export interface CodedAlgebra<A, E = A> extends LawSamples<E> {
  readonly algebra: Algebra<A, E>
  /** What factor tables hold. It is never given `null`, which always means forbidden. */
  readonly entry: Codec<E>
  /** What results print. */
  readonly value: Codec<A>
}

/**
 * A coded algebra whose types only a file knows. Make one with `(use) => use(coded)`, and open it with
 * `some(({ algebra, entry, value }) => ...)`.
 */
export type SomeCodedAlgebra = <R>(use: <A, E>(coded: CodedAlgebra<A, E>) => R) => R

/** Reads an algebra of any registered type. */
export type AlgebraDecoder = Decoder<unknown, SomeCodedAlgebra>

/** What a plugin supplies so that a model file can name its algebra. */
export interface AlgebraType {
  /** The `type` in a model's `algebra` object. */
  readonly type: string
  /** One line, for listings. */
  readonly description: string
  /** Parameters, as a file gives them, for `prefsolve laws` to check the algebra with. */
  readonly examples?: readonly object[]
  /** Decodes the whole `algebra` object, `type` included. `nested` reads the algebras inside a combinator. */
  readonly read: (json: unknown, nested: AlgebraDecoder) => Either<DecodeError, SomeCodedAlgebra>
}
