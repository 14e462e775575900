// How values are laid out for people, in the report and in the terminal.
import type { Objective, ValueAlgebra } from '../../src/algebra/algebra.js'
import { follow, otherFields } from '../../src/algebra/amounts.js'
import { isRecord } from '../../src/decoding.js'

/** A column for each objective, and then one for each other field of a record. With neither, the value is shown whole. */
export interface ValueColumns {
  readonly objectives: readonly Objective[]
  readonly others: readonly string[]
}

const MOST_FIELDS = 8
const MOST_VALUES_TRIED = 16

const fieldsOf = (value: unknown): string[] =>
  isRecord(value) && !(Symbol.iterator in value) ? Object.keys(value) : []

/** The numeric field of a record as an objective, if less of it or more is seen to be better. */
function apparentObjective<A>(algebra: ValueAlgebra<A>, name: string, values: readonly A[]): Objective[] {
  const amounts = [algebra.empty, ...values].map((value) => follow(value, [name]))
  if (!amounts.every((amount) => typeof amount === 'number')) return []
  const ends = [Math.min, Math.max].map((end) => amounts.reduce((a, b) => end(a, b)))
  try {
    for (const value of values.slice(0, MOST_VALUES_TRIED)) {
      const [low, high] = ends.map((amount) => ({ ...value, [name]: amount }))
      if (algebra.better(low, high)) return [{ name, goal: 'min' }]
      if (algebra.better(high, low)) return [{ name, goal: 'max' }]
    }
  } catch {
    // Such a mixture need not be a value.
  }
  return []
}

/** The objectives that the algebra declares, with the other fields. */
export const declaredColumns = <A>({ objectives = [], empty }: ValueAlgebra<A>): ValueColumns => ({
  objectives,
  others: objectives.length > 0 ? otherFields(empty, objectives) : [],
})

/** The same, or for records without declared objectives, those that these values show. */
export function columnsOf<A>(algebra: ValueAlgebra<A>, values: readonly A[]): ValueColumns {
  if (algebra.objectives?.length) return declaredColumns(algebra)
  const fields = fieldsOf(algebra.empty)
  const fits = (own: string[]) => own.length === fields.length && own.every((key) => fields.includes(key))
  if (fields.length > MOST_FIELDS || !values.map(fieldsOf).every(fits)) return { objectives: [], others: [] }
  const apparent = fields.flatMap((name) => apparentObjective(algebra, name, values))
  // One alone would look like the whole order.
  const objectives = apparent.length > 1 ? apparent : []
  return { objectives, others: fields.filter((field) => !objectives.some(({ name }) => name === field)) }
}

/** Any number of up to 15 digits is exact. One with more is a float's approximation, and gets this many. */
const SHOWN_DIGITS = 12

export const withoutNoise = (amount: number): number =>
  Number.isInteger(amount) || Number(amount.toPrecision(15)) === amount
    ? amount
    : Number(amount.toPrecision(SHOWN_DIGITS))

/** A copy of arrays and plain objects, with their numbers shortened. */
export function tidied(value: unknown): unknown {
  if (typeof value === 'number') return withoutNoise(value)
  if (Array.isArray(value)) return value.map(tidied)
  if (value?.constructor !== Object) return value
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, tidied(field)]))
}
