// What the engines' estimates are made of. That of elimination is close. No cheap formula foretells a search, so
// those only rank the engines, and the race corrects them.
import { graphOf } from '../../src/graph/graph.js'
import { tupleCount } from '../../src/model/tuples.js'
import { forbiddenTuples } from '../../src/problem/listings.js'
import { literalOffsets, type Problem, usesOf } from '../../src/problem/problem.js'
import { FunctionTerm, type Term } from '../../src/problem/terms.js'
import type { Ordering } from '../../src/run/options.js'
import type { Steps } from '../../src/run/pace.js'
import type { Estimate, Run } from '../../src/run/run.js'
import { type Plan, planBuckets, UNLIMITED } from '../relaxations/elimination/plan.js'
import { spreadAt } from '../../src/chance.js'
import { type Formula, isDisjunction, partsOf, SEVERAL } from '../../src/expressions/formula.js'
import { countIn, isVaried } from '../views/counts.js'
import { scoredFormOf } from '../relaxations/linear/form.js'

/** For an engine that seldom wins on problems of a kind, a multiple of `searchWork`. */
export const LONG_SHOT = 128

export const bitsOf = (sizes: Iterable<number>): number =>
  [...sizes].reduce((bits, size) => bits + Math.log2(size), 0)

/** Unary costs under hard rules: knapsacks, packings and schedules. */
export const isLinear = <A>({ terms }: Problem<A>): boolean =>
  terms.every((term) => term.hard || term.scope.length <= 1) && terms.some((term) => !term.hard)

/** About what it costs to look for a better way, so that an estimate below this is good enough. */
export const slightWork = <A>({ problem: { terms, sizes }, pace }: Run<A>): number =>
  pace.thresholds.second * Math.max(1e-2, 1e-5 * (terms.length + sizes.length))

export const hasFunction = <A>({ terms }: Problem<A>): boolean =>
  terms.some((term) => term instanceof FunctionTerm)

/** A formula is worked out, where a table is looked up. */
const WORK_PER_FORMULA = 200

export const pricingWork = <A>({ sizes, terms, resources, space }: Problem<A>): number =>
  terms.reduce(
    (work, { whole }) => work + (whole ? WORK_PER_FORMULA : space.packed ? 2 : 10),
    20 + resources.length * sizes.length,
  )

export const enumerationWork = <A>(problem: Problem<A>): number =>
  2 ** bitsOf(problem.sizes) * pricingWork(problem)

export function* exactPlan<A>(run: Run<A>, ordering?: Ordering): Steps<Plan> {
  const { problem, pace } = run
  const order = yield* run.order(ordering)
  return yield* planBuckets(graphOf(problem).scopes, problem.sizes, order, UNLIMITED, pace)
}

/** The bits in the largest separator of a quick order, which the cost of most methods grows with. */
export function* separatorBits<A>(run: Run<A>): Steps<number> {
  const { sizes } = run.problem
  const { buckets } = yield* quickPlan(run)
  return buckets.reduce((most, { scope }) => Math.max(most, Math.log2(tupleCount(scope, sizes))), 0)
}

export const quickPlan = <A>(run: Run<A>): Steps<Plan> =>
  run.once(quickPlan, () => exactPlan(run, 'min-degree'))

const BITS_PER_RESOURCE = 4

/** A guess for a search that suits the problem: from one second to sixteen as the problem widens. */
export function* searchWork<A>(run: Run<A>): Steps<number> {
  const { problem, pace } = run
  const bits = (yield* separatorBits(run)) + BITS_PER_RESOURCE * Math.max(0, problem.resources.length - 1)
  const guess = pace.thresholds.second * 2 ** (Math.min(64, bits) / 16)
  return 30 * problem.values.length + Math.min(guess, 10 * enumerationWork(problem))
}

/** For each variable of an order, the logarithm of how many usages of the open resources can be told apart there. */
export function usageBits<A>(problem: Problem<A>, order: readonly number[]): Float64Array {
  const { resources, sizes } = problem
  const uses = usesOf(problem)
  const seen = resources.map(() => 0)
  const bitsFor = (r: number) => {
    const { limit, most } = resources[r]
    return Math.log2(1 + Math.min(seen[r], most - seen[r], limit, most - limit))
  }
  let [open, passed] = [0, 0]
  return Float64Array.from(order, (x) => {
    for (const { resource, most } of uses[x]) {
      open -= bitsFor(resource)
      seen[resource] += most
      open += bitsFor(resource)
    }
    // Most of the assignments so far are dominated by others.
    passed = open < 1e-6 ? 0 : passed + Math.log2(sizes[x]) / 2
    return Math.min(open, passed)
  })
}

const PAIRS_TRIED = 64

/** Whether one of two opaque values covers the other, in a sample. Then `ub` is not needed to keep sets small. */
export function seemsTotallyOrdered<A>({ space, values, terms }: Problem<A>): boolean {
  const { algebra } = space
  const rows = terms.flatMap(({ hard, first, last }) => (hard || first === last ? [] : [first, last - 1]))
  for (let pair = 0; pair < Math.min(PAIRS_TRIED, rows.length ** 2); pair++) {
    const [a, b] = [0, 1].map(
      (side) => values.items[rows[Math.floor(spreadAt(2 * pair + side * pair ** 2) * rows.length)]],
    )
    if (!algebra.covers(a, b) && !algebra.covers(b, a)) return false
  }
  return true
}

/** About how many values of a subproblem no other covers. Of an opaque algebra, as many as with two objectives. */
export function frontSize<A>(problem: Problem<A>): number {
  const { space, sizes } = problem
  const extremes = space.valueWidth - space.sumWidth
  const items = space.opaque ? 2 - Number(seemsTotallyOrdered(problem)) : 0
  const dimensions = items + space.width - extremes + Math.min(1, extremes) - 1
  const size = (1 + Math.min(sizes.length, 200) / 4) ** dimensions * 2 ** Math.max(0, extremes - 1)
  return Math.min(size, 2 ** (bitsOf(sizes) / 2))
}

