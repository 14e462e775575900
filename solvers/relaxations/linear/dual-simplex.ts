import type { Pace } from '../../../src/run/pace.js'
import { BasisInverse } from './basis-inverse.js'
import { type LinearRow, NEGLIGIBLE, type SparseMatrix, transposed, WorkVector } from './sparse.js'

/** `cutoff`: the objective has passed what was asked for. `paused`: the work or the iterations are spent. */
export type Ending = 'optimal' | 'infeasible' | 'cutoff' | 'paused'

const [AT_LOWER, BASIC, AT_UPPER] = [1, 0, -1]
const PRIMAL_TOLERANCE = 1e-7
const DUAL_TOLERANCE = 1e-9
const PIVOT_TOLERANCE = 1e-7
const MOST_FLIP_ROUNDS = 100
const MOST_UPDATES = 200
/** A multiplication in these loops, in table look-ups. */
const WORK_PER_MULTIPLICATION = 0.5

/**
 * The dual simplex method with steepest-edge pricing and bound flipping, in floating point. Every variable has two
 * finite bounds, so any basis can be made dual feasible and there is no first phase: bounds, costs and rows may
 * all change between solves. After the columns comes a slack for each row, which is minus its scaled activity.
 */
export class DualSimplex {
  values: Float64Array
  lower: Float64Array
  upper: Float64Array
  objective = 0
  iterations = 0
  rows: readonly LinearRow[] = []
  /** By row, its basic variable. */
  heads: Int32Array = new Int32Array(0)
  private costs: Float64Array
  private reduced: Float64Array
  private sides: Int8Array
  /** By variable, the squared norm of its row of the inverse while it is basic. */
  private weights: Float64Array
  private scales = new Float64Array(0)
  /** Powers of two: while it iterates, how much of a column counts as 1, and how much of the objective. */
  private columnUnits: ReadonlyMap<number, number> = new Map()
  private costUnit = 1
  private byRow!: SparseMatrix
  private byColumn!: SparseMatrix
  private readonly inverse = new BasisInverse()
  private isFactorised = false
  private hasReducedCosts = false
  private isProbing = false
  /** What making the inverse cost, and what its updates have added to the cost of using it since. */
  private factorWork = 0
  private updateWork = 0
  /** By row, how far its basic variable is out of bounds, squared, over its weight. */
  private merits = new Float64Array(0)
  /** The leaving row of the inverse, its product with the matrix, and the entering column. */
  private rho = new WorkVector(0)
  private alpha = new WorkVector(0)
  private column = new WorkVector(0)
  private shift = new WorkVector(0)
  /** The columns whose bounds differ, and their entries. Only they and the slacks keep their reduced costs. */
  private readonly free: Int32Array
  private readonly isFree: Int8Array
  private freeCount = 0
  private freeEntries = 0
  private candidates = new Int32Array(0)
  private direction = 0
  private readonly saved: (Float64Array | Int32Array | Int8Array)[] = []

  constructor(
    readonly width: number,
    private readonly pace: Pace,
  ) {
    ;[this.values, this.lower, this.upper, this.costs, this.reduced, this.weights] = Array.from(
      { length: 6 },
      () => new Float64Array(width),
    )
    this.sides = new Int8Array(width).fill(AT_LOWER)
    this.free = new Int32Array(width)
    this.isFree = new Int8Array(width)
    this.setRows([])
  }

  get bytes(): number {
    return 24 * this.byRow.indices.length + 24 * this.inverse.entries + 80 * this.values.length
  }

  isBasic(variable: number): boolean {
    return this.sides[variable] === BASIC
  }

  /** For columns whose entries would be lost beside the others of their rows. It must come before the rows and the costs. */
  setColumnUnits(units: ReadonlyMap<number, number>): void {
    this.columnUnits = units
  }

