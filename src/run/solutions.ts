import { PrefsolveError } from '../errors.js'
import { meetsConstraints, namedAssignment, productOf } from '../model/indexed.js'
import type { Assignment, Variables } from '../model/model.js'
import { show } from '../show.js'
import { compareValues } from './compare.js'
import { unbeaten } from './guessing.js'
import { bestFirst } from './ranking.js'
import type { Solution } from './result.js'
import type { Started } from './start.js'
import type { Indices } from '../model/tuples.js'

export interface Priced<A> {
  readonly value: A
  /** In the user's own variables. */
  readonly indices: Indices
}

/** An engine's solutions, each priced again and held to the user's own constraints, so that no wrong one gets out. */
export function checkedSolutions<A>({ model, stated, run }: Started<A>, engine: string): Priced<A>[] {
  const { algebra, domains } = model
  const { space } = run.problem
  const { values, assignments } = run.archive.found()
  return assignments.flatMap((solved, row) => {
    const indices = domains.postsolve?.toOriginal(solved) ?? solved
    const isAllowed = meetsConstraints(stated, indices)
    if (!isAllowed && model.isRelaxed && meetsConstraints(model, solved)) return []
    const value = isAllowed ? productOf(model, solved) : null
    const claimed = space.read(values, row)
    const isFeasible = value !== null && (algebra.acceptable?.(value) ?? true)
    // Floats summed in another order may differ in their last digits, so only lanes are held to the claim.
    if (value !== null && space.opaque) return [{ value: isFeasible ? value : claimed, indices }]
    if (isFeasible && algebra.equals(value, claimed)) return [{ value, indices }]
    throw new PrefsolveError(
      'unsound-answer',
      `${engine} valued an assignment at ${show(claimed)}, but the model says ` +
        `${isFeasible ? show(value) : 'it is infeasible'}; check the algebra's laws and its packing, and any function's range`,
    )
  })
}

/** In a stable order, and by name. */
export function listed<A, Vs extends Variables>(
  { model: { algebra }, stated, run, inferred }: Started<A>,
  solutions: readonly Priced<A>[],
): Solution<A, Vs>[] {
  const { task } = run.archive
  const sorted = solutions.toSorted(
    (a, b) => compareValues(a.value, b.value) || compareValues(a.indices, b.indices),
  )
  const isOrderGuessed = inferred && run.problem.space.orderedByLanes
  const kept =
    task === 'ranked'
      ? bestFirst(algebra, sorted)
      : isOrderGuessed
        ? unbeaten(algebra, sorted, task === 'all')
        : sorted
  return kept.map(({ value, indices }) => ({
    value,
    assignment: namedAssignment(stated.domains, indices) as Assignment<Vs>,
  }))
}
