import { type Inequality, isRamp, type Usage, usageAt } from '../../../src/model/usage.js'
import type { Store } from '../../kernel/store.js'
import type { LinearRow } from './sparse.js'
import type { Box } from '../../constraints/boxes.js'
import type { Named } from '../../constraints/named.js'
import type { Cut, FractionalPoint } from '../../constraints/separator.js'
import type { LinearForm } from '../../views/linear-form.js'

/** A variable is cut into stretches if it has at least this many values for each, and is otherwise listed. */
const VALUES_PER_STRETCH = 3
export const INTEGRALITY = 1e-6

type Shape = Pick<LinearForm<unknown>, 'sizes' | 'sums' | 'boxes' | 'lanes' | 'separators'>

/** The values at which a variable's usages bend. */
function bendsOf({ sizes, sums, boxes, lanes }: Shape): (Set<number> | undefined)[] {
  const bends = sizes.map((size) => (size > 2 ? new Set([0, size - 1]) : undefined))
  const add = (x: number, value: number) => value > 0 && value < sizes[x] && bends[x]?.add(value)
  for (const { scope, usage } of [...sums.map(([first]) => first), ...lanes]) {
    scope.forEach((x, i) => {
      const own = usage[i]
      if (isRamp(own)) for (const value of [own.from, own.to]) add(x, value)
      else for (let a = 1; a + 1 < own.length; a++) if (own[a + 1] - own[a] !== own[a] - own[a - 1]) add(x, a)
    })
  }
  for (const { scope, sets } of boxes) {
    for (let i = 0; scope.length > 1 && i < scope.length; i++) {
      sets[i].forEach((value, at, set) => {
        if (set[at - 1] !== value - 1) for (const near of [value - 1, value]) add(scope[i], near)
        if (set[at + 1] !== value + 1) for (const near of [value, value + 1]) add(scope[i], near)
      })
    }
  }
  return bends
}

/**
 * The columns of a linear program, each a whole-valued function of one variable, from 0 to its `length`. A variable
 * is either listed, with an indicator for each value, or cut into stretches on which all its usages are linear, each
 * with a column for how far along it the variable is. A Boolean or a plain quantity is one stretch.
 */
export class Columns {
  readonly count: number
  /** By variable, its first column. */
  readonly firsts: Int32Array
  readonly isListed: Uint8Array
  /** By column: its variable, and its value or the start of its stretch. */
  readonly variables: Int32Array
  readonly starts: Float64Array
  readonly lengths: Float64Array
  /** By variable, whether it follows from others, so that a fraction in it says nothing. */
  private readonly isImplied: Uint8Array

  constructor(private readonly form: Shape) {
    const bends = bendsOf(form)
    const [variables, starts, lengths]: number[][] = [[], [], []]
    this.firsts = new Int32Array(form.sizes.length + 1)
    this.isListed = new Uint8Array(form.sizes.length)
    this.isImplied = new Uint8Array(form.sizes.length)
    for (const { variable } of form.separators.flatMap(({ implied = [] }) => implied))
      this.isImplied[variable] = 1
    const listed = new Set(form.separators.flatMap((own) => own.listed ?? []))
    form.sizes.forEach((size, x) => {
      const points = bends[x] ? [...bends[x]].sort((a, b) => a - b) : size > 1 ? [0, 1] : []
      const isListed =
        size > 2 && (listed.has(x) || (points.length > 2 && VALUES_PER_STRETCH * (points.length - 1) > size))
      this.isListed[x] = Number(isListed)
      for (let at = 0; at < (isListed ? size : points.length - 1); at++) {
        variables.push(x)
        starts.push(isListed ? at : points[at])
        lengths.push(isListed ? 1 : points[at + 1] - points[at])
      }
      this.firsts[x + 1] = variables.length
    })
    this.count = variables.length
    this.variables = Int32Array.from(variables)
    this.starts = Float64Array.from(starts)
    this.lengths = Float64Array.from(lengths)
  }

  /** The row with these limits, brought within what its columns can reach. */
  row(columns: readonly number[], coefficients: readonly number[], least: number, most: number): LinearRow {
    let [low, high] = [0, 0]
    for (let i = 0; i < columns.length; i++) {
      const extreme = coefficients[i] * this.lengths[columns[i]]
      if (extreme < 0) low += extreme
      else high += extreme
    }
    const top = Math.min(most, high)
    return {
      columns: Int32Array.from(columns),
      coefficients: Float64Array.from(coefficients),
      least: Math.min(Math.max(least, low), top),
      most: top,
    }
  }

