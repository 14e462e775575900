import { asUserError, PrefsolveError } from '../../src/errors.js'
import type { IndexedModel } from '../../src/model/indexed.js'
import { compile } from '../../src/problem/compile.js'
import { callback, checkBy, checkOptions, refuseUnknownOptions } from '../../src/run/check-options.js'
import { defaultMemoryLimit } from '../../src/run/heap.js'
import { MEGABYTE, MemoryBudget, MemoryExceeded } from '../../src/run/memory.js'
import type { RunOptions } from '../../src/run/options.js'
import { drain, Pace } from '../../src/run/pace.js'
import { resolveOrder } from '../../src/run/start.js'
import { stagesOf } from './stages.js'
import { type Question, Summation } from './summation.js'
import { lowered } from '../../src/model/lowering.js'

const SHARED_OPTIONS = ['order', 'memoryLimit', 'precision', 'maxConstraintTable'] as const

export interface CountingOptions extends Pick<RunOptions<unknown>, (typeof SHARED_OPTIONS)[number]> {
  /** Told what `solve` would put in its result's `warnings`, such as that entries were rounded. */
  readonly onWarning?: (warning: string) => void
}

function checkCountingOptions({ onWarning, ...shared }: CountingOptions): void {
  refuseUnknownOptions(shared, [...SHARED_OPTIONS, 'onWarning'])
  checkBy({ onWarning }, { onWarning: callback })
  checkOptions(shared)
}

/**
 * Sets a question up and lets `answer` run it. `weigh` sees factors only, and totals are told apart whenever
 * the algebra has limits.
 */
export function ask<A, S, R>(
  model: IndexedModel<A>,
  question: Omit<Question<A, S>, 'totals'> & { readonly totals?: 'uncovered' },
  options: CountingOptions,
  answer: (summation: Summation<A, S>) => R,
): R {
  checkCountingOptions(options)
  const { algebra, factors } = model
  const { semiring, totals = algebra.acceptable ? 'distinct' : 'ignored' } = question
  const { precision, maxConstraintTable, memoryLimit = defaultMemoryLimit() } = options
  try {
    const warnings = new Set<string>()
    // Rounding makes totals exact, so it would only lose digits where none is formed.
    const rounds = totals !== 'ignored' || precision !== undefined
    const solved = drain(lowered(model, new Pace(), { keepsFactors: true }))
    const source = rounds ? solved : { ...solved, algebra: { ...algebra, round: undefined } }
    const settings = { precision, maxConstraintTable, packed: totals === 'distinct' }
    const { problem } = drain(compile(source, settings, new Pace(), (warning) => warnings.add(warning)))
    const staging = stagesOf(problem, resolveOrder(options.order, solved.domains))
    const weigh = (value: A, term: number) =>
      term < factors.length ? question.weigh(value, term) : semiring.one
    const memory = new MemoryBudget(memoryLimit * MEGABYTE)
    const result = answer(new Summation(problem, staging, { ...question, totals, weigh }, memory))
    for (const warning of warnings) options.onWarning?.(warning)
    return result
  } catch (thrown) {
    throw thrown instanceof MemoryExceeded
      ? new PrefsolveError('unsupported', thrown.message)
      : asUserError(thrown)
  }
}
