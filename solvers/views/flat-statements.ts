import { type Formula, isConstant } from '../../src/expressions/formula.js'
import { Formulas, TooLong } from '../../src/expressions/formulas.js'
import type { MemoryBudget } from '../../src/run/memory.js'
import type { Pace } from '../../src/run/pace.js'
import type { Box } from '../constraints/boxes.js'
import { amountsByPosition, type FlatRow, flatSumOf, usagesOf } from '../constraints/flat-sums.js'

/** Differences of formulas, and the conditions on those, need more room than the formulas do. */
const MOST_FLAT_MAGNITUDE = Number.MAX_SAFE_INTEGER
const [BYTES_PER_PART, BYTES_PER_BOX, BYTES_PER_CELL] = [1500, 400, 16]
export const WORK_PER_PART = 300

function intersection(a: readonly number[], b: readonly number[]): number[] {
  const inB = new Set(b)
  return a.filter((value) => inB.has(value))
}

/** The rows, forbidden boxes and predicates that have been stated on flat formulas. */
export class FlatStatements {
  readonly formulas = new Formulas(MOST_FLAT_MAGNITUDE)
  readonly rows: FlatRow[] = []
  readonly boxes: Box[] = []
  readonly predicates: Formula[] = []
  private readonly falsifiers = new Map<Formula, readonly number[]>()
  private bytes = 0

  /** @param sizes Those of the variables so far. The auxiliary ones are added. */
  constructor(
    readonly sizes: number[],
    readonly pace: Pace,
    private readonly memory: MemoryBudget,
  ) {}

  protected charge(cells: number, bytes = BYTES_PER_PART + BYTES_PER_CELL * cells): void {
    this.pace.work += WORK_PER_PART + 10 * cells
    this.memory.require((this.bytes += bytes), 'the rows of the expressions')
  }

  test(condition: Formula): void {
    this.predicates.push(condition)
    this.charge(0)
  }

  /** The values of its variable under which a flat condition fails. */
  private falsifiersOf(literal: Formula): readonly number[] {
    let values = this.falsifiers.get(literal)
    if (!values) {
      const row = amountsByPosition(literal, this.sizes)
      this.falsifiers.set(literal, (values = [...row.keys()].filter((value) => row[value] === 0)))
      this.charge(values.length)
    }
    return values
  }

  /**
   * @param literals Flat conditions.
   * @param box If given, it is forbidden only where they all fail.
   */
  clause(literals: readonly Formula[], box?: Box): void {
    if (literals.some(({ low }) => low > 0)) return
    const [scope, sets] = [[...(box?.scope ?? [])], [...(box?.sets ?? [])]]
    const places = new Map(scope.map((x, at) => [x, at]))
    for (const literal of literals) {
      if (literal.high <= 0) continue
      const [at, values] = [places.get(literal.sole), this.falsifiersOf(literal)]
      const set = at === undefined ? values : intersection(sets[at], values)
      if (set.length === 0) return
      if (at === undefined) places.set(literal.sole, scope.push(literal.sole) - 1)
      sets[at ?? sets.length] = set
    }
    this.boxes.push({ scope, sets })
    this.charge(0, BYTES_PER_BOX + 4 * BYTES_PER_CELL * scope.length)
  }

  /** Limits on a flat formula. */
  row(flat: Formula, atLeast: number, atMost: number): void {
    if (isConstant(flat)) return this.clause([this.formulas.within(flat, atLeast, atMost)])
    const sum = flatSumOf(flat, this.sizes)
    if (flat.high - flat.low > MOST_FLAT_MAGNITUDE) throw new TooLong()
    this.rows.push({ ...sum, atLeast, atMost })
    this.charge(
      sum.amounts.reduce((cells: number, own) => cells + 8 + (typeof own === 'number' ? 0 : own.length), 0),
    )
  }

  /** Each side gets as much room as it could need while the guard is 0. */
  guardedRow(flat: Formula, atLeast: number, atMost: number, guard: Formula): void {
    const { formulas, sizes } = this
    if (guard.low > 0) return this.row(flat, atLeast, atMost)
    const { floor, most } = usagesOf(flatSumOf(flat, sizes), sizes)
    const [lack, excess] = [atLeast - floor, floor + most - atMost]
    if (lack > most || excess > most) return this.clause([formulas.not(guard)])
    if (excess > 0) this.row(formulas.sum([flat, guard], [1, excess]), -Infinity, atMost + excess)
    if (lack > 0) this.row(formulas.sum([flat, guard], [1, -lack]), floor, Infinity)
  }
}