  /** The rows that it had keep their state. Any that it loses should have basic slacks. */
  setRows(rows: readonly LinearRow[]): void {
    const { width } = this
    const places = new Map(this.rows.map((row, i) => [row, width + i]))
    const sources = rows.map((row) => places.get(row) ?? -1)
    const carried = <T extends Float64Array | Int8Array>(old: T, fresh: T, otherwise: number): T => {
      fresh.set(old.subarray(0, width))
      for (let i = 0; i < sources.length; i++) fresh[width + i] = sources[i] < 0 ? otherwise : old[sources[i]]
      return fresh
    }
    const total = width + rows.length
    for (const key of ['values', 'lower', 'upper', 'costs', 'reduced', 'weights'] as const)
      this[key] = carried(this[key], new Float64Array(total), Number(key === 'weights'))
    this.sides = carried(this.sides, new Int8Array(total), BASIC)
    this.rows = rows
    this.buildMatrix()
    rows.forEach(({ least, most }, i) => sources[i] < 0 && this.limitRow(i, least, most))
    ;[this.rho, this.column, this.shift] = Array.from({ length: 3 }, () => new WorkVector(rows.length))
    this.alpha = new WorkVector(total)
    this.merits = new Float64Array(rows.length)
    this.candidates = new Int32Array(total)
    this.isFactorised = false
    this.pace.work += 1000 + 2 * this.byRow.indices.length + 3 * total + 20 * rows.length
  }

  private buildMatrix(): void {
    const { rows, width } = this
    const entries = rows.reduce((count, { columns }) => count + columns.length + 1, 0)
    const [starts, indices, values] = [
      new Int32Array(rows.length + 1),
      new Int32Array(entries),
      new Float64Array(entries),
    ]
    this.scales = new Float64Array(rows.length)
    for (let i = 0, at = 0; i < rows.length; starts[++i] = at) {
      const { columns, coefficients } = rows[i]
      const scaled =
        this.columnUnits.size > 0
          ? coefficients.map((own, k) => own * (this.columnUnits.get(columns[k]) ?? 1))
          : coefficients
      let largest = 1
      for (let k = 0; k < columns.length; k++) largest = Math.max(largest, Math.abs(scaled[k]))
      this.scales[i] = 1 / largest
      for (let k = 0; k < columns.length; k++) {
        indices[at] = columns[k]
        values[at++] = scaled[k] / largest
      }
      indices[at] = width + i
      values[at++] = 1
    }
    this.byRow = { starts, indices, values }
    this.byColumn = transposed(this.byRow, width + rows.length)
  }

  limitRow(row: number, least: number, most: number): void {
    this.lower[this.width + row] = -most * this.scales[row]
    this.upper[this.width + row] = -least * this.scales[row]
  }

  /** @param costs For the columns; the largest should be about 1. */
  setCosts(costs: Float64Array): void {
    this.costs.fill(0).set(costs)
    let largest = 1
    for (const [j, unit] of this.columnUnits) largest = Math.max(largest, Math.abs((this.costs[j] *= unit)))
    this.costUnit = 2 ** Math.floor(Math.log2(largest))
    for (let j = 0; this.costUnit > 1 && j < this.width; j++) this.costs[j] /= this.costUnit
    this.hasReducedCosts = false
  }

  /** The multiplier of a row in the bound: above zero against its upper limit, and below against its lower. */
  dual(row: number): number {
    return this.reduced[this.width + row] * this.scales[row] * this.costUnit
  }

  /** After `infeasible`, the multiplier of a row in the proof. */
  ray(row: number): number {
    return this.direction * -this.rho.values[row] * this.scales[row]
  }

  /** The multipliers of the rows whose sum holds this row's basic variable and no other. */
  tableauRow(row: number): Float64Array {
    this.rho.clear().add(row, 1)
    this.inverse.solveTransposed(this.rho)
    const unit = this.columnUnits.get(this.heads[row]) ?? 1
    return this.rho.values.map((multiplier, i) => multiplier * this.scales[i] * unit)
  }

  /** Goes on from the last basis, for at most this many iterations and up to this much counted work. */
  solve(cutoff: number, until = Infinity, iterations = Infinity): Ending {
    this.rescale(-1)
    if (!this.isFactorised) this.refactorise()
    else if (!this.hasReducedCosts) this.computeReducedCosts()
    this.alignWithBounds()
    this.rescale(1)
    return this.resume(cutoff, until, iterations)
  }

  /** Into the caller's units, or with the power -1 out of them. No digit changes. */
  private rescale(power: 1 | -1): void {
    this.objective *= this.costUnit ** power
    for (const [j, unit] of this.columnUnits) {
      const factor = unit ** power
      this.values[j] *= factor
      this.lower[j] *= factor
      this.upper[j] *= factor
    }
    this.pace.work += this.columnUnits.size
  }

