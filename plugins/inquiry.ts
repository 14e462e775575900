import { Guard } from '../src/algebra/guard/index.js'
import { isLawful } from '../src/algebra/trust.js'
import { asUserError } from '../src/errors.js'
import { type IndexedModel, indexModel } from '../src/model/indexed.js'
import type { ModelDefinition, Variables } from '../src/model/model.js'
import { lookUp } from '../src/plugin.js'
import { Approximation } from '../src/problem/approximation.js'
import { declaredPacking, writtenModel } from '../src/problem/compile.js'
import { checkOptions, refuseUnknownOptions } from '../src/run/check-options.js'
import { type AsyncRunOptions, runToEnd, runWithPauses } from '../src/run/drivers.js'
import { drain, Pace } from '../src/run/pace.js'
import type { Result } from '../src/run/result.js'
import type { Registry } from '../src/run/run.js'
import { abortedOr, timeLeftSince } from '../src/run/stopping.js'
import { createRegistry } from './registry.js'
import type { SolveOptions } from './solve.js'
import { type IndexedFactor, statedCostOf } from '../src/model/factors.js'

const OPTION_NAMES = ['solver', 'timeLimit', 'memoryLimit', 'precision', 'guard', 'plugins'] as const

/** As for `solve`. The time limit is on all the solves together. */
export type InquiryOptions = Pick<SolveOptions<unknown>, (typeof OPTION_NAMES)[number]>

export interface AsyncInquiryOptions extends InquiryOptions {
  /** Aborting ends the search, and keeps what is proved so far. */
  readonly signal?: { readonly aborted: boolean }
}

interface Question {
  readonly model: ModelDefinition<unknown>
  readonly options: AsyncRunOptions<unknown>
  readonly share: number
}

/** Work that yields the solves it needs, so that one body serves the plain form and the async one. */
export type Inquiry<R> = Generator<Question, R, Result<unknown>>

/** @param share Of the time that is left. */
export function* ask<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: AsyncRunOptions<A, Vs>,
  share = 1,
): Inquiry<Result<A, Vs>> {
  return (yield { model, options, share } as unknown as Question) as Result<A, Vs>
}

/** The model with its entries as `solve` reads them, and what `solve` would warn of. */
export function asSolved<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  { precision, guard }: InquiryOptions,
): IndexedModel<A> & { readonly warnings: readonly string[] } {
  const indexed = indexModel(definition)
  const pace = new Pace()
  const warnings = new Set<string>()
  const warn = (warning: string) => void warnings.add(warning)
  // A solve prices the terms of a sum one by one, so it is no function to tabulate.
  const isSum = (factor: IndexedFactor<A>) =>
    statedCostOf(factor)
      ?.pieces()
      .some(({ units }) => units)
  const others = indexed.factors.filter((factor) => !isSum(factor))
  const written = drain(writtenModel({ ...indexed, factors: others }, precision, pace, warn))
  if (guard !== false && !isLawful(indexed.algebra)) {
    const { model } = new Approximation(written, precision === undefined)
    const own = new Guard(model, declaredPacking(model), pace)
    drain(own.lookForRounding())
    drain(own.testLaws({ effort: 1 }))
    if (own.rounding) warn(own.rounding)
  }
  let next = 0
  const factors = indexed.factors.map((factor) => (isSum(factor) ? factor : written.factors[next++]))
  return { ...indexed, factors, warnings: [...warnings] }
}

/** @param others The names of the caller's own options. */
export function checkInquiryOptions(options: AsyncInquiryOptions, others: readonly string[] = []): void {
  const { plugins: _plugins, signal: _signal, ...shared } = options
  refuseUnknownOptions(options, [...OPTION_NAMES, 'signal', ...others])
  checkOptions(shared)
}

/** Checks the options and starts the clock. The function gives the arguments of each solve. */
function begin(
  options: AsyncInquiryOptions,
): (question: Question) => [Question['model'], Question['options'], Registry] {
  const start = performance.now()
  const { plugins, signal, ...shared } = options
  checkInquiryOptions(options)
  const registry = createRegistry(plugins)
  lookUp(registry.solvers, shared.solver ?? 'auto', 'solver')
  return ({ model, options: own, share }) => {
    const timeLimit = share * timeLeftSince(start, shared.timeLimit)
    const either = abortedOr(signal, () => own.signal?.aborted)
    // `asSolved` has tested the laws once for all, so only a question that asks has its proof tested too.
    const guard = own.guard === true && shared.guard !== false
    return [model, { ...shared, ...own, guard, timeLimit, signal: either }, registry]
  }
}

export function answer<R>(inquiry: Inquiry<R>, options: InquiryOptions): R {
  const argumentsFor = begin(options)
  try {
    let step = inquiry.next()
    while (!step.done) step = inquiry.next(runToEnd(...argumentsFor(step.value)))
    return step.value
  } catch (thrown) {
    throw asUserError(thrown)
  }
}

export async function answerAsync<R>(inquiry: Inquiry<R>, options: AsyncInquiryOptions): Promise<R> {
  const argumentsFor = begin(options)
  try {
    let step = inquiry.next()
    while (!step.done) {
      // A short solve never pauses, and there may be thousands of them.
      await new Promise((resolve) => setTimeout(resolve, 0))
      step = inquiry.next(await runWithPauses(...argumentsFor(step.value)))
    }
    return step.value
  } catch (thrown) {
    throw asUserError(thrown)
  }
}
