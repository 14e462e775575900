import { type Formula, tasksOf } from '../../src/expressions/formula.js'
import { Formulas } from '../../src/expressions/formulas.js'

/** For each pair of tasks, the condition that one is absent, or ends before the other starts. */
export function* disjunctionsOf({ operands }: Formula, formulas: Formulas): Generator<Formula> {
  const tasks = tasksOf(operands)
  const ends = tasks.map(({ start, duration }) => formulas.total([start, duration]))
  const absences = tasks.map(({ present }) => formulas.not(present))
  for (let j = 1; j < tasks.length; j++) {
    for (let i = 0; i < j; i++) {
      const orders = [formulas.atMost(ends[i], tasks[j].start), formulas.atMost(ends[j], tasks[i].start)]
      yield formulas.any([absences[i], absences[j], ...orders])
    }
  }
}
