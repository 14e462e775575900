import { tellingIn } from '../model/hidden.js'
import { type IndexedModel, indexingSteps } from '../model/indexed.js'
import type { ModelDefinition, Variables } from '../model/model.js'
import { isUnbounded } from '../model/range.js'
import type { Indices } from '../model/tuples.js'
import { Approximation } from '../problem/approximation.js'
import { always, type CallClock } from './call-clock.js'
import { type Compiled, compiled, type Context, presolvedAsWritten } from './compiling.js'
import { confined } from './confinement.js'
import type { RunOptions } from './options.js'
import type { Steps } from './pace.js'

export interface Started<A> extends Compiled<A> {
  /** The model in the user's own variables and constraints. */
  readonly stated: IndexedModel<A>
  readonly written: IndexedModel<A>
  readonly approximation: Approximation<A>
  /** A solution that was found on the way. */
  readonly first?: Indices
}

/**
 * Checks and compiles a model, and makes the run that an engine is handed.
 * @param ifTimeToProve For the lanes that the laws of a hand-written algebra prove.
 */
export function* startRun<A, Vs extends Variables, E>(
  definition: ModelDefinition<A, Vs, E>,
  options: RunOptions<A>,
  context: Context,
  clock?: CallClock,
  ifTimeToProve = always,
): Steps<Started<A>> {
  const indexed = yield* indexingSteps(definition, context.pace)
  const stated = clock?.watching(indexed) ?? indexed
  const mayConfine =
    context.registry.solvers.get(options.solver ?? 'auto')?.takesIntervals &&
    stated.domains.variables.some(isUnbounded)
  const { written, first } = mayConfine
    ? yield* confined(stated, options, context)
    : { written: yield* presolvedAsWritten(stated, options, context, { mayRelax: true }) }
  const approximation = new Approximation(written, options.precision === undefined)
  yield
  const own = yield* compiled(approximation.model, options, context, ifTimeToProve)
  const { postsolve } = written.domains
  const telling = tellingIn(stated)
  if (telling)
    own.run.archive.identify = (solved) => {
      const assignment = postsolve?.toOriginal(solved) ?? solved
      return telling.map((x) => assignment[x]).join()
    }
  return { ...own, stated, written, approximation, first: first && (postsolve?.fromOriginal(first) ?? first) }
}
