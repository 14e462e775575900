import { isRamp, mostUsage, usageAt } from '../../../src/model/usage.js'
import type { Steps } from '../../../src/run/pace.js'
import type { RunContext } from '../../../src/run/run.js'
import { spreadAt } from '../../../src/chance.js'
import type { Store } from '../../kernel/store.js'
import { Certificate, quotient, type SizedRow } from './certificate.js'
import { Columns } from './columns.js'
import { DualSimplex, type Ending } from './dual-simplex.js'
import { activityOf, addMultiple, type LinearRow } from './sparse.js'
import type { LinearForm } from '../../views/linear-form.js'
import type { Indices } from '../../../src/model/tuples.js'

/** A row of the program, or of the pool that it draws on. */
export interface PoolRow extends SizedRow {
  /** Whether it may leave the program while it is slack. */
  readonly isLazy: boolean
  readonly norm: number
  isActive: boolean
  /** The last solve in which it had a multiplier. */
  usedAt: number
}

/** Costs are spread by about this much, since ties make the dual simplex stall. */
const PERTURBATION = 1e-6
/** Between the entries of a row, if units can help it. */
const WIDEST_RATIO = 64
const LEAST_VIOLATION = 1e-5
/** A lazy row leaves after this many solves without a multiplier. */
const OLD_AGE = 100

/**
 * The linear relaxation of a form, at the nodes of a search. It either minimises a weighted sum of the lanes, or
 * aims at a corner: it minimises how far the lanes must all pass that, and its multipliers then give the direction.
 */
export class LinearRelaxation<A> {
  readonly columns: Columns
  readonly simplex: DualSimplex
  readonly certificate: Certificate
  readonly lanes: SizedRow[]
  /** The program's rows, after those of the lanes. */
  active: PoolRow[] = []
  private pool: PoolRow[] = []
  /** With several lanes, a row for each: its sum, less its unit times a last column, which is the excess. */
  private readonly laneRows: LinearRow[]
  /** By lane, the amount that counts as 1 in the objective. */
  readonly units: number[]
  /** The weights of the lanes in the objective; undefined while it aims at a corner. */
  private direction?: readonly number[]
  private proposed = new Float64Array(0)
  private solves = 0
  /** The work of its solves. */
  work = 0

  constructor(
    private readonly form: LinearForm<A>,
    private readonly store: Store,
    private readonly context: Pick<RunContext, 'pace' | 'memory' | 'tally'>,
  ) {
    const columns = (this.columns = new Columns(form))
    this.lanes = form.lanes.map(({ scope, usage }) => {
      const terms = columns.termsOf(scope, (i, value) => usageAt(usage[i], value))
      const range = usage.reduce((most, each) => most + mostUsage(each), 0)
      const row = columns.row(terms.columns, terms.coefficients, -Infinity, Infinity)
      return this.sized({ ...row, least: -terms.constant, most: range - terms.constant }, false)
    })
    this.units = this.lanes.map(({ coefficients }) =>
      coefficients.reduce((most, each) => Math.max(most, Math.abs(each)), 1),
    )
    this.laneRows = (this.lanes.length > 1 ? this.lanes : []).map((lane, k) => ({
      ...lane,
      columns: Int32Array.from([...lane.columns, columns.count]),
      coefficients: Float64Array.from([...lane.coefficients, -this.units[k]]),
    }))
    this.simplex = new DualSimplex(columns.count + 1, context.pace)
    this.certificate = new Certificate(this.lanes, columns.count)
    context.pace.work += 50 * columns.count * (1 + this.lanes.length)
  }

