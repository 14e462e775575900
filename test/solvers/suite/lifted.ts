import fc from 'fast-check'
import { lift } from '../../../index.js'

const SET_SIZE = 2
const PRECISION = 6

/** A row of the suite's algebras, lifted to sets. A* has no entries of its own, so they are read here. */
export function lifted({ name, algebra, entry }) {
  const value = entry
    .map((written) => (written !== null && algebra.readEntry ? algebra.readEntry(written) : written))
    .filter((read) => read !== null)
    .map((read) => algebra.round?.([[read]], PRECISION)?.apply(read) ?? read)
  return {
    name: `the lift of ${name}`,
    algebra: lift(algebra, SET_SIZE),
    entry: fc.array(value, { minLength: 1, maxLength: 2 }),
  }
}