  /** The same, when nothing has been changed since it stopped. */
  resume(cutoff: number, until = Infinity, iterations = Infinity): Ending {
    const { inverse, pace } = this
    let ending: Ending | undefined
    this.rescale(-1)
    for (let left = iterations; !ending; left--) {
      const row = this.leavingRow()
      if (row < 0) ending = 'optimal'
      else if (this.objective * this.costUnit > cutoff) ending = 'cutoff'
      else if (left <= 0) ending = 'paused'
      else if (!this.iterate(row)) ending = 'infeasible'
      else if (
        !this.isProbing &&
        (inverse.updates.count > MOST_UPDATES || this.updateWork > this.factorWork)
      ) {
        this.refactorise()
        this.alignWithBounds()
      }
      pace.work += 100 + WORK_PER_MULTIPLICATION * inverse.work
      inverse.work = 0
      if (pace.work > until) ending ??= 'paused'
    }
    this.rescale(1)
    return ending
  }

  /** The objective after a few iterations with other bounds on a column, or `Infinity`. It leaves all as it was. */
  probe(column: number, lower: number, upper: number, cutoff: number, iterations: number): number {
    const keys = [
      'values',
      'lower',
      'upper',
      'costs',
      'reduced',
      'weights',
      'sides',
      'heads',
      'isFree',
    ] as const
    const { objective, updateWork } = this
    const { count } = this.inverse.updates
    keys.forEach((key, at) => {
      if (this.saved[at]?.length === this[key].length) this.saved[at].set(this[key])
      else this.saved[at] = this[key].slice()
    })
    this.lower[column] = lower
    this.upper[column] = upper
    this.isProbing = true
    const reached = this.solve(cutoff, Infinity, iterations) === 'infeasible' ? Infinity : this.objective
    this.isProbing = false
    keys.forEach((key, at) => this[key].set(this.saved[at]))
    this.inverse.updates.truncate(count)
    this.objective = objective
    this.updateWork = updateWork
    this.pace.work += 100 + (this.values.length >> 1)
    return reached
  }

  private refactorise(): void {
    const { sides, width, inverse, values } = this
    const before = inverse.work
    const basic: number[] = []
    // Slacks first: they are singletons, and are never the ones left out.
    for (let j = sides.length - 1; j >= 0; j--) if (sides[j] === BASIC) basic.push(j)
    const heads = (this.heads = inverse.factorise(basic, this.byColumn, this.byRow))
    for (const j of basic) sides[j] = AT_LOWER
    for (let row = 0; row < heads.length; row++) {
      if (heads[row] < 0) this.weights[(heads[row] = width + row)] = 1
      sides[heads[row]] = BASIC
    }
    // With every variable at zero the rows hold, and moving them to their bounds gives exact values afresh.
    values.fill(0)
    this.computeReducedCosts()
    this.isFactorised = true
    this.updateWork = 0
    this.factorWork = 4000 + 6 * sides.length + inverse.work - before
  }

  private computeReducedCosts(): void {
    const { heads, costs, reduced } = this
    const { starts, indices, values } = this.byRow
    const duals = this.column.clear()
    for (let row = 0; row < heads.length; row++)
      if (costs[heads[row]] !== 0) duals.add(row, costs[heads[row]])
    this.inverse.solveTransposed(duals)
    reduced.set(costs)
    for (let k = 0; k < duals.count; k++) {
      const row = duals.listed[k]
      const dual = duals.values[row]
      for (let at = starts[row]; at < starts[row + 1]; at++) reduced[indices[at]] -= dual * values[at]
    }
    for (let row = 0; row < heads.length; row++) reduced[heads[row]] = 0
    this.inverse.work += indices.length
    this.hasReducedCosts = true
  }

  /** Moves a variable that is not basic, and notes in `shift` what the basic ones must make up for. */
  private moveTo(j: number, value: number): void {
    this.inverse.work += this.shift.addVector(this.byColumn, j, value - this.values[j])
    this.values[j] = value
  }

  private makeUpForMoves(): void {
    const { shift, heads, values } = this
    this.inverse.solve(shift)
    for (let k = 0; k < shift.count; k++) {
      const row = shift.listed[k]
      values[heads[row]] -= shift.values[row]
      this.rate(row)
    }
    shift.clear()
  }

