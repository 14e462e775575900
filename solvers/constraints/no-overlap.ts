import { differentIn, type Formula, tasksOf } from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import type { Pace } from '../../src/run/pace.js'
import { eliminateValues } from './all-different.js'
import { completionCuts } from './completion-cuts.js'
import { type Decomposer, namedOf } from './decomposition.js'
import { EdgeFinding } from './edge-finding.js'
import { orderOf, TaskOrders, whenFirst } from './task-orders.js'
import { Timetable } from './timetable.js'

/** Edge finding takes time in the square of the tasks. */
const MOST_TASKS = 256

/** For each pair of tasks, the condition that one is absent, or ends before the other starts. */
export function* disjunctionsOf({ operands }: Formula, formulas: Formulas): Generator<Formula> {
  const tasks = tasksOf(operands)
  const ends = tasks.map(({ start, duration }) => formulas.total([start, duration]))
  const absences = tasks.map(({ demand }) => formulas.not(demand))
  for (let j = 1; j < tasks.length; j++) {
    for (let i = 0; i < j; i++) {
      const orders = [formulas.atMost(ends[i], tasks[j].start), formulas.atMost(ends[j], tasks[i].start)]
      yield formulas.any([absences[i], absences[j], ...orders])
    }
  }
}

/** For a `no-overlap` that must hold. Search puts its tasks in order, unless they have too many pairs. */
export function postNoOverlap(formula: Formula, decomposer: Decomposer, { thresholds }: Pace): void {
  const { post, structure } = decomposer
  const given = tasksOf(formula.operands)
  const tasks = tasksOf(formula.operands.map((operand) => namedOf(decomposer.variable(operand))))
  const different = differentIn(formula)
  const hasOrders = tasks.length <= (different.length > 0 ? thresholds.smallDomain : thresholds.orderedTasks)
  const machine = {
    tasks,
    firstOrder: hasOrders ? decomposer.booleans((tasks.length * (tasks.length - 1)) / 2) : undefined,
  }
  const before = (a: number, b: number) => ({
    variable: orderOf(machine, a, b),
    offset: 0,
    on: whenFirst(a, b),
  })
  structure.schedules.push(hasOrders ? { ...machine, before } : machine)
  structure.separators.push(completionCuts(given, tasks, 1))
  if (hasOrders) post!((store, pace) => new TaskOrders(store, machine, pace))
  else if (different.length > 0) eliminateValues(different, decomposer)
  else post!((store, pace) => new Timetable(store, tasks, { variable: -1, offset: 1 }, pace))
  if (tasks.length <= MOST_TASKS) post!((store, pace) => new EdgeFinding(store, machine, pace))
}
