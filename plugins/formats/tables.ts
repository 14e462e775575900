import type { SparseFactor, TableFactor, Variable } from '../../src/model/model.js'
import type { Scanner } from './scanner.js'

/** A domain size costs a few bytes of a file whatever it is, so the file's length does not bound it. */
export const MAX_DOMAIN_SIZE = 1_000_000
export const MAX_TOTAL_VALUES = 20_000_000

const SMALL_TABLE = 256
/** A listed tuple takes about as much memory as this many dense entries. */
const ENTRIES_PER_TUPLE = 8

export const variableName = (index: number): string => `x${index}`

/** Variables `x0`, `x1`, … with values 0, 1, …, for the formats that name neither. */
export function numberedVariables(sizes: readonly number[], scanner: Scanner): Variable[] {
  const total = sizes.reduce((sum, size) => sum + size, 0)
  if (total > MAX_TOTAL_VALUES) {
    scanner.fail(`the domains hold ${total} values, and the limit is ${MAX_TOTAL_VALUES}`, 'unsupported')
  }
  const domains = new Map<number, number[]>()
  for (const size of new Set(sizes)) domains.set(size, [...Array(size).keys()])
  return sizes.map((size, index) => ({ name: variableName(index), values: domains.get(size) ?? [] }))
}

/** A function over numbered values, as a list of the tuples that differ from a default. */
export interface Listing<E> {
  readonly sizes: readonly number[]
  readonly fallback: E | null
  /** The tuples, end to end. Where one is listed twice, the later entry holds. */
  readonly tuples: Int32Array
  readonly entries: readonly (E | null)[]
}

/** A factor without its scope, which several factors can share. */
export type Table<E> = Omit<TableFactor<E>, 'scope'> | Omit<SparseFactor<E>, 'scope'>

function denseTable<E>({ sizes, fallback, tuples, entries }: Listing<E>, length: number): Table<E> {
  const table = new Array<E | null>(length).fill(fallback)
  for (let row = 0, at = 0; row < entries.length; row++) {
    let index = 0
    for (let k = 0; k < sizes.length; k++) index = index * sizes[k] + tuples[at++]
    table[index] = entries[row]
  }
  return { table }
}

function sparseTable<E>({ sizes, fallback, tuples, entries }: Listing<E>): Table<E> {
  const rows = new Map<string, { when: number[]; value: E | null }>()
  entries.forEach((value, row) => {
    const when = sizes.map((_, k) => tuples[row * sizes.length + k])
    rows.set(when.join(), { when, value })
  })
  return { default: fallback, tuples: [...rows.values()] }
}

/** Dense when the table is small or mostly listed, and otherwise sparse. */
export function tableOf<E>(listing: Listing<E>): Table<E> {
  const length = listing.sizes.reduce((product, size) => product * size, 1)
  const dense = length <= Math.max(SMALL_TABLE, ENTRIES_PER_TUPLE * listing.entries.length)
  return dense ? denseTable(listing, length) : sparseTable(listing)
}
