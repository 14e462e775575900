import { type Exact, LIMIT_IN_DOUBT } from '../../src/algebra/exact-totals.js'
import { Guard } from '../../src/algebra/guard/index.js'
import { isLawful } from '../../src/algebra/trust.js'
import { asUserError, PrefsolveError } from '../../src/errors.js'
import { Space } from '../../src/fronts/space.js'
import type { IndexedModel } from '../../src/model/indexed.js'
import { fromBig } from '../../src/numbers/big-fraction.js'
import { Approximation, exactModel } from '../../src/problem/approximation.js'
import { declaredPacking, problemOf, writtenModel } from '../../src/problem/compile.js'
import { callback, checkBy, checkOptions, refuseUnknownOptions } from '../../src/run/check-options.js'
import { defaultMemoryLimit } from '../../src/run/heap.js'
import { MEGABYTE, MemoryBudget, MemoryExceeded } from '../../src/run/memory.js'
import type { RunOptions } from '../../src/run/options.js'
import { drain, Pace } from '../../src/run/pace.js'
import { resolveOrder } from '../../src/run/compiling.js'
import { stagesOf } from './stages.js'
import { type Question, Summation } from './summation.js'
import { statedCostOf } from '../../src/model/factors.js'
import { viewOf } from '../views/model.js'

const SHARED_OPTIONS = ['order', 'memoryLimit', 'precision', 'maxConstraintTable'] as const

export interface CountingOptions extends Pick<RunOptions<unknown>, (typeof SHARED_OPTIONS)[number]> {
  /** Told what `solve` would put in its result's `warnings`, such as that `precision` has rounded entries. */
  readonly onWarning?: (warning: string) => void
}

function checkCountingOptions({ onWarning, ...shared }: CountingOptions): void {
  refuseUnknownOptions(shared, [...SHARED_OPTIONS, 'onWarning'])
  checkBy({ onWarning }, { onWarning: callback })
  checkOptions(shared)
}

/** Runs a summation, whose totals may stand for the algebra's values. */
export type Answer<A, S, R> = <V>(summation: Summation<V, S>, valueOf: (total: V) => A) => R

/** A count has no way to say that it is in doubt, so an algebra that rounds is refused. */
function checkTotals<A>(scaled: IndexedModel<A>, pace: Pace): void {
  const guard = new Guard(scaled, undefined, pace)
  drain(guard.lookForRounding())
  if (guard.rounding) throw new PrefsolveError('unsupported', guard.rounding, { place: 'algebra' })
}

/** A cost that forbids nothing would only tie its variables together. */
const withoutSums = <A>(model: IndexedModel<A>): IndexedModel<A> => ({
  ...model,
  factors: model.factors.filter((factor) => statedCostOf(factor)?.mayForbid() ?? true),
})

/**
 * Sets a question up and lets `answer` run it. `weigh` sees factors only, and totals are told apart whenever
 * the algebra has limits.
 */
export function ask<A, S, R>(
  model: IndexedModel<A>,
  question: Omit<Question<A, S>, 'totals' | 'weigh'> &
    Partial<Pick<Question<A, S>, 'weigh'>> & { readonly totals?: 'uncovered' },
  options: CountingOptions,
  answer: Answer<A, S, R>,
): R {
  checkCountingOptions(options)
  const { algebra, factors } = model
  const { semiring, totals = algebra.acceptable ? 'distinct' : 'ignored' } = question
  const { precision, maxConstraintTable, memoryLimit = defaultMemoryLimit() } = options
  const pace = new Pace()
  const memory = new MemoryBudget(memoryLimit * MEGABYTE)
  const isBlind = totals === 'ignored' && !question.weigh
  function answerOn<V>(solved: IndexedModel<V>, valueOf: (total: V) => A, keyOf?: (total: V) => string): R {
    const space = Space.of(solved.algebra, totals === 'distinct' ? declaredPacking(solved) : undefined)
    const problem = drain(problemOf(solved, space, pace, maxConstraintTable))
    const staging = stagesOf(problem, resolveOrder(options.order, solved.domains))
    const weigh = (value: V, term: number) =>
      question.weigh && term < factors.length ? question.weigh(valueOf(value), term) : semiring.one
    return answer(new Summation(problem, staging, { ...question, totals, weigh, keyOf }, memory), valueOf)
  }
  try {
    const warnings = new Set<string>()
    const wanted = {
      needsTables: 'counting',
      keepsFactors: Boolean(question.weigh),
      keepsRanges: Boolean(question.literal),
    }
    const simple = drain(viewOf(isBlind ? withoutSums(model) : model, wanted, pace, memory))
    const written = drain(writtenModel(simple, precision, pace, (warning) => warnings.add(warning)))
    const scaled = totals === 'ignored' ? written : new Approximation(written, false).model
    if (totals !== 'ignored' && !isLawful(algebra)) checkTotals(scaled, pace)
    const exact = scaled === written ? undefined : exactModel(written)
    const valueOf = (total: Exact<A>) => exact!.totals.nearest(total)
    const result = exact
      ? answerOn(exact.model, valueOf, ({ sums }) => sums.map(fromBig).join())
      : answerOn(written, (total) => total)
    if (exact?.totals.isLimitInDoubt)
      throw new PrefsolveError('unsupported', LIMIT_IN_DOUBT, { place: 'algebra' })
    for (const warning of warnings) options.onWarning?.(warning)
    return result
  } catch (thrown) {
    throw thrown instanceof MemoryExceeded
      ? new PrefsolveError('unsupported', thrown.message)
      : asUserError(thrown)
  }
}
