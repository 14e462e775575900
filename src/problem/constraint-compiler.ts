import type { Rows } from '../fronts/space.js'
import { graphOf, inducedWidth } from '../graph/graph.js'
import { orderOf } from '../graph/orderings.js'
import type { IndexedConstraint } from '../model/rules.js'
import type { Alternatives, Sum } from '../model/usage.js'
import { nextTuple, tupleCount, tupleKey } from '../model/tuples.js'
import type { Pace, Steps } from '../run/pace.js'
import { type Counts, type GlobalConstraint, largest, type Resource } from './problem.js'
import { clauseOf, sidesOf, SumMerger, workToCarry } from './sums.js'
import { denseTable, isTooWide, worthTabulating } from './tabulation.js'
import { FORBIDDEN, FunctionTerm, hardTable, NEUTRAL, SparseTerm, type Term } from './terms.js'
import type { WholeFunction } from '../model/costs/stated-cost.js'

const DEFAULT_MAX_CONSTRAINT_TABLE = 256

/** A step with a resource, whose totals must be compared, costs about this many look-ups in a table. */
const WORK_PER_CARRY = 8

/** Several sums as counts of values, if each value adds 1 to at most one of them. The last code is for none. */
function countsOf(scope: readonly number[], sums: readonly Sum[]): Counts | undefined {
  const codes = sums[0].usage.map((row) => row.map(() => sums.length))
  for (const [code, { usage }] of sums.entries()) {
    for (const [i, row] of usage.entries()) {
      for (let value = 0; value < row.length; value++) {
        if (row[value] === 0) continue
        if (row[value] !== 1 || codes[i][value] < sums.length) return undefined
        codes[i][value] = code
      }
    }
  }
  const atLeast = [...sums.map((sum) => Math.max(0, sum.atLeast)), 0]
  return { kind: 'counts', scope, codes, atLeast, atMost: [...sums.map((sum) => sum.atMost), scope.length] }
}

/** Brings constraints to normal forms, so that a rule costs the same however it was written. */
export class ConstraintCompiler<A> {
  readonly terms: Term<A>[] = []
  readonly resources: Resource[] = []
  readonly globals: GlobalConstraint[] = []
  private readonly merger = new SumMerger()
  /** The sums that are too wide to be tables in any case, by their sides. */
  private readonly wide: Resource[][] = []

  /**
   * @param maxTable When given, exactly the counting constraints with at most this many tuples become tables.
   * @param isForRows Whether only the engines on the linear form will see it.
   */
  constructor(
    private readonly values: Rows<A>,
    private readonly sizes: readonly number[],
    private readonly pace: Pace,
    private readonly maxTable?: number,
    private readonly isForRows = false,
  ) {}

  private isSmall(tuples: number): boolean {
    return tuples <= (this.maxTable ?? DEFAULT_MAX_CONSTRAINT_TABLE)
  }

  add(constraint: IndexedConstraint): void {
    const { scope } = constraint
    if (constraint.kind === 'tuples') this.addTuples(constraint)
    else if (constraint.kind === 'all-different') this.addAllDifferent(scope, constraint.codes)
    else if (constraint.kind === 'typed') this.addTyped(constraint)
    else {
      for (const sum of constraint.sums) this.merger.add({ ...sum, scope })
      const counts = constraint.sums.length > 1 && scope.length > 2 && countsOf(scope, constraint.sums)
      if (counts) this.globals.push(counts)
    }
  }

  /** To be called after the last `add`, with the terms of the factors. */
  *finish(soft: readonly Term<A>[]): Steps {
    for (const sum of this.merger.sums) {
      this.addSides(sidesOf(sum))
      if (this.pace.due(50 * (1 + sum.scope.length))) yield
    }
    const narrow = new Set(
      this.maxTable === undefined ? this.wide.filter((sides) => this.isNarrow(sides)) : [],
    )
    const joins = narrow.size > 0 && (yield* this.staysTractable([...soft, ...[...narrow].flat()]))
    for (const sides of this.wide) {
      if (joins && narrow.has(sides)) this.addSumTable(sides)
      else this.resources.push(...sides)
      if (this.pace.due(1)) yield
    }
  }

  private isNarrow(sides: readonly Resource[]): boolean {
    const carrying = sides.reduce((work, side) => work + WORK_PER_CARRY * workToCarry(side), 0)
    return tupleCount(sides[0].scope, this.sizes) <= Math.min(carrying, this.pace.thresholds.narrowTuples)
  }

  /** Only elimination gains from a sum's table, so the graph must leave that quick. */
  private *staysTractable(others: readonly { readonly scope: readonly number[] }[]): Steps<boolean> {
    const { sizes, pace } = this
    const graph = graphOf({ sizes, terms: [...this.terms, ...others] })
    const width = inducedWidth(graph, yield* orderOf(graph, 'min-degree', pace))
    return largest(sizes) ** (width + 1) <= 4 * pace.thresholds.narrowTuples
  }

  private addTuples(listing: Omit<IndexedConstraint & { kind: 'tuples' }, 'kind'>): void {
    const { scope, radices, tuples, allow } = listing
    const [listed, fallback] = allow ? [NEUTRAL, FORBIDDEN] : [FORBIDDEN, NEUTRAL]
    const { values } = this
    this.terms.push(
      worthTabulating(radices, tuples.length, this.pace.thresholds)
        ? hardTable(
            scope,
            radices,
            values,
            denseTable(radices, tuples, () => listed, fallback),
          )
        : new SparseTerm(
            this.placed(listing),
            listing,
            new Array<number>(tuples.length).fill(listed),
            fallback,
          ),
    )
  }

