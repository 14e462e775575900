import { Approximation } from '../../src/problem/approximation.js'
import type { IndexedModel } from '../../src/model/indexed.js'
import { MemoryBudget } from '../../src/run/memory.js'
import { drain, type Pace, type Steps } from '../../src/run/pace.js'
import type { PresolveOptions } from '../../src/run/presolving.js'
import { addIntervals } from './intervals.js'
import { addTables, suitsTables } from './tables.js'
import { checkListable } from '../../src/model/range.js'
import { presolve } from '../presolve/presolve.js'
import { writtenModel } from '../../src/problem/compile.js'

/** The presolved model, in the view that the options ask for. It has as many solutions and the same values. */
export function* viewOf<A>(
  stated: IndexedModel<A>,
  options: PresolveOptions,
  pace: Pace,
  memory = new MemoryBudget(Infinity),
): Steps<IndexedModel<A>> {
  const presolved = yield* presolve(stated, options, pace, memory)
  const keepsIntervals = presolved && options.needsTables === undefined && !suitsTables(presolved, pace)
  stated.domains.variables.forEach((variable, x) => {
    const size = presolved?.draft.sizes[x]
    if (!presolved || presolved.isListed(x))
      checkListable(variable, 'narrow it, or use it only in expressions')
    else if (!keepsIntervals) checkListable(variable, `${options.needsTables} works on tables`, size)
  })
  if (!presolved) return stated
  yield* keepsIntervals ? addIntervals(presolved, options, pace) : addTables(presolved, pace, memory)
  const { draft, isRelaxed, confinement } = presolved
  return draft.finish({ isRelaxed, confinement })
}

/** The model that an engine gets under the default options. */
export function asSolvedByDefault<A>(stated: IndexedModel<A>, pace: Pace): IndexedModel<A> {
  const model = drain(viewOf(stated, { mayRelax: true, task: 'front' }, pace))
  return new Approximation(drain(writtenModel(model, undefined, pace, () => {})), true).model
}
