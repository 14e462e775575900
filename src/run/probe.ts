// Small solves on the way to a run: they give it solutions, and no proof rests on them.

import { isRecord } from '../decoding.js'
import { indexedAssignment, type IndexedModel, meetsConstraints, namedAssignment } from '../model/indexed.js'
import { indexConstraint } from '../model/constraints.js'
import { fixing } from '../model/fixing.js'
import { type Indices, OPEN } from '../model/tuples.js'
import { Approximation } from '../problem/approximation.js'
import { compiled, type Context, presolvedAsWritten } from './compiling.js'
import type { RunOptions } from './options.js'
import type { Steps } from './pace.js'
import { Tally } from './tally.js'
import type { WarmStart } from './warm-start.js'

/** How far a range with no end is followed. Its products are still exact. */
export const USUAL_BOX = 2 ** 24

/**
 * A solution of a presolved model, in the user's variables; undefined if it has none.
 * @param wantsBest If not, the first will do.
 */
export function* probe<A>(
  stated: IndexedModel<A>,
  written: IndexedModel<A>,
  { memoryLimit }: RunOptions<A>,
  context: Context,
  wantsBest = false,
): Steps<Indices | undefined> {
  const { model } = new Approximation(written, true)
  const { run } = yield* compiled(model, { task: 'one', memoryLimit }, { ...context, tally: new Tally() })
  const steps = context.registry.solvers.get('auto')!.solve(run)
  while (!steps.next().done && (wantsBest || run.archive.size === 0)) yield
  const [found] = run.archive.found().assignments
  const indices = found && (model.domains.postsolve?.toOriginal(found) ?? found)
  return indices && meetsConstraints(stated, indices) ? indices : undefined
}

/** The best solution that has these values, where only hidden variables are open. */
function* completion<A>(
  stated: IndexedModel<A>,
  given: Indices,
  options: RunOptions<A>,
  context: Context,
): Steps<Indices | undefined> {
  const { domains } = stated
  const rules = fixing(domains, given).map((rule) => indexConstraint(rule, domains, 'warmStart', new Map()))
  const own = { ...stated, constraints: [...stated.constraints, ...rules] }
  const written = yield* presolvedAsWritten(own, { task: 'one' }, context, { box: USUAL_BOX })
  return yield* probe(own, written, options, context, true)
}

/** A saved result has lost the values of its hidden variables. */
export function* withHiddenValues<A>(
  saved: WarmStart,
  stated: IndexedModel<A>,
  options: RunOptions<A>,
  context: Context,
): Steps<WarmStart> {
  const { domains } = stated
  if (!domains.hidden) return saved
  const solutions = [...saved.solutions]
  for (const [at, solution] of solutions.entries()) {
    const given = isRecord(solution?.assignment) ? indexedAssignment(domains, solution.assignment) : undefined
    if (!given?.includes(OPEN) || given.some((own, x) => own === OPEN && !domains.hidden!.has(x))) continue
    const whole = yield* completion(stated, given, options, context)
    if (whole) solutions[at] = { assignment: namedAssignment(domains, whole) }
  }
  return { solutions }
}
