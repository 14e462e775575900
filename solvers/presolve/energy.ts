import { type Formula, isConstant, type Task, tasksOf } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import { unlessTooLong } from '../../src/expressions/normaliser.js'
import type { PrecedenceGraph } from './precedence-graph.js'

/**
 * The row that the tasks of a `no-overlap` all fit before an amount that follows them, such as a makespan. The
 * conditions imply it, but the linear relaxation would never see it.
 */
export function energyRows(
  condition: Formula,
  graph: PrecedenceGraph,
  formulas: Formulas,
): readonly Formula[] {
  const before = new Map<Formula, Task<Formula>[]>()
  for (const task of condition.op === 'no-overlap' ? tasksOf(condition.operands) : [])
    for (const end of graph.followersOf(task))
      if (graph.isLast(end)) (before.get(end) ?? before.set(end, []).get(end)!).push(task)
  const [end, tasks = []] = [...before].sort(([, a], [, b]) => b.length - a.length)[0] ?? []
  if (tasks.length < 3) return []
  const first = tasks.reduce((least, { start }) => Math.min(least, start.low), Infinity)
  function row(): Formula {
    const loads = tasks.map(({ duration, present }) =>
      isConstant(present) ? duration : formulas.sum([present], [Math.max(0, duration.low)]),
    )
    return formulas.atMost(formulas.total([...loads, formulas.constant(first)]), end)
  }
  return formulas.conjuncts(unlessTooLong(row) ?? formulas.constant(1))
}
