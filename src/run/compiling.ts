// From an indexed model to the run that an engine is handed.

import type { Packing } from '../algebra/packing.js'
import { createArchive } from '../fronts/archives/create.js'
import type { IndexedModel } from '../model/indexed.js'
import type { Domains } from '../model/scope.js'
import { bitsOf } from '../model/tuples.js'
import { boundNeedsModel, namesSearchPart, usesPluggedInSearch } from '../plugin.js'
import { declaredPacking, problemOf, writtenModel } from '../problem/compile.js'
import { never } from './call-clock.js'
import { defaultMemoryLimit } from './heap.js'
import { MEGABYTE, MemoryBudget } from './memory.js'
import { type EngineOptions, refuseOption, type RunOptions } from './options.js'
import type { Pace, Steps } from './pace.js'
import { INTERNALS, Run, type RunContext, type Settings } from './run.js'
import { Guesser } from './guessing.js'
import { Space } from '../fronts/space.js'
import type { Guess } from '../algebra/inference.js'
import type { PresolveOptions } from './presolving.js'
import { show } from '../show.js'

export function resolveOrder(order: EngineOptions['order'], domains: Domains): Settings['order'] {
  if (typeof order !== 'object') return order
  const { postsolve } = domains
  if (postsolve)
    return [...new Set([...(resolveOrder(order, postsolve.original) as number[]), ...domains.sizes.keys()])]
  const indices = order.map(
    (name) => domains.variableIndex(name) ?? refuseOption('order', domains.unknownVariable(name)),
  )
  if (indices.length !== domains.sizes.length || new Set(indices).size !== indices.length) {
    refuseOption('order', `expected each of the ${domains.sizes.length} variables once`)
  }
  return indices
}

export type Context = Pick<RunContext, 'registry' | 'pace' | 'tally'>

/** A run that an engine can be handed. */
export interface Compiled<A> {
  /** The model as it is solved. */
  readonly model: IndexedModel<A>
  readonly run: Run<A>
  readonly declared?: Packing<A>
  /** The guess that the lanes rest on, which the laws prove or the user has vouched for. */
  readonly inferred?: Guess<A>
  readonly guesser: Guesser<A>
}

const memoryOf = ({ memoryLimit = defaultMemoryLimit() }: { readonly memoryLimit?: number }, pace: Pace) =>
  new MemoryBudget(memoryLimit * MEGABYTE, pace)

/** @param ifTimeToProve From a caller that can hold the solutions to lanes which the laws prove. */
export function* compiled<A>(
  model: IndexedModel<A>,
  options: Omit<RunOptions<A>, 'onProgress' | 'onTrace'>,
  { registry, pace, tally }: Context,
  ifTimeToProve = never,
): Steps<Compiled<A>> {
  const warn = (warning: string) => void tally.warnings.add(warning)
  const settings = { ...options, order: resolveOrder(options.order, model.domains), hints: model.hints }
  const takesLanes =
    !boundNeedsModel(registry, options.bound) || registry.bounds.get(options.bound!)?.takesLanes
  const packed = takesLanes && options.packed !== false
  const mixed = !usesPluggedInSearch(registry, options)
  const declared = packed ? declaredPacking(model, mixed) : undefined
  const guesser = new Guesser(
    model,
    packed && (!declared || declared.rest) ? registry[INTERNALS]?.infer : undefined,
  )
  // An engine, bound or heuristic that is named is to be seen at work on the algebra as it was written.
  const isWorthProving =
    (options.solver ?? 'auto') === 'auto' &&
    !namesSearchPart({ settings }) &&
    bitsOf(model.domains.sizes) > pace.thresholds.plainBits
  const inferred =
    options.packed === 'infer'
      ? guesser.vouchedFor(options, mixed, warn)
      : isWorthProving
        ? ifTimeToProve(() => guesser.provedFor(options, mixed))
        : undefined
  const space = Space.of(model.algebra, inferred?.packing ?? declared)
  if (!space.packing) space.guess = () => guesser.guess?.packing
  const problem = yield* problemOf(model, space, pace, options.maxConstraintTable)
  const memory = memoryOf(options, pace)
  const archive = createArchive(problem.space, memory, options.task, options.count)
  const run = new Run(
    problem,
    { settings, registry, pace, memory, tally, source: { model, problem } },
    archive,
  )
  return { model, run, declared, inferred, guesser }
}

/** The presolved model with the user's numbers, in the view that the engine works on. */
export function* presolvedAsWritten<A>(
  stated: IndexedModel<A>,
  options: RunOptions<A>,
  { registry, pace, tally }: Context,
  { mayRelax = false, box }: Pick<PresolveOptions, 'mayRelax' | 'box'> = {},
): Steps<IndexedModel<A>> {
  const { solver = 'auto', task = 'front', precision } = options
  const part = options.bound ?? options.variableOrder ?? options.valueOrder
  const takesIntervals = registry.solvers.get(solver)?.takesIntervals
  const isRounded = precision !== undefined
  const wanted = {
    // Rounding may turn a gain into a tie.
    task: isRounded && task === 'all' ? undefined : task,
    needsTables: takesIntervals ? part && show(part) : `the engine ${solver}`,
    keepsRanges: boundNeedsModel(registry, options.bound),
    mayRelax,
    box,
    isRounded,
  }
  const model = yield* registry[INTERNALS]!.presolve(stated, wanted, pace, memoryOf(options, pace))
  return yield* writtenModel(model, precision, pace, (warning) => void tally.warnings.add(warning))
}
