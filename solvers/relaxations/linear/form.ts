import { totalsOf } from '../../views/orders/totals.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { type LinearForm, linearFormOf } from '../../views/linear-form.js'
import { precedenceBoxes } from '../../presolve/value-symmetry.js'
import { Unscorable } from '../../views/orders/scores.js'
import { PrefsolveError } from '../../../src/errors.js'

/** The form of a run's problem in the lanes of its packing. Its engines share it. */
export const packedFormOf = <A>(run: Run<A>): Steps<LinearForm<A>> =>
  run.once(packedFormOf, () => linearFormOf(run.problem, run.pace, run.memory))

/** The same in the scores of its order, if it has any that are of use. */
export const scoredFormOf = <A>(run: Run<A>): Steps<LinearForm<A> | undefined> =>
  run.once(scoredFormOf, function* () {
    const { problem, pace, memory } = run
    try {
      const totals = yield* totalsOf(problem, pace)
      return totals && (yield* linearFormOf(problem, pace, memory, totals))
    } catch (thrown) {
      if (thrown instanceof Unscorable || thrown instanceof PrefsolveError) return undefined
      throw thrown
    }
  })

export function* formOf<A>(run: Run<A>): Steps<LinearForm<A>> {
  return (yield* scoredFormOf(run)) ?? (yield* packedFormOf(run))
}

/** The same without mirror images of solutions, unless the task wants those too. */
export function* formToSearch<A>(run: Run<A>): Steps<LinearForm<A>> {
  const form = yield* formOf(run)
  const isAllStated = form.unstated.length + form.unpriced.length + form.propagators.length === 0
  if (run.archive.listsTies || !isAllStated) return form
  const ordering = yield* run.once(precedenceBoxes, () => precedenceBoxes(form, run.pace))
  return { ...form, boxes: [...form.boxes, ...ordering] }
}