  private rate(row: number): void {
    const j = this.heads[row]
    const value = this.values[j]
    const miss = value < this.lower[j] ? this.lower[j] - value : value - this.upper[j]
    this.merits[row] = miss > PRIMAL_TOLERANCE ? (miss * miss) / this.weights[j] : 0
  }

  private listFreeColumns(): void {
    const { free, isFree, lower, upper, reduced, costs, width } = this
    const { starts, indices, values } = this.byColumn
    let count = 0
    let entries = 0
    for (let j = 0; j < width; j++) {
      if (lower[j] === upper[j]) {
        isFree[j] = 0
        continue
      }
      free[count++] = j
      entries += starts[j + 1] - starts[j]
      if (isFree[j]) continue
      isFree[j] = 1
      let cost = costs[j]
      for (let at = starts[j]; at < starts[j + 1]; at++)
        cost += values[at] * (reduced[width + indices[at]] - costs[width + indices[at]])
      reduced[j] = this.sides[j] === BASIC ? 0 : cost
    }
    this.freeCount = count
    this.freeEntries = entries
  }

  /** Puts each variable that is not basic at the bound that its reduced cost asks for. */
  private alignWithBounds(): void {
    const { sides, reduced, values, lower, upper, costs } = this
    this.listFreeColumns()
    for (let j = 0; j < sides.length; j++) {
      if (sides[j] === BASIC) continue
      if (reduced[j] * sides[j] < -DUAL_TOLERANCE) sides[j] = -sides[j]
      const bound = sides[j] === AT_LOWER ? lower[j] : upper[j]
      if (values[j] !== bound) this.moveTo(j, bound)
    }
    this.makeUpForMoves()
    for (let row = 0; row < this.heads.length; row++) this.rate(row)
    let objective = 0
    for (let j = 0; j < sides.length; j++) objective += costs[j] * values[j]
    this.objective = objective
    this.inverse.work += 4 * sides.length
  }

  private leavingRow(): number {
    const { merits } = this
    let best = -1
    for (let row = 0, steepest = 0; row < merits.length; row++)
      if (merits[row] > steepest) steepest = merits[(best = row)]
    this.inverse.work += merits.length
    return best
  }

  /** Works out `rho` and `alpha`, and returns the squared norm of the first. */
  private priceRow(row: number): number {
    const { rho, alpha, byRow } = this
    alpha.clear()
    rho.clear().add(row, 1)
    this.inverse.solveTransposed(rho)
    let norm = 0
    let entries = 0
    for (let k = 0; k < rho.count; k++) {
      const i = rho.listed[k]
      norm += rho.values[i] * rho.values[i]
      entries += byRow.starts[i + 1] - byRow.starts[i]
    }
    if (this.freeEntries < 2 * entries) this.priceFreeColumns()
    else
      for (let k = 0; k < rho.count; k++) {
        const factor = rho.values[rho.listed[k]]
        if (factor > NEGLIGIBLE || factor < -NEGLIGIBLE) alpha.addVector(byRow, rho.listed[k], factor)
      }
    this.inverse.work += Math.min(this.freeEntries, 2 * entries) + 8 * alpha.count + 6 * rho.count
    return norm
  }

  private priceFreeColumns(): void {
    const { rho, alpha, free, sides, width } = this
    const { starts, indices, values } = this.byColumn
    const dense = rho.values
    for (let k = this.freeCount - 1; k >= 0; k--) {
      const j = free[k]
      if (sides[j] === BASIC) continue
      let product = 0
      for (let at = starts[j], end = starts[j + 1]; at < end; at++) product += values[at] * dense[indices[at]]
      if (product > NEGLIGIBLE || product < -NEGLIGIBLE) alpha.add(j, product)
    }
    for (let k = 0; k < rho.count; k++) alpha.add(width + rho.listed[k], dense[rho.listed[k]])
  }

