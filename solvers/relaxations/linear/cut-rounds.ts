import { gcd } from '../../../src/numbers/fraction.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { ConflictGraph, MOST_LITERALS } from '../conflicts/cliques.js'
import { type Nogoods, nogoodsOf } from '../conflicts/nogoods.js'
import { quotient } from './certificate.js'
import type { LinearRelaxation, PoolRow } from './relaxation.js'
import { countCut, type DenseCut, gomoryCut, type Point, rowCut } from './rounding-cuts.js'
import { activityOf, addMultiple, type LinearRow } from './sparse.js'

const MOST_ROUNDS = 20
const CUTS_PER_ROUND = 40
const GOMORY_ROWS = 20
/** Rounds end after this many in a row that add less than this share to what the cuts have gained. */
const [STALLED_ROUNDS, NOTABLE_GAIN] = [2, 0.02]
/** A cut may have this many columns, and this share of all of them besides. */
const [SHORT_CUT, DENSEST_CUT] = [100, 0.1]
const MOST_PARALLEL = 0.95

/** Tightens a relaxation at the root, by rounds of cuts that every solution meets. */
export class CutRounds<A> {
  private conflicts?: { readonly nogoods: Nogoods; readonly graph: ConflictGraph } | null

  constructor(
    private readonly relaxation: LinearRelaxation<A>,
    private readonly run: Run<A>,
  ) {}

  /** In the relaxation's present direction. The cuts that end up slack are dropped. */
  *tighten(): Steps {
    const { relaxation } = this
    const { simplex } = relaxation
    let added: PoolRow[] = []
    let [first, last, stalled] = [NaN, NaN, 0]
    for (let round = 0; (yield* relaxation.solve()) === 'optimal'; round++) {
      if (round === 0) first = simplex.objective
      else
        stalled =
          simplex.objective - last > NOTABLE_GAIN * (simplex.objective - first) + 1e-5 ? 0 : stalled + 1
      last = simplex.objective
      const cuts = round < MOST_ROUNDS && stalled < STALLED_ROUNDS ? yield* this.separate() : []
      const slack = new Set(added.filter((row) => !relaxation.isBinding(row)))
      relaxation.discard(slack)
      added = [...added.filter((row) => !slack.has(row)), ...cuts.map((cut) => relaxation.add(cut, true))]
      if (cuts.length === 0) break
    }
    this.run.tally.add('cuts', added.length)
  }

  private *separate(): Steps<LinearRow[]> {
    const { columns, simplex, active } = this.relaxation
    const { pace } = this.run
    const { values, lower, upper, heads } = simplex
    const point: Point = { values, lower, upper, count: columns.count }
    const isFractional = new Uint8Array(columns.count)
    columns.fractional(values, (column) => (isFractional[column] = 1))
    if (!isFractional.includes(1)) return []
    const cuts = yield* this.cliques()
    const keep = (cut?: DenseCut) => cut && cuts.push(this.sparse(cut))
    for (const row of active) {
      const isWeighted = !row.isLazy && row.coefficients.some((each) => Math.abs(each) !== 1)
      if (isWeighted && row.columns.some((j) => isFractional[j]))
        for (const sign of [1, -1])
          for (const separator of [countCut, rowCut]) keep(separator(row, sign, point))
      if (pace.due((isWeighted ? 200 : 1) * row.columns.length)) yield
    }
    const doubt = (row: number) => Math.abs((values[heads[row]] % 1) - 0.5)
    const rows = [...heads.keys()]
      .filter((row) => isFractional[heads[row]] && doubt(row) < 0.48)
      .sort((a, b) => doubt(a) - doubt(b))
    for (const row of rows.slice(0, GOMORY_ROWS)) {
      const multipliers = simplex.tableauRow(row).subarray(heads.length - active.length)
      const cut = gomoryCut(heads[row], multipliers, active, point)
      const size = cut?.coefficients.reduce((count, each) => count + Number(each !== 0), 0) ?? 0
      if (size <= SHORT_CUT + DENSEST_CUT * columns.count) keep(cut)
      if (pace.due(20 * (columns.count + active.length))) yield
    }
    return this.chosenFrom(cuts)
  }

  /** Divided by the greatest common divisor, which may round its limit down. */
  private sparse({ coefficients, most }: DenseCut): LinearRow {
    const columns: number[] = []
    let divisor = 0
    for (let j = 0; j < coefficients.length; j++) {
      if (coefficients[j] === 0) continue
      columns.push(j)
      if (divisor !== 1) divisor = gcd(coefficients[j], divisor)
    }
    this.run.pace.work += coefficients.length
    return this.relaxation.columns.row(
      columns,
      columns.map((j) => coefficients[j] / divisor),
      -Infinity,
      quotient(most, divisor || 1),
    )
  }

  /** The deepest cuts, leaving out each that is nearly parallel to a deeper one. */
  private chosenFrom(cuts: readonly LinearRow[]): LinearRow[] {
    const { simplex, columns, active } = this.relaxation
    const normOf = ({ coefficients }: LinearRow) =>
      Math.sqrt(coefficients.reduce((sum, each) => sum + each * each, 0)) || 1
    const ranked = cuts.map((row) => ({
      row,
      norm: normOf(row),
      depth: (activityOf(row, simplex.values) - row.most) / normOf(row),
    }))
    const chosen: typeof ranked = []
    const dense = new Float64Array(columns.count)
    for (const cut of ranked.filter(({ depth }) => depth > 1e-4).sort((a, b) => b.depth - a.depth)) {
      addMultiple(dense, 1, cut.row)
      const isNew = chosen.every(({ row, norm }) => activityOf(row, dense) < MOST_PARALLEL * norm * cut.norm)
      addMultiple(dense, -1, cut.row)
      this.run.pace.work += chosen.length * cut.row.columns.length
      if (isNew && chosen.push(cut) >= CUTS_PER_ROUND + (active.length >> 2)) break
    }
    return chosen.map(({ row }) => row)
  }

  /** Cliques of conflicts between the values that have columns of their own. */
  private *cliques(): Steps<LinearRow[]> {
    const { problem, pace } = this.run
    const { columns, simplex } = this.relaxation
    if (this.conflicts === undefined) {
      const isSmall = problem.sizes.reduce((sum, size) => sum + size, 0) <= MOST_LITERALS
      const pairs = problem.terms.filter(({ hard, scope }) => hard && scope.length === 2)
      const nogoods =
        isSmall && pairs.length > 2 ? yield* nogoodsOf({ ...problem, terms: pairs }, pace) : undefined
      this.conflicts = nogoods ? { nogoods, graph: new ConflictGraph(nogoods) } : null
    }
    if (!this.conflicts) return []
    const { variables, offsets } = this.conflicts.nogoods
    const hasColumn = (x: number) => columns.isListed[x] || problem.sizes[x] === 2
    const shares = Float64Array.from(variables, (x, literal) => {
      const [value, first] = [literal - offsets[x], columns.firsts[x]]
      if (!hasColumn(x)) return 0
      return columns.isListed[x]
        ? simplex.values[first + value]
        : value
          ? simplex.values[first]
          : 1 - simplex.values[first]
    })
    return (yield* this.conflicts.graph.overfilled(shares, pace)).map(({ literals }) => {
      const sets = new Map<number, number[]>()
      for (const literal of literals) {
        const x = variables[literal]
        if (hasColumn(x)) sets.set(x, [...(sets.get(x) ?? []), literal - offsets[x]])
      }
      return columns.rowOfBox({ scope: [...sets.keys()], sets: [...sets.values()] }, 1)
    })
  }
}
