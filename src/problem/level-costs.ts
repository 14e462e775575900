import type { ValueAlgebra } from '../algebra/algebra.js'
import { type Levels, levelsOf } from '../algebra/levels.js'
import { Space } from '../fronts/space.js'
import type { Pace, Steps } from '../run/pace.js'
import type { Problem, Resource } from './problem.js'
import { sidesOf } from './sums.js'
import { FORBIDDEN, hasFunction, NEUTRAL, type Term } from './terms.js'
import { surveyOfTerms } from './listed-part.js'

/** For the terms that have any, the costs of their rows. A row that is left out costs nothing. */
export type Costs<A> = Map<Term<A>, Map<number, number>>

/** A limit on a total of costs. */
export interface Cap<A> {
  readonly costs: Costs<A>
  readonly limit: number
}

export interface LevelCosts<A> extends Pick<Levels<A>, 'limits'> {
  readonly costs: readonly Costs<A>[]
}

type Vector = readonly number[]

export function addCost<A>(costs: Costs<A>, term: Term<A>, row: number, cost: number): void {
  const own = costs.get(term) ?? new Map<number, number>()
  costs.set(term, own.set(row, (own.get(row) ?? 0) + cost))
}

/** With room to count each term's costs from its least. */
function hasExactTotals<A>(costs: Costs<A>): boolean {
  let total = 0
  for (const own of costs.values())
    total += [...own.values()].reduce((most, cost) => Math.max(most, Math.abs(cost)), 0)
  return Number.isSafeInteger(2 * total)
}

/** Whether the values have levels, and every term lists its own. */
export const hasLevels = <A>({ space, terms }: Problem<A>): boolean =>
  levelsOf(space.algebra) !== undefined && space.width === Number(space.packed) && !hasFunction({ terms })

export function* levelCostsOf<A>({ space, terms }: Problem<A>, pace: Pace): Steps<LevelCosts<A> | undefined> {
  const soft = terms.filter((term) => !term.hard)
  const survey = surveyOfTerms(soft)
  const levels = levelsOf(space.algebra)?.(survey)
  // A part cannot tell what the others will need of a later level.
  if (!levels || (space.partial && levels.limits.some((limit, level) => level > 0 && limit < Infinity)))
    return undefined
  const costs = levels.limits.map((): Costs<A> => new Map())
  for (const [t, term] of soft.entries()) {
    survey[t].forEach((value, at) =>
      levels.costs(value, (level, cost) => cost !== 0 && addCost(costs[level], term, term.first + at, cost)),
    )
    if (pace.due(200 * survey[t].length)) yield
  }
  if (!costs.every(hasExactTotals)) return undefined
  return { costs, limits: levels.limits.map((limit) => (space.partial ? Infinity : limit)) }
}

/** The least and the most that a term's rows cost, of those that are not banned. */
export function rangeOf<A>(
  term: Term<A>,
  costs: ReadonlyMap<number, number>,
  banned: Bans<A>,
): [number, number] {
  let [least, most, listed] = [Infinity, -Infinity, 0]
  for (const [row, cost] of costs) {
    if (banned.has(row)) continue
    ;[least, most] = [Math.min(least, cost), Math.max(most, cost)]
    listed++
  }
  return listed > 0 && listed === banned.rowsLeft(term)
    ? [least, most]
    : [Math.min(least, 0), Math.max(most, 0)]
}

/** Rows of a problem's terms that no solution which is still wanted takes. */
export class Bans<A> {
  constructor(
    private readonly rows: Uint8Array,
    private readonly counts = new Map<Term<A>, number>(),
  ) {}

  copy(): Bans<A> {
    return new Bans(this.rows.slice(), new Map(this.counts))
  }

  has(row: number): boolean {
    return this.rows[row] === 1
  }

  rowsLeft(term: Term<A>): number {
    return term.last - term.first - (this.counts.get(term) ?? 0)
  }