  private placed({ scope, radices }: Pick<IndexedConstraint, 'scope' | 'radices'>) {
    const wide = isTooWide(radices, this.pace.thresholds)
    return { scope, radices, values: this.values, first: NEUTRAL, last: NEUTRAL + 1, wide }
  }

  private addTyped(constraint: IndexedConstraint & { kind: 'typed' }): void {
    const { scope, radices, written, propagator } = constraint
    // By the model's own numbers, which a part of the problem changes.
    const assignment: Record<number, number> & { length: number } = { length: this.sizes.length }
    const holds = (tuple: readonly number[]) => {
      scope.forEach((x, i) => (assignment[x] = tuple[i]))
      return constraint.holds(assignment)
    }
    const { empty } = this.values.space.algebra
    const value = (tuple: readonly number[]) => (holds(tuple) ? empty : null)
    const whole: WholeFunction<A> | undefined = constraint.whole && {
      operands: [constraint.whole],
      valueAt: ([truth]) => (truth === 1 ? empty : null),
      goals: ['max'],
    }
    const factor = { kind: 'function', scope, radices, value, range: [empty], whole } as const
    if (!whole && this.isSmall(tupleCount(scope, this.sizes))) this.addTable(scope, holds)
    else this.terms.push(new FunctionTerm(this.placed(constraint), factor))
    if (propagator && written.length > 0) this.globals.push({ kind: 'typed', scope: written, propagator })
  }

  private addTable(
    scope: readonly number[],
    allows: (tuple: readonly number[]) => boolean,
    alternatives?: Alternatives,
  ): void {
    const radices = scope.map((x) => this.sizes[x])
    const tuple = scope.map(() => 0)
    const table: number[] = []
    do table.push(allows(tuple) ? NEUTRAL : FORBIDDEN)
    while (nextTuple(tuple, radices))
    this.pace.work += table.length * scope.length
    if (table.includes(FORBIDDEN))
      this.terms.push(hardTable(scope, radices, this.values, Int32Array.from(table), alternatives))
  }

  private addPairs(
    scope: readonly number[],
    allows: (i: number, a: number, j: number, b: number) => boolean,
  ): void {
    for (let i = 0; i < scope.length; i++) {
      for (let j = i + 1; j < scope.length; j++)
        this.addTable([scope[i], scope[j]], ([a, b]) => allows(i, a, j, b))
    }
  }

  private addSides(sides: Resource[]): void {
    if (sides.length === 0) return
    if (sides.some(({ limit }) => limit < 0)) return this.addTable([], () => false)
    const [{ scope, usage, limit }] = sides
    const clause = sides.length === 1 && clauseOf(sides[0])
    if (clause) {
      const radices = usage.map(({ length }) => length)
      const positions = new Map([[tupleKey(clause, radices), 0]])
      this.addTuples({ scope, radices, allow: false, tuples: [clause], positions })
    } else if (!this.isSmall(tupleCount(scope, this.sizes))) this.wide.push(sides)
    else if (
      sides.length === 1 &&
      scope.length > 2 &&
      usage.flat().every((used) => used === 0 || 2 * used > limit)
    ) {
      // No two users fit together, which pairs say with less than one table would.
      this.addPairs(scope, (i, a, j, b) => usage[i][a] + usage[j][b] <= limit)
    } else this.addSumTable(sides)
  }

  private addSumTable(sides: readonly Resource[]): void {
    const [{ scope }] = sides
    const holds = (tuple: readonly number[]) =>
      sides.every(({ usage, limit }) => tuple.reduce((used, value, i) => used + usage[i][value], 0) <= limit)
    this.addTable(scope, holds, [sides.map((side) => ({ ...side, scope: [...scope.keys()] }))])
  }

  private addAllDifferent(scope: readonly number[], codes: readonly (readonly number[])[]): void {
    if (scope.length > 2) this.globals.push({ kind: 'all-different', scope, codes })
    const fewPairs = this.isSmall(2 ** scope.length) && codes.every((row) => this.isSmall(row.length))
    if (fewPairs && !this.isForRows) return this.addPairs(scope, (i, a, j, b) => codes[i][a] !== codes[j][b])
    // Usage rows are shared, since each marks one value of a domain.
    const marks = new Map<string, number[]>()
    const takers: { scope: number[]; usage: number[][] }[] = []
    codes.forEach((row, i) =>
      row.forEach((code, value) => {
        const key = `${value}/${row.length}`
        const mark = marks.get(key) ?? row.map((_, other) => Number(other === value))
        marks.set(key, mark)
        takers[code] ??= { scope: [], usage: [] }
        takers[code].scope.push(scope[i])
        takers[code].usage.push(mark)
      }),
    )
    if (takers.length < scope.length) return this.addTable([], () => false)
    for (const taker of takers) {
      const mustBeTaken = taker.usage.some((mark) => mark.length === 1)
      if (mustBeTaken) this.addSides(sidesOf({ ...taker, atLeast: -Infinity, atMost: 1 }))
      else if (taker.scope.length > 1) this.resources.push({ ...taker, limit: 1, most: taker.scope.length })
    }
  }
}