  *build(): Steps<this> {
    const { form, columns } = this
    const { pace, memory } = this.context
    for (const row of columns.choices()) this.add(row, false)
    for (const row of columns.orderings()) this.add(row, true)
    const isFew = form.sums.length + form.boxes.length <= pace.thresholds.eagerRows
    for (const sides of form.sums) {
      // Of very many precedences that choices switch on, few ever bind.
      const isPrecedence = sides.length === 1 && sides[0].scope.length <= 3 && sides[0].usage.some(isRamp)
      this.add(columns.rowOfSum(sides), !isFew && isPrecedence)
      if (pace.due(100 + 30 * sides[0].scope.length)) yield
    }
    for (const box of form.boxes) {
      if (box.scope.length > 1) this.add(columns.rowOfBox(box), !isFew || box.scope.length === 2)
      if (pace.due(100 + 30 * box.scope.length)) yield
    }
    for (const row of form.separators.flatMap(({ rows = [] }) =>
      rows.flatMap((own) => columns.rowOfCut(own) ?? []),
    ))
      this.add(row, false)
    this.simplex.setColumnUnits(this.columnUnits())
    this.activate([])
    this.minimise(this.units.map((unit) => 1 / unit))
    memory.require(this.simplex.bytes + 400 * this.pool.length, 'the linear relaxation')
    return this
  }

  /** A wide range beside the large coefficient of a choice is counted in larger units. */
  private columnUnits(): Map<number, number> {
    const { lengths } = this.columns
    let most = 1
    for (const { columns, coefficients } of lengths.some((length) => length > WIDEST_RATIO)
      ? [...this.active, ...this.lanes]
      : []) {
      const largest = coefficients.reduce((high, own) => Math.max(high, Math.abs(own)), 0)
      columns.forEach(
        (j, at) => (most = Math.max(most, Math.min(lengths[j], largest / Math.abs(coefficients[at])))),
      )
    }
    // Columns of one length tend to be compared with each other, so they get one unit.
    const unitFor = (length: number) => 2 ** Math.floor(Math.log2(Math.min(most, length) / WIDEST_RATIO))
    const units = Array.from([...lengths, most], (length, j) => [j, unitFor(length)] as const)
    return new Map(units.filter(([, unit]) => unit > 1))
  }

  private sized(row: LinearRow, isLazy: boolean): PoolRow {
    const { columns, coefficients, least, most } = row
    let [magnitude, squares] = [Math.abs(least) + Math.abs(most) + 1, 0]
    for (let i = 0; i < columns.length; i++) {
      magnitude += Math.abs(coefficients[i]) * this.columns.lengths[columns[i]]
      squares += coefficients[i] ** 2
    }
    return {
      columns,
      coefficients,
      least,
      most,
      magnitude,
      isLazy,
      norm: Math.sqrt(squares) || 1,
      isActive: !isLazy,
      usedAt: 0,
    }
  }

  /** Adds a row that every solution meets. A lazy one joins the program when it is broken. */
  add(row: LinearRow, isLazy: boolean): PoolRow {
    const own = this.sized(row, isLazy)
    // Its numbers may have been rounded on the way.
    if (own.magnitude <= Number.MAX_SAFE_INTEGER) (isLazy ? this.pool : this.active).push(own)
    return own
  }

  /** Whether a row has a multiplier, or might have with this basis. */
  isBinding(row: PoolRow): boolean {
    return (
      row.isActive &&
      !this.simplex.isBasic(this.simplex.width + this.laneRows.length + this.active.indexOf(row))
    )
  }

  /** Takes lazy rows that are not binding out of the program and the pool. */
  discard(rows: ReadonlySet<PoolRow>): void {
    if (rows.size === 0) return
    this.pool = this.pool.filter((row) => !rows.has(row))
    this.active = this.active.filter((row) => !rows.has(row))
    this.simplex.setRows([...this.laneRows, ...this.active])
  }

  /** Brings rows into the program, and lets the old slack ones go. */
  private activate(rows: readonly PoolRow[]): void {
    const { simplex, solves } = this
    const first = simplex.width + this.laneRows.length
    const kept = this.active.filter(
      (row, i) =>
        (row.isActive = !row.isLazy || row.usedAt + OLD_AGE > solves || !simplex.isBasic(first + i)),
    )
    for (const row of rows) Object.assign(row, { isActive: true, usedAt: solves })
    this.active = [...kept, ...rows]
    simplex.setRows([...this.laneRows, ...this.active])
  }

