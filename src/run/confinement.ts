// Ranges that nothing bounds. They are searched within made-up ends, which a proof must then not need.

import { isLawful } from '../algebra/trust.js'
import { PrefsolveError } from '../errors.js'
import { Combination } from '../expressions/combination.js'
import { ruleOver } from '../model/constraint-types/contract.js'
import { statedCostOf } from '../model/factors.js'
import { type IndexedModel, productOf } from '../model/indexed.js'
import type { IndexedConstraint } from '../model/rules.js'
import type { Indices } from '../model/tuples.js'
import { type Context, presolvedAsWritten } from './compiling.js'
import type { RunOptions } from './options.js'
import type { Steps } from './pace.js'
import { probe, USUAL_BOX } from './probe.js'
import type { Run } from './run.js'

const BOXES = [2 ** 10, USUAL_BOX, 2 ** 40]
/** For high powers, which overflow in the first of those. */
const SMALL_BOX = 2 ** 4

/** That the total is about as good as under a solution, if it is one plain sum. Every optimum meets that, and it often gives the ends. */
function cutoffAt<A>(stated: IndexedModel<A>, solution: Indices): IndexedConstraint | undefined {
  const costs = stated.factors.map(statedCostOf)
  const pieces = costs.flatMap((cost) => cost?.pieces() ?? [])
  const [total, goal] = [productOf(stated, solution), pieces[0]?.goals[0]]
  const isPlain = costs.every(Boolean) && pieces.every(({ units }) => units?.length === 1 && units[0] === 1)
  if (
    !isPlain ||
    !goal ||
    typeof total !== 'number' ||
    Math.abs(total) > 2 ** 50 ||
    !isLawful(stated.algebra)
  )
    return undefined
  // The total has been rounded to a double.
  const [atLeast, atMost] =
    goal === 'min' ? [undefined, Math.ceil(total) + 1] : [Math.floor(total) - 1, undefined]
  function holds(assignment: ArrayLike<number>) {
    const own = productOf(stated, assignment) as number | null
    return own !== null && own >= (atLeast ?? own) && own <= (atMost ?? own)
  }
  return ruleOver(
    stated.factors.flatMap(({ scope }) => scope),
    stated.domains,
    holds,
    (normaliser) => {
      const amounts = costs.flatMap((cost) => cost!.addends(normaliser).flat())
      return normaliser.between(
        amounts.reduce((sum, amount) => sum.add(amount), new Combination()),
        atLeast,
        atMost,
      )
    },
  )
}

/** The presolved model, with as few made-up ends as a first solution allows, and that solution. */
export function* confined<A>(
  stated: IndexedModel<A>,
  options: RunOptions<A>,
  context: Context,
): Steps<{ readonly written: IndexedModel<A>; readonly first?: Indices }> {
  function* within(box: number, model = stated): Steps<IndexedModel<A> | undefined> {
    try {
      return yield* presolvedAsWritten(model, options, context, { box })
    } catch (thrown) {
      if (box > SMALL_BOX && thrown instanceof PrefsolveError && thrown.code === 'overflow') return undefined
      throw thrown
    }
  }
  let written = (yield* within(BOXES[0])) ?? (yield* within(SMALL_BOX))!
  for (let at = 0; written.confinement && at < BOXES.length; at++) {
    const first = yield* probe(stated, written, options, context)
    const cutoff =
      first && options.task !== 'ranked' && options.precision === undefined && cutoffAt(stated, first)
    const own = cutoff ? { ...stated, constraints: [...stated.constraints, cutoff] } : stated
    const box = BOXES[first ? Math.max(1, at) : at + 1]
    const wider = box && (!first || stated.factors.length > 0) && (yield* within(box, own))
    written = wider || written
    if (first || !wider) return { written, first }
  }
  return { written }
}

/** Without factors every solution is optimal, so those that the task asks for are a proof in any box. */
export const needsNoEnds = <A>({ factors }: IndexedModel<A>, { archive }: Run<A>): boolean =>
  factors.length === 0 && archive.size >= (archive.listsTies ? archive.count : 1)
