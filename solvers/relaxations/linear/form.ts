import { type LinearForm, linearFormOf } from '../../../src/problem/linear-form.js'
import { precedenceBoxes } from '../../../src/problem/value-symmetry.js'
import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'

/** The form of a run's problem, which its engines share. */
export const formOf = <A>(run: Run<A>): Steps<LinearForm<A>> =>
  run.once(formOf, () => linearFormOf(run.problem, run.pace))

/** The same without mirror images of solutions, unless the task wants those too. */
export function* formToSearch<A>(run: Run<A>): Steps<LinearForm<A>> {
  const form = yield* formOf(run)
  if (run.archive.listsTies) return form
  const ordering = yield* run.once(precedenceBoxes, () => precedenceBoxes(form, run.pace))
  return { ...form, boxes: [...form.boxes, ...ordering] }
}
