import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { type LinearForm, linearFormOf } from '../../views/linear-form.js'
import { precedenceBoxes } from '../../presolve/value-symmetry.js'

/** The form of a run's problem, which its engines share. */
export const formOf = <A>(run: Run<A>): Steps<LinearForm<A>> =>
  run.once(formOf, () => linearFormOf(run.problem, run.pace, run.memory))

/** The same without mirror images of solutions, unless the task wants those too. */
export function* formToSearch<A>(run: Run<A>): Steps<LinearForm<A>> {
  const form = yield* formOf(run)
  const isAllStated = form.unstated.length + form.unpriced.length + form.propagators.length === 0
  if (run.archive.listsTies || !isAllStated) return form
  const ordering = yield* run.once(precedenceBoxes, () => precedenceBoxes(form, run.pace))
  return { ...form, boxes: [...form.boxes, ...ordering] }
}
