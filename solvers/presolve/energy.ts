import { type Formula, isConstant, type Task, tasksOf } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import { unlessTooLong } from '../../src/expressions/normaliser.js'
import { onlyConsumes } from '../constraints/cumulative.js'
import type { PrecedenceGraph } from './precedence-graph.js'

/**
 * The row that the tasks of a resource all fit before an amount that follows them, such as a makespan. The
 * conditions imply it, but the linear relaxation would never see it.
 */
export function energyRows(
  condition: Formula,
  graph: PrecedenceGraph,
  formulas: Formulas,
): readonly Formula[] {
  const before = new Map<Formula, Task<Formula>[]>()
  const isResource =
    condition.op === 'no-overlap' || (condition.op === 'cumulative' && onlyConsumes(condition))
  const capacity = condition.op === 'cumulative' ? condition.operands.at(-1)!.high : 1
  for (const task of isResource && capacity > 0 ? tasksOf(condition.operands) : [])
    for (const end of graph.followersOf(task))
      if (graph.isLast(end)) (before.get(end) ?? before.set(end, []).get(end)!).push(task)
  const [end, tasks = []] = [...before].sort(([, a], [, b]) => b.length - a.length)[0] ?? []
  if (tasks.length < 3) return []
  const first = tasks.reduce((least, { start }) => Math.min(least, start.low), Infinity)
  function row(): Formula {
    const loads = tasks.map(({ duration, demand }) =>
      isConstant(demand)
        ? formulas.sum([duration], [demand.low])
        : formulas.sum([demand], [Math.max(0, duration.low)]),
    )
    return formulas.atMost(
      formulas.total(loads),
      formulas.sum([end, formulas.constant(first)], [capacity, -capacity]),
    )
  }
  return formulas.conjuncts(unlessTooLong(row) ?? formulas.constant(1))
}