/** What a problem is mostly made of, which decides between learning, linear programming and the rest. */
export interface Makeup {
  /** Most variables have no value that keeps them clear of the hard terms, so a dead end says something. */
  readonly isTightlyConstrained: boolean
  /** Its resources and long clauses; 0 if they are few beside the conflicts. */
  readonly sums: number
  /** Every cost lies on one variable or on a count, if there is any. */
  readonly hasUnaryCosts: boolean
  /** Or else in small tables, each of whose tuples pays one penalty or none. */
  readonly hasSoftClauses: boolean
}

/** Sums count if there is one for this many variables in conflicts. */
const VARIABLES_PER_SUM = 10

const MOST_CLAUSE_ROWS = 64

function isSoftClause<A>(term: Term<A>): boolean {
  const { values, first, last } = term
  if (!values.space.packed || term instanceof FunctionTerm || last - first > MOST_CLAUSE_ROWS) return false
  return !isVaried(term)
}

function* survey<A>({ problem: { sizes, terms, resources, space }, pace }: Run<A>): Steps<Makeup> {
  const offsets = literalOffsets(sizes)
  const isAtRisk = new Uint8Array(offsets[sizes.length])
  const paired = new Set<number>()
  const counts = new Set<Term<A>>()
  let sums = resources.length
  for (const term of terms) {
    const { scope, radices } = term
    if (space.packed && countIn(term)) counts.add(term)
    if (!term.canForbid || scope.length < 2) continue
    const tuples = forbiddenTuples(term, pace.thresholds.wideNogoods)
    for (let i = 0; i < scope.length; i++) {
      if (!tuples) isAtRisk.fill(1, offsets[scope[i]], offsets[scope[i]] + radices[i])
      for (const tuple of tuples ?? []) isAtRisk[offsets[scope[i]] + tuple[i]] = 1
    }
    if (term.alternatives || scope.length > 3) sums++
    else for (const x of scope) paired.add(x)
    if (pace.due(50 + 20 * scope.length)) yield
  }
  // On two variables, any table that treats them alike is one.
  if ([...counts].every(({ scope }) => scope.length <= 2)) counts.clear()
  const tight = sizes.filter((_, x) => !isAtRisk.subarray(offsets[x], offsets[x + 1]).includes(0))
  return {
    isTightlyConstrained: 2 * tight.length > sizes.length,
    sums: counts.size + (VARIABLES_PER_SUM * sums >= paired.size ? sums : 0),
    hasUnaryCosts: terms.every(
      (term) =>
        term.hard ||
        term.scope.length <= 1 ||
        term.alternatives ||
        counts.has(term) ||
        (counts.size > 0 && isSoftClause(term)),
    ),
    hasSoftClauses: terms.every((term) => term.hard || term.scope.length <= 1 || isSoftClause(term)),
  }
}

export const makeupOf = <A>(run: Run<A>): Steps<Makeup> => run.once(makeupOf, () => survey(run))

/** The estimate of an engine that can do any problem, and is seldom the first to finish. */
export function* asLongShot<A>(run: Run<A>): Steps<Estimate<A>> {
  return { work: LONG_SHOT * (yield* searchWork(run)) }
}

const conditionsIn = <A>({ terms }: Problem<A>): Formula[] =>
  terms.flatMap(({ whole, hard }) => (hard && whole ? whole.operands[0] : []))

export const hasTour = <A>(problem: Problem<A>): boolean =>
  conditionsIn(problem).some(({ op }) => op === 'circuit')

const NONLINEAR: readonly Formula['op'][] = ['max', 'element', 'product', 'quotient', 'remainder']

const hasAllDifferent = <A>({ globals }: Problem<A>): boolean =>
  globals?.some(({ kind }) => kind === 'all-different') ?? false

/** It has no cost, and keeps values different, of which a relaxation sees no more than a matching does. */
export const isPuzzle = <A>(problem: Problem<A>): boolean =>
  hasAllDifferent(problem) && problem.terms.every(({ hard }) => hard)

/** Whether whole rules tie numbers in ways that rows only enclose, or keep them different. Their relaxation may then be weak. */
export const isLoose = <A>(problem: Problem<A>): boolean =>
  hasAllDifferent(problem) ||
  partsOf(conditionsIn(problem)).some(
    (part) => NONLINEAR.includes(part.op) && part.sole === SEVERAL && !isDisjunction(part),
  )

/** Whether whole terms choose between rows, as the orders of tasks do. A linear relaxation sees little of that. */
export function isDisjunctive<A>(problem: Problem<A>): boolean {
  const conditions = conditionsIn(problem)
  if (conditions.some(({ op }) => op === 'no-overlap' || op === 'cumulative')) return true
  // The choices along a tour have cuts of their own.
  const isChoice = (own: Formula) => isDisjunction(own) && own.operands.some(({ sole }) => sole === SEVERAL)
  return conditions.some(isChoice) && !hasTour(problem)
}

/**
 * Whether the order's scores tell the linear engines much more than a search region tells the others. That serves two lanes
 * well, and three unless one score leads.
 */
export function* leadsByScores<A>(run: Run<A>): Steps<'one' | 'several' | undefined> {
  const { packed, width } = run.problem.space
  const lanes = packed && width === 2 ? undefined : (yield* scoredFormOf(run))?.gauge.stages[0]
  if (lanes?.length === 1) return 'one'
  return lanes && !(packed && width === 3) ? 'several' : undefined
}