  /** A sum of usages as `constant` and multiples of the columns. */
  termsOf(scope: readonly number[], usageOf: (position: number, value: number) => number) {
    const { firsts, starts } = this
    const [columns, coefficients]: number[][] = [[], []]
    let constant = 0
    scope.forEach((x, i) => {
      // The indicators of a variable add up to 1, so their commonest amount can go into the constant.
      let [base, lead] = [usageOf(i, 0), 0]
      for (let value = 0; this.isListed[x] && value < this.form.sizes[x]; value++) {
        if (lead === 0) base = usageOf(i, value)
        lead += usageOf(i, value) === base ? 1 : -1
      }
      if (this.isListed[x] && lead <= 0) base = 0
      constant += base
      for (let j = firsts[x]; j < firsts[x + 1]; j++) {
        const coefficient = this.isListed[x]
          ? usageOf(i, starts[j]) - base
          : usageOf(i, starts[j] + 1) - usageOf(i, starts[j])
        if (coefficient === 0) continue
        columns.push(j)
        coefficients.push(coefficient)
      }
    })
    return { columns, coefficients, constant }
  }

  rowOfSum([{ scope, usage, limit }, opposite]: readonly Inequality[]): LinearRow {
    const { columns, coefficients, constant } = this.termsOf(scope, (i, value) => usageAt(usage[i], value))
    const both = opposite?.usage.reduce(
      (sum: number, other: Usage, i) => sum + usageAt(other, 0) + usageAt(usage[i], 0),
      0,
    )
    return this.row(
      columns,
      coefficients,
      (opposite ? both - opposite.limit : 0) - constant,
      limit - constant,
    )
  }

  /** At most so many of the variables lie in their sets. */
  rowOfBox({ scope, sets }: Box, most = scope.length - 1): LinearRow {
    const lookUps = sets.map((set) => (set.length > 1 ? new Set(set) : undefined))
    const { columns, coefficients, constant } = this.termsOf(scope, (i, value) =>
      Number(lookUps[i]?.has(value) ?? value === sets[i][0]),
    )
    return this.row(columns, coefficients, -constant, most - constant)
  }

  /** Undefined if its numbers would not be exact. */
  rowOfCut({ terms, atLeast = -Infinity, atMost }: Cut): LinearRow | undefined {
    const { firsts, starts, isListed } = this
    const sum = new Map<number, number>()
    const add = (j: number, amount: number) => sum.set(j, (sum.get(j) ?? 0) + amount)
    let [constant, magnitude] = [0, Math.abs(atMost)]
    for (const [coefficient, { variable: x, offset }, value] of terms) {
      // Where a variable has one column or none, that is its last value.
      const isRest = value === 0 && !isListed[x]
      constant += coefficient * (value === undefined ? offset : Number(isRest))
      magnitude += Math.abs(coefficient * offset)
      if (x < 0) continue
      if (value !== undefined && isListed[x]) add(firsts[x] + value, coefficient)
      else
        for (let j = firsts[x]; j < firsts[x + 1]; j++)
          add(j, isRest ? -coefficient : coefficient * (isListed[x] ? starts[j] : 1))
    }
    const columns = [...sum.keys()].filter((j) => sum.get(j) !== 0)
    const coefficients = columns.map((j) => sum.get(j)!)
    return Number.isSafeInteger(magnitude)
      ? this.row(columns, coefficients, atLeast - constant, atMost - constant)
      : undefined
  }

  /** These values of the columns, as separators read them. */
  pointAt(values: Float64Array): FractionalPoint {
    const { firsts, starts, isListed } = this
    function meanOf({ variable: x, offset }: Named): number {
      let mean = offset
      for (let j = firsts[x]; j < firsts[x + 1]; j++) mean += values[j] * (isListed[x] ? starts[j] : 1)
      return mean
    }
    return {
      meanOf,
      shareOf: (variable, value) =>
        isListed[variable]
          ? values[firsts[variable] + value]
          : 1 - Math.abs(value - meanOf({ variable, offset: 0 })),
    }
  }

