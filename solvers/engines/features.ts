// The few things about a problem that say which search suits it.
import { type Formula, isDisjunction, partsOf, SEVERAL } from '../../src/expressions/formula.js'
import { forbiddenTuples } from '../../src/problem/listings.js'
import { hasIntervals, literalOffsets, type Problem } from '../../src/problem/problem.js'
import { FunctionTerm, type Term } from '../../src/problem/terms.js'
import type { Steps } from '../../src/run/pace.js'
import type { Estimate, Run } from '../../src/run/run.js'
import { scoredFormOf } from '../relaxations/linear/form.js'
import { countIn, isVaried } from '../views/counts.js'

/** Unary costs under hard rules: knapsacks, packings and schedules. */
export const isLinear = <A>({ terms }: Problem<A>): boolean =>
  terms.every((term) => term.hard || term.scope.length <= 1) && terms.some((term) => !term.hard)

export interface Features {
  /**
   * What the whole rules of the interval view are like; undefined on tables.
   * - `disjunctive`: they choose between rows, as the orders of tasks do. A linear relaxation sees little of that.
   * - `loose`: they tie numbers in ways that rows only enclose, or keep them different.
   */
  readonly rules?: 'disjunctive' | 'tour' | 'loose' | 'linear'
  /**
   * - `unary`: each lies on one variable or on a count.
   * - `clauses`: or in a small table, each of whose tuples pays one penalty or none.
   */
  readonly costs: 'none' | 'unary' | 'clauses' | 'tables'
  /** Most variables have no value that keeps them clear of the hard terms, so a dead end says something. */
  readonly isTight: boolean
  /** It has no cost, and keeps values different, of which a relaxation sees no more than a matching does. */
  readonly isPuzzle: boolean
  /** Its resources and long clauses; 0 if they are few beside the conflicts. */
  readonly sums: number
}

const NONLINEAR: readonly Formula['op'][] = ['max', 'element', 'product', 'quotient', 'remainder']

const hasAllDifferent = <A>({ globals }: Problem<A>): boolean =>
  globals?.some(({ kind }) => kind === 'all-different') ?? false

function rulesOf<A>(problem: Problem<A>): Features['rules'] {
  const conditions = problem.terms.flatMap(({ whole, hard }) => (hard && whole ? whole.operands[0] : []))
  if (conditions.some(({ op }) => op === 'no-overlap' || op === 'cumulative')) return 'disjunctive'
  // The choices along a tour have cuts of their own.
  if (conditions.some(({ op }) => op === 'circuit')) return 'tour'
  if (conditions.some((own) => isDisjunction(own) && own.operands.some(({ sole }) => sole === SEVERAL)))
    return 'disjunctive'
  const isEnclosed = (part: Formula) =>
    NONLINEAR.includes(part.op) && part.sole === SEVERAL && !isDisjunction(part)
  return hasAllDifferent(problem) || partsOf(conditions).some(isEnclosed) ? 'loose' : 'linear'
}

/** Sums count if there is one for this many variables in conflicts. */
const VARIABLES_PER_SUM = 10

function* hardRulesOf<A>({ problem, pace }: Run<A>): Steps<Pick<Features, 'isTight' | 'sums'>> {
  const { sizes, terms, resources } = problem
  const offsets = literalOffsets(sizes)
  const isAtRisk = new Uint8Array(offsets[sizes.length])
  const paired = new Set<number>()
  let sums = resources.length
  for (const term of terms) {
    const { scope, radices } = term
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
  const tight = sizes.filter((_, x) => !isAtRisk.subarray(offsets[x], offsets[x + 1]).includes(0))
  return {
    isTight: 2 * tight.length > sizes.length,
    sums: VARIABLES_PER_SUM * sums >= paired.size ? sums : 0,
  }
}

function isSoftClause<A>(term: Term<A>, mostRows: number): boolean {
  const { values, first, last } = term
  return values.space.packed && !(term instanceof FunctionTerm) && last - first <= mostRows && !isVaried(term)
}

/**
 * How many of the order's scores lead, if they tell the linear engines much more than a search region tells the others.
 * A region serves two lanes well, and three unless one score leads.
 */
export function* leadingScores<A>(run: Run<A>): Steps<'one' | 'several' | undefined> {
  const { packed, width } = run.problem.space
  if (hasIntervals(run.problem) || (packed && width === 2)) return undefined
  const lanes = (yield* scoredFormOf(run))?.gauge.stages[0]
  if (lanes?.length === 1) return 'one'
  return lanes && !(packed && width === 3) ? 'several' : undefined
}

function* survey<A>(run: Run<A>): Steps<Features> {
  const { problem, pace } = run
  const soft = problem.terms.filter(({ hard }) => !hard)
  const isPuzzle = soft.length === 0 && hasAllDifferent(problem)
  if (hasIntervals(problem))
    return {
      rules: rulesOf(problem),
      costs: soft.length > 0 ? 'unary' : 'none',
      isTight: false,
      isPuzzle,
      sums: 0,
    }
  const wide = soft.filter(({ scope }) => scope.length > 1)
  const isClause = (term: Term<A>) => isSoftClause(term, pace.thresholds.smallDomain)
  const isCount = (term: Term<A>) => problem.space.packed && countIn(term) !== undefined
  const counts = new Set(wide.filter((term) => term.scope.length > 2 && isCount(term)))
  const hasCounts = counts.size > 0
  // On two variables, any table that treats them alike is a count.
  for (const term of hasCounts ? wide : []) if (term.scope.length === 2 && isCount(term)) counts.add(term)
  const isUnary = wide.every((term) => term.alternatives || counts.has(term) || (hasCounts && isClause(term)))
  const { isTight, sums } = yield* hardRulesOf(run)
  return {
    costs: soft.length === 0 ? 'none' : isUnary ? 'unary' : wide.every(isClause) ? 'clauses' : 'tables',
    isTight,
    isPuzzle,
    sums: sums + counts.size,
  }
}

export const featuresOf = <A>(run: Run<A>): Steps<Features> => run.once(featuresOf, () => survey(run))

/** No cheap formula foretells a search, so it is only ranked, at 0 or 1 where it is the likely winner. Each rank quarters its share. */
export const ranked = <A>({ pace }: Run<A>, rank: number): Estimate<A> => ({
  work: (pace.thresholds.second / 8) * 4 ** rank,
  isRank: true,
})
