import { type Formula, tasksOf } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import { immediately, type Pace, type Steps } from '../../src/run/pace.js'
import { postCircuit, visitsOf } from './circuit.js'
import { loadLimitsOf, postCumulative, suitsTimetable } from './cumulative.js'
import type { Decomposer } from './decomposition.js'
import { disjunctionsOf, postNoOverlap } from './no-overlap.js'

/** Simpler conditions that all hold exactly when a global constraint does. */
export const conditionsOf = (global: Formula, formulas: Formulas): Iterable<Formula> =>
  (global.op === 'circuit' ? visitsOf : global.op === 'cumulative' ? loadLimitsOf : disjunctionsOf)(
    global,
    formulas,
  )

/** Gives a constraint that must hold its own propagators; undefined if it has none. */
export function postWhole(condition: Formula, decomposer: Decomposer, pace: Pace): Steps | undefined {
  if (!decomposer.post) return undefined
  if (condition.op === 'circuit') return immediately(postCircuit(condition, decomposer))
  if (condition.op === 'cumulative' && suitsTimetable(condition, decomposer, pace))
    return postCumulative(condition, decomposer, pace)
  const isMachine = condition.op === 'no-overlap' && tasksOf(condition.operands).length > 2
  return isMachine ? immediately(postNoOverlap(condition, decomposer, pace)) : undefined
}
