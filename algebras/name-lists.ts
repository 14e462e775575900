import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra } from '../src/algebra/algebra.js'
import type { CodedAlgebra } from '../src/algebra/codec.js'
import { arrayOf } from '../src/decoding.js'
import { show } from '../src/show.js'

/** A set or a multiset of names, sorted. */
export type Names = readonly string[]

export const sameList = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at])

/** A sorted copy of an entry. `what` says what its names are. */
export function readNames(entry: Names, what: string): Names {
  if (Array.isArray(entry) && [...entry].every((name) => typeof name === 'string')) return entry.toSorted()
  throw new Error(`expected an array of ${what}, got ${show(entry)}`)
}

/** Entries and values are both written as arrays of strings, and the algebra's `readEntry` sorts them. */
export function withNameCodecs(algebra: Algebra<Names>): CodedAlgebra<Names> {
  const names = arrayOf(D.string)
  const encode = (list: Names) => list
  const sorted = D.map((list: Names): Names => list.toSorted())(names)
  return { algebra, entry: { decode: names.decode, encode }, value: { decode: sorted.decode, encode } }
}
