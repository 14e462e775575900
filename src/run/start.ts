import { guardLaws } from '../algebra/guard/index.js'
import { createArchive } from '../fronts/archives/create.js'
import { type IndexedModel, indexingSteps } from '../model/indexed.js'
import type { ModelDefinition, Variables } from '../model/model.js'
import type { Domains } from '../model/scope.js'
import { boundNeedsModel, usesPluggedInSearch } from '../plugin.js'
import { declaredPacking, exactModel, problemOf } from '../problem/compile.js'
import { defaultMemoryLimit } from './heap.js'
import { MEGABYTE, MemoryBudget } from './memory.js'
import { type EngineOptions, refuseOption, type RunOptions } from './options.js'
import type { Steps } from './pace.js'
import { INTERNALS, Run, type RunContext, type Settings } from './run.js'
import { Guesser } from './guessing.js'
import { Space } from '../fronts/space.js'
import type { Guess } from '../algebra/inference.js'
import { lowered } from '../model/lowering.js'

export function resolveOrder(order: EngineOptions['order'], domains: Domains): Settings['order'] {
  if (typeof order !== 'object') return order
  const { lowering } = domains
  if (lowering) {
    const own = (resolveOrder(order, lowering.original) as number[]).flatMap((x) => lowering.partsOf(x))
    return [...new Set([...own, ...domains.sizes.keys()])]
  }
  const indices = order.map(
    (name) => domains.variableIndex(name) ?? refuseOption('order', domains.unknownVariable(name)),
  )
  if (indices.length !== domains.sizes.length || new Set(indices).size !== indices.length) {
    refuseOption('order', `expected each of the ${domains.sizes.length} variables once`)
  }
  return indices
}

export interface Started<A> {
  /** The model as it is solved. */
  readonly model: IndexedModel<A>
  readonly run: Run<A>
  /** The guard's warning, if the algebra rounds. */
  readonly rounding?: string
  /** The guess that the lanes rest on, which the user has vouched for. */
  readonly inferred?: Guess<A>
  readonly guesser: Guesser<A>
}

/** Checks and compiles a model, and makes the run that an engine is handed. */
export function* startRun<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  options: RunOptions<A>,
  { registry, pace, tally }: Pick<RunContext, 'registry' | 'pace' | 'tally'>,
): Steps<Started<A>> {
  const warn = (warning: string) => void tally.warnings.add(warning)
  const needsModel = boundNeedsModel(registry, options.bound)
  const indexed = yield* lowered(yield* indexingSteps(definition, pace), pace, { keepsRanges: needsModel })
  const settings = { ...options, order: resolveOrder(options.order, indexed.domains) }
  const packed = (!needsModel || registry.bounds.get(options.bound!)?.takesLanes) && options.packed !== false
  const mixed = !usesPluggedInSearch(registry, options)
  const model = yield* exactModel(indexed, options.precision, pace, warn)
  const declared = packed ? declaredPacking(model, mixed) : undefined
  const guesser = new Guesser(
    model,
    packed && (!declared || declared.rest) ? registry[INTERNALS]?.infer : undefined,
  )
  const inferred = options.packed === 'infer' ? guesser.vouchedFor(options, mixed, warn) : undefined
  const space = Space.of(model.algebra, inferred?.packing ?? declared)
  if (!space.packing) space.guess = () => guesser.guess?.packing
  const problem = yield* problemOf(model, space, pace, options.maxConstraintTable)
  const rounding = options.guard === false ? undefined : guardLaws(model, declared)
  const memory = new MemoryBudget((options.memoryLimit ?? defaultMemoryLimit()) * MEGABYTE, pace)
  const archive = createArchive(problem.space, memory, options.task, options.count)
  const run = new Run(
    problem,
    { settings, registry, pace, memory, tally, source: { model, problem } },
    archive,
  )
  return { model, run, rounding, inferred, guesser }
}