  /** Bans the rows that would keep a total of these costs from its least. */
  holdToLeast(costs: Costs<A>): void {
    for (const [term, own] of costs) {
      const [least] = rangeOf(term, own, this)
      const rows =
        least === 0 ? own.keys() : Array.from({ length: term.last - term.first }, (_, at) => term.first + at)
      for (const row of rows) {
        if (this.has(row) || (own.get(row) ?? 0) <= least) continue
        this.rows[row] = 1
        this.counts.set(term, (this.counts.get(term) ?? 0) + 1)
      }
    }
  }
}

function vectorSpace(limits: Vector, pace: Pace): Space<Vector> {
  const covers = (a: Vector, b: Vector) => a.every((cost, k) => cost <= b[k])
  const algebra: ValueAlgebra<Vector> = {
    name: 'levels',
    empty: limits.map(() => 0),
    concat: (a, b) => a.map((cost, k) => cost + b[k]),
    equals: (a, b) => covers(a, b) && covers(b, a),
    better: (a, b) => covers(a, b) && !covers(b, a),
    covers,
    cancellative: true,
  }
  return Space.of(algebra, {
    width: limits.length,
    encode: (value, lanes, at) => lanes.set(value, at),
    decode: (lanes, at) => [...lanes.subarray(at, at + limits.length)],
    limits,
    betterIsDominance: true,
  }).countingOn(pace)
}

function resourcesOf<A>({ sizes }: Problem<A>, { costs, limit }: Cap<A>): Resource[] {
  const usage = new Map<number, number[]>()
  const assignment = new Int32Array(sizes.length)
  for (const [term, own] of costs) {
    const [x] = term.scope
    const row = usage.get(x) ?? new Array<number>(sizes[x]).fill(0)
    for (assignment[x] = 0; assignment[x] < sizes[x]; assignment[x]++)
      row[assignment[x]] += own.get(term.at(assignment)) ?? 0
    usage.set(x, row)
  }
  return sidesOf({ scope: [...usage.keys()], usage: [...usage.values()], atLeast: -Infinity, atMost: limit })
}

/**
 * The problem with these costs as its first lane, and without the banned rows. A cap on unary terms is a resource,
 * and any other a further lane with a limit.
 */
export function levelProblem<A>(
  problem: Problem<A>,
  objective: Costs<A>,
  caps: readonly Cap<A>[],
  banned: Bans<A>,
  pace: Pace,
): Problem<Vector> {
  const resources = [...problem.resources]
  const lanes = [{ costs: objective, limit: Infinity }]
  for (const cap of caps) {
    const own = [...cap.costs.keys()].every(({ scope }) => scope.length === 1)
      ? resourcesOf(problem, cap)
      : undefined
    if (own?.every(({ limit }) => limit >= 0)) resources.push(...own)
    else lanes.push(cap)
  }
  const space = vectorSpace(
    lanes.map(({ limit }) => limit),
    pace,
  )
  const values = space.unit()
  const terms = problem.terms.flatMap((term): Term<Vector>[] => {
    const own = lanes.map(({ costs }) => costs.get(term))
    const hasBans = !term.hard && banned.rowsLeft(term) < term.last - term.first
    if (own.every((costs) => !costs))
      return hasBans || term.canForbid
        ? [term.revalued(values, NEUTRAL, NEUTRAL + 1, (row) => (banned.has(row) ? FORBIDDEN : NEUTRAL))]
        : []
    const first = values.length
    const rows = Int32Array.from({ length: term.last - term.first }, (_, at) =>
      banned.has(term.first + at)
        ? FORBIDDEN
        : values.pushValue(own.map((costs) => costs?.get(term.first + at) ?? 0)),
    )
    return [term.revalued(values, first, values.length, (row) => rows[row - term.first])]
  })
  pace.work += 50 * (problem.values.length + problem.terms.length)
  const { sizes, variables, globals } = problem
  return { space, sizes, variables, values, terms, resources, globals }
}
