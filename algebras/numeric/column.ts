import type { Survey } from '../../src/algebra/packing.js'
import { decimalPlaces, MAX_SCALED_DECIMAL, toUnits } from '../../src/decimal.js'

/** What one numeric quantity looks like across a model's factors. */
export interface Column {
  /** The most decimal places of any amount; `Infinity` when one has too many digits. */
  readonly places: number
  /** For each factor, its least amount, or 0 if that is less: a partial total may leave the factor out. */
  readonly least: Float64Array
  /** For each factor, its greatest amount, or 0 if that is greater. */
  readonly most: Float64Array
}

export function measureColumn<A>(survey: Survey<A>, amountOf: (value: A) => number): Column {
  const least = new Float64Array(survey.length)
  const most = new Float64Array(survey.length)
  let places = 0
  for (let factor = 0; factor < survey.length; factor++) {
    const values = survey[factor]
    for (let at = 0; at < values.length; at++) {
      const amount = amountOf(values[at])
      if (amount < least[factor]) least[factor] = amount
      if (amount > most[factor]) most[factor] = amount
      if (places !== Infinity) places = decimalPlaces(amount, places)
    }
  }
  return { places, least, most }
}

/** The column of the total of several columns. */
export const sumColumn = (columns: readonly Column[]): Column => ({
  places: columns.reduce((places, column) => Math.max(places, column.places), 0),
  least: Float64Array.from(columns.flatMap((column) => Array.from(column.least))),
  most: Float64Array.from(columns.flatMap((column) => Array.from(column.most))),
})

/** The least and the greatest that any total can be, in units of the given place. */
export const totalRange = ({ least, most }: Column, places: number): readonly [number, number] => [
  least.reduce((total, amount) => total + toUnits(amount, places), 0),
  most.reduce((total, amount) => total + toUnits(amount, places), 0),
]

/** Whether every total is exact when amounts have this many places. */
export function fitsAt(column: Column, places: number): boolean {
  if (places === Infinity) return false
  if (places === 0) return totalRange(column, 0).every(Number.isSafeInteger)
  const { least, most } = column
  let units = 0
  for (let factor = 0; factor < least.length; factor++) {
    units += toUnits(Math.max(-least[factor], most[factor]), places)
  }
  return units <= MAX_SCALED_DECIMAL
}