  /**
   * The long-step ratio test, with Harris's tolerance: it flips the variables whose whole range the row can take,
   * and returns the one that enters, or -1 if all together do not meet the row.
   */
  private enteringColumn(miss: number): number {
    const { candidates, sides, reduced, lower, upper, direction } = this
    const { values: alpha, listed } = this.alpha
    let count = 0
    for (let k = 0; k < this.alpha.count; k++) {
      const j = listed[k]
      if (direction * alpha[j] * sides[j] > PIVOT_TOLERANCE && lower[j] < upper[j]) candidates[count++] = j
    }
    for (let passed = 0, slope = miss, round = 0; passed < count; round++) {
      let longest = Infinity
      for (let k = passed; k < count; k++) {
        const j = candidates[k]
        const room = Math.max(0, reduced[j] * sides[j]) + DUAL_TOLERANCE
        if (room < longest * Math.abs(alpha[j])) longest = room / Math.abs(alpha[j])
      }
      let next = passed
      let best = -1
      for (let k = passed; k < count; k++) {
        const j = candidates[k]
        const size = Math.abs(alpha[j])
        if (!(reduced[j] * sides[j] <= longest * size * (1 + 1e-12))) continue
        slope -= size * (upper[j] - lower[j])
        if (best < 0 || size > Math.abs(alpha[best])) best = j
        candidates[k] = candidates[next]
        candidates[next++] = j
      }
      this.inverse.work += 6 * (count - passed)
      if (slope <= PRIMAL_TOLERANCE || round === MOST_FLIP_ROUNDS) {
        if (passed > 0) this.flip(passed)
        return best
      }
      passed = next
    }
    return -1
  }

  private flip(count: number): void {
    const { candidates, sides, values, reduced } = this
    for (let k = 0; k < count; k++) {
      const j = candidates[k]
      const bound = (sides[j] = -sides[j]) === AT_LOWER ? this.lower[j] : this.upper[j]
      this.objective += reduced[j] * (bound - values[j])
      this.moveTo(j, bound)
    }
    this.makeUpForMoves()
  }

  /** Takes a row's variable out of the basis; false if none can take its place. */
  private iterate(row: number): boolean {
    const { heads, values, reduced, weights, sides, rho, column, inverse } = this
    const { values: alpha, listed } = this.alpha
    const leaving = heads[row]
    this.direction = values[leaving] > this.upper[leaving] ? 1 : -1
    const bound = this.direction > 0 ? this.upper[leaving] : this.lower[leaving]
    const norm = this.priceRow(row)
    const entering = this.enteringColumn(Math.abs(values[leaving] - bound))
    if (entering < 0) return false
    column.clear().addVector(this.byColumn, entering, 1)
    inverse.solve(column)
    inverse.solve(rho)
    const pivot = column.values[row]
    // The pivot has been worked out in two ways. If they differ, the inverse has worn out.
    if (!(Math.abs(pivot - alpha[entering]) <= 1e-6 * Math.abs(pivot))) this.updateWork = Infinity
    if (!(Math.abs(pivot) > PIVOT_TOLERANCE / 10)) return inverse.updates.count > 0
    if (reduced[entering] * sides[entering] < 0) {
      this.costs[entering] -= reduced[entering]
      reduced[entering] = 0
    }
    const step = (values[leaving] - bound) / pivot
    const dualStep = reduced[entering] / alpha[entering]
    this.objective += step * reduced[entering]
    for (let k = this.alpha.count - 1; k >= 0; k--) {
      const j = listed[k]
      if (sides[j] !== BASIC) reduced[j] -= dualStep * alpha[j]
    }
    for (let k = 0; k < column.count; k++) {
      const i = column.listed[k]
      const j = heads[i]
      const ratio = column.values[i] / pivot
      values[j] -= step * column.values[i]
      weights[j] = Math.max(weights[j] + ratio * (ratio * norm - 2 * rho.values[i]), 1e-4)
      this.rate(i)
    }
    values[leaving] = bound
    reduced[leaving] = -dualStep
    sides[leaving] = this.direction > 0 ? AT_UPPER : AT_LOWER
    values[entering] += step
    reduced[entering] = 0
    weights[entering] = Math.max(norm / (pivot * pivot), 1e-4)
    sides[(heads[row] = entering)] = BASIC
    this.rate(row)
    inverse.exchange(row, column)
    inverse.work += 12 * column.count
    this.iterations++
    this.updateWork += 2 * (inverse.updates.end + 2 * inverse.updates.count)
    return true
  }
}