  /** The separators' cuts. They are not kept once they leave the program, since they can be found again. */
  private freshCuts(): PoolRow[] {
    const { columns, form } = this
    const point = columns.pointAt(this.simplex.values)
    const rows = form.separators.flatMap((own) =>
      own.separate(point).flatMap((cut) => columns.rowOfCut(cut) ?? []),
    )
    this.context.pace.work += rows.reduce(
      (work, row) => work + 50 * row.columns.length,
      form.separators.reduce((all, { work = 100 }) => all + work, 4 * columns.count),
    )
    return rows
      .map((row) => this.sized(row, true))
      .filter(({ magnitude }) => magnitude <= Number.MAX_SAFE_INTEGER)
  }

  /** Brings in the pool's rows that the solution breaks most; false if it breaks none. */
  private separate(): boolean {
    const { values } = this.simplex
    const broken: { row: PoolRow; depth: number }[] = []
    let work = 0
    for (const row of this.form.separators.length > 0 ? [...this.pool, ...this.freshCuts()] : this.pool) {
      if (row.isActive) continue
      const depth = (activityOf(row, values) - row.most) / row.norm
      work += 4 + row.columns.length
      if (depth > LEAST_VIOLATION) broken.push({ row, depth })
    }
    this.context.pace.work += work >> 1
    if (broken.length === 0) return false
    broken.sort((a, b) => b.depth - a.depth)
    this.activate(broken.slice(0, 50 + (this.active.length >> 1)).map(({ row }) => row))
    return true
  }

  private setCosts(costs: Float64Array): void {
    const { lengths, count } = this.columns
    for (let j = 0; j < count; j++) {
      const spread = (PERTURBATION * (1 + spreadAt(j)) * (0.1 + Math.abs(costs[j]))) / lengths[j]
      costs[j] += costs[j] < 0 ? -spread : spread
    }
    this.simplex.setCosts(costs)
    this.context.pace.work += 2 * count
  }

  /** @param direction Weights of the lanes, about as large as one over their units. */
  minimise(direction: readonly number[]): void {
    const { simplex, lanes } = this
    const costs = new Float64Array(simplex.width)
    lanes.forEach((lane, k) => addMultiple(costs, direction[k], lane))
    this.setCosts(costs)
    this.direction = direction
    simplex.lower[this.columns.count] = simplex.upper[this.columns.count] = 0
    this.laneRows.forEach(({ least, most }, k) => simplex.limitRow(k, least - 1, most + 1))
  }

  /** Returns the objective above which no solution lies within the corner. */
  aimAt(corner: ArrayLike<number>): number {
    const { simplex, lanes, units } = this
    if (lanes.length <= 1)
      return lanes.length === 0 ? Infinity : (corner[0] + lanes[0].least + 0.01) / units[0]
    const excess = this.columns.count
    if (this.direction) {
      const costs = new Float64Array(simplex.width)
      costs[excess] = 1
      this.setCosts(costs)
      this.direction = undefined
      simplex.upper[excess] = Math.max(...lanes.map(({ magnitude }, k) => magnitude / units[k]))
      simplex.lower[excess] = -simplex.upper[excess]
    }
    for (let k = 0; k < lanes.length; k++)
      simplex.limitRow(k, lanes[k].least - 2 * units[k] * simplex.upper[excess], lanes[k].least + corner[k])
    return 0.01 / Math.max(...units)
  }