  /** The inverse of `termsOf`: these multiples of the columns are `constant` and a sum of usages. */
  usagesOf(coefficients: Float64Array) {
    const { firsts, starts, lengths, isListed } = this
    const scope: number[] = []
    const usage: Usage[] = []
    let constant = 0
    for (let x = 0; x < isListed.length; x++) {
      let first = firsts[x]
      let last = firsts[x + 1] - 1
      while (first <= last && coefficients[first] === 0) first++
      while (first < last && coefficients[last] === 0) last--
      if (first > last) continue
      scope.push(x)
      if (first === last && !isListed[x]) {
        usage.push({ slope: coefficients[first], from: starts[first], to: starts[first] + lengths[first] })
        constant += Math.min(0, coefficients[first] * lengths[first])
        continue
      }
      const row = isListed[x] ? [] : [0]
      for (let j = firsts[x]; j < firsts[x + 1]; j++)
        for (let step = 0; step < lengths[j]; step++)
          row.push(coefficients[j] + (isListed[x] ? 0 : row[row.length - 1]))
      const least = row.reduce((a, b) => Math.min(a, b))
      usage.push(row.map((amount) => amount - least))
      constant += least
    }
    return { scope, usage, constant }
  }

  /** A listed variable takes one value. */
  *choices(): Generator<LinearRow> {
    for (const [x, isListed] of this.isListed.entries()) {
      if (!isListed) continue
      const columns = Array.from({ length: this.form.sizes[x] }, (_, value) => this.firsts[x] + value)
      yield this.row(
        columns,
        columns.map(() => 1),
        1,
        1,
      )
    }
  }

  /** A stretch is no fuller than the one before it, which makes a variable's columns its convex hull. */
  *orderings(): Generator<LinearRow> {
    const { variables, lengths } = this
    for (let j = 1; j < this.count; j++)
      if (variables[j] === variables[j - 1] && !this.isListed[variables[j]])
        yield this.row([j - 1, j], [-lengths[j], lengths[j - 1]], -Infinity, 0)
  }

  /** Writes the bounds that the store gives the columns. */
  readBounds(store: Store, lower: Float64Array, upper: Float64Array): void {
    const { firsts, starts, lengths, isListed } = this
    const { sizes, values, offsets, declared } = store
    for (let x = 0; x < isListed.length; x++) {
      const first = firsts[x]
      if (declared[x] === 2 && offsets[x] >= 0) {
        lower[first] = sizes[x] === 1 ? values[offsets[x]] : 0
        upper[first] = sizes[x] === 1 ? values[offsets[x]] : 1
      } else if (isListed[x]) {
        for (let j = first; j < firsts[x + 1]; j++) {
          upper[j] = store.allows(x, j - first) ? 1 : 0
          lower[j] = sizes[x] === 1 ? upper[j] : 0
        }
      } else {
        const low = store.low(x)
        const high = store.high(x)
        for (let j = first; j < firsts[x + 1]; j++) {
          lower[j] = Math.min(Math.max(low - starts[j], 0), lengths[j])
          upper[j] = Math.min(Math.max(high - starts[j], 0), lengths[j])
        }
      }
    }
  }

  /** What a column holds when its variable takes a value. */
  amountAt(column: number, value: number): number {
    const past = value - this.starts[column]
    return this.isListed[this.variables[column]]
      ? Number(past === 0)
      : Math.min(Math.max(past, 0), this.lengths[column])
  }

  /** Keeps a column at or below a value; false if its variable is left with none. */
  atMost(store: Store, column: number, most: number): boolean {
    const x = this.variables[column]
    const start = this.starts[column]
    if (most >= this.lengths[column]) return true
    return this.isListed[x] ? store.remove(x, start) : store.restrict(x, 0, start + most)
  }

  atLeast(store: Store, column: number, least: number): boolean {
    const x = this.variables[column]
    const start = this.starts[column]
    if (least <= 0) return true
    return this.isListed[x] ? store.restrict(x, start, start) : store.restrict(x, start + least, Infinity)
  }

  /** Lists the columns that keep these values from being an assignment, each with a value between two of its own. */
  fractional(values: Float64Array, found: (column: number, value: number) => void): void {
    const { variables, lengths, isListed } = this
    for (let j = 0, unfilled = -1; j < this.count; j++) {
      const value = values[j]
      const x = variables[j]
      if (this.isImplied[x]) continue
      if (Math.abs(value - Math.round(value)) > INTEGRALITY) found(j, value)
      else if (unfilled === x && value > 0.5 && !isListed[x]) found(j, 0.5)
      if (value < lengths[j] - INTEGRALITY) unfilled = x
    }
  }

  /** The value of a variable that is nearest to these values of its columns. */
  valueOf(x: number, values: Float64Array): number {
    const first = this.firsts[x]
    let [best, sum] = [first, 0]
    for (let j = first; j < this.firsts[x + 1]; j++) {
      sum += values[j]
      if (values[j] > values[best]) best = j
    }
    return this.isListed[x]
      ? best - first
      : Math.min(Math.max(Math.round(sum) || 0, 0), this.form.sizes[x] - 1)
  }
}