  /**
   * Solves it on the store's domains, and derives the certificate. It stops early once that rules out the corner,
   * or after about this much work.
   */
  *solve(corner?: ArrayLike<number>, work = Infinity): Steps<Ending> {
    const { simplex, certificate, columns } = this
    const { pace, tally } = this.context
    const { iterations } = simplex
    let cutoff = corner ? this.aimAt(corner) : Infinity
    let left = Math.min(
      work,
      pace.thresholds.simplexWork * simplex.values.length * (10 + simplex.rows.length),
    )
    this.solves++
    let [resumedAt, separatedAt] = [pace.work, -1]
    columns.readBounds(this.store, simplex.lower, simplex.upper)
    pace.work += 100 + 2 * columns.count
    for (let ending: Ending | undefined; ; resumedAt = pace.work) {
      const until = pace.work + Math.min(left, pace.quantum)
      ending = ending === 'paused' ? simplex.resume(cutoff, until) : simplex.solve(cutoff, until)
      left -= pace.work - resumedAt
      // Cuts that have moved nothing are within the simplex's tolerance, and would be found for ever.
      const hasMoved = ending === 'optimal' && separatedAt < (separatedAt = simplex.iterations)
      let isOver = ending === 'paused' ? left <= 0 : !hasMoved || !this.separate()
      if (isOver) this.certify(ending === 'infeasible')
      if (isOver && ending === 'cutoff' && corner && certificate.gapAt(corner) >= 0) {
        // The spread costs passed the cutoff, and the true ones have not.
        cutoff = simplex.objective + 2 * (simplex.objective - cutoff) + PERTURBATION * (1 + Math.abs(cutoff))
        isOver = left <= 0
      }
      this.work += pace.work - resumedAt
      if (pace.due(0)) yield
      if (!isOver) continue
      tally.add('pivots', simplex.iterations - iterations)
      return ending
    }
  }

  /** The multipliers that floating point proposes, for the lanes and then for the rows. */
  propose(byRay: boolean): Float64Array {
    const { simplex, lanes, active, direction } = this
    const first = this.laneRows.length
    if (this.proposed.length !== lanes.length + active.length)
      this.proposed = new Float64Array(lanes.length + active.length)
    const { proposed } = this
    for (let k = 0; k < lanes.length; k++) {
      const own = k >= first ? 0 : byRay ? simplex.ray(k) : simplex.dual(k)
      proposed[k] = own + (direction && !byRay ? direction[k] : 0)
    }
    for (let i = 0; i < active.length; i++) {
      proposed[lanes.length + i] = byRay ? simplex.ray(first + i) : simplex.dual(first + i)
      if (proposed[lanes.length + i] !== 0) active[i].usedAt = this.solves
    }
    return proposed
  }

  private certify(byRay: boolean): void {
    const { lower, upper } = this.simplex
    this.context.pace.work += this.certificate.derive(this.propose(byRay), this.active, lower, upper) >> 1
  }

  /** Whether `fixBeyond` would remove any value. */
  fixesBeyond(gap: number): boolean {
    const { lower, upper } = this.simplex
    this.context.pace.work += lower.length >> 2
    return this.certificate.reduced.some((cost, j) => Math.abs(cost) * (upper[j] - lower[j]) > gap)
  }

  /** Removes the values whose reduced cost is over a gap of the certificate; false at a dead end. */
  fixBeyond(gap: number): boolean {
    const { columns, store } = this
    const { reduced } = this.certificate
    const { lower, upper } = this.simplex
    this.context.pace.work += reduced.length >> 2
    for (let j = 0; j < reduced.length; j++) {
      const cost = Math.abs(reduced[j])
      if (cost * (upper[j] - lower[j]) <= gap) continue
      const steps = cost > gap ? 0 : quotient(gap, cost)
      if (
        !(reduced[j] > 0
          ? columns.atMost(store, j, lower[j] + steps)
          : columns.atLeast(store, j, upper[j] - steps))
      )
        return false
    }
    return true
  }

  /** The first variables' values that are nearest to the solution, or to what `shift` makes of each column. */
  round(assignment: Indices, shift?: (value: number) => number): Indices {
    const values = shift ? this.simplex.values.map(shift) : this.simplex.values
    for (let x = 0; x < assignment.length; x++) assignment[x] = this.columns.valueOf(x, values)
    this.context.pace.work += this.columns.count
    return assignment
  }
}
