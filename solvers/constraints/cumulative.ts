import {
  denied,
  type Formula,
  type Task,
  tasksOf,
  variablesOf,
  widthOf,
} from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import type { Pace, Steps } from '../../src/run/pace.js'
import { completionCuts } from './completion-cuts.js'
import { type Decomposer, namedOf, type Switch } from './decomposition.js'
import { ForbiddenSets } from './forbidden-sets.js'
import { Timetable } from './timetable.js'

/** How many times as much a task's orders cost here as on a machine. */
const DEARER = 6

/** A limit for each time at which the load can rise: where a task starts, or one of negative demand ends. */
export function* loadLimitsOf({ operands }: Formula, formulas: Formulas): Generator<Formula> {
  const capacity = operands.at(-1)!
  const tasks = tasksOf(operands).map((task) => ({
    ...task,
    end: formulas.total([task.start, task.duration]),
  }))
  yield formulas.within(capacity, 0, Infinity)
  const rises = tasks.flatMap(({ start, end, demand }) => [
    ...(demand.high > 0 ? [start] : []),
    ...(demand.low < 0 ? [end] : []),
  ])
  for (const time of rises) {
    const loads = tasks.map(({ start, end, demand }) =>
      formulas.product(
        formulas.all([formulas.atMost(start, time), formulas.not(formulas.atMost(end, time))]),
        demand,
      ),
    )
    yield formulas.atMost(formulas.total(loads), capacity)
  }
}

export const onlyConsumes = ({ operands }: Formula): boolean =>
  tasksOf(operands).every(({ demand }) => demand.low >= 0)

/** Its propagators would take a wide range that is both capacity and demand for two, and move it a step at a time. */
export function suitsTimetable(cumulative: Formula, { sizes }: Decomposer, { thresholds }: Pace): boolean {
  const { operands } = cumulative
  const demands = tasksOf(operands).map(({ demand }) => demand)
  const wide = new Set(variablesOf(operands.slice(-1)).filter((x) => sizes[x] > thresholds.listedValues))
  return onlyConsumes(cumulative) && !variablesOf(demands).some((x) => wide.has(x))
}

function switchOf(condition: Formula, decomposer: Decomposer): Switch {
  const opposite = denied(decomposer.flat(condition))
  return { ...namedOf(decomposer.variable(opposite ?? condition)), on: opposite ? 0 : 1 }
}

/** For a `cumulative` that must hold. Search decides which tasks end before which start, unless they have too many pairs or few times. */
export function* postCumulative({ operands }: Formula, decomposer: Decomposer, pace: Pace): Steps {
  const { formulas, post, structure } = decomposer
  const [given, capacity] = [tasksOf(operands), operands.at(-1)!]
  const named = operands.map((operand) => namedOf(decomposer.variable(operand)))
  const [tasks, room] = [tasksOf(named), named.at(-1)!]
  decomposer.enforce(formulas.within(capacity, 0, Infinity))
  for (const { duration, demand } of given)
    decomposer.enforce(formulas.atMost(demand, capacity), formulas.within(duration, 1, Infinity))
  // Tasks that move together are in each other's way at any time or at none.
  const byStart = new Map<number, Task<Formula>[]>()
  tasks.forEach(
    ({ start }, at) =>
      byStart.get(start.variable)?.push(given[at]) ?? byStart.set(start.variable, [given[at]]),
  )
  for (const [variable, group] of byStart) {
    if (variable < 0 || group.length === 1) continue
    const together = formulas.cumulative(group, capacity)
    for (const limit of together.op === 'cumulative' ? loadLimitsOf(together, formulas) : [together])
      decomposer.enforce(limit)
  }
  if (capacity.high > 0) structure.separators.push(completionCuts(given, tasks, capacity.high))
  post!((store, own) => new Timetable(store, tasks, room, own))
  const { orderedTasks, listedValues } = pace.thresholds
  if (DEARER * tasks.length > orderedTasks || given.every(({ start }) => widthOf(start) <= listedValues))
    return void structure.schedules.push({ tasks })
  const before: Switch[][] = []
  for (const first of given) {
    const end = formulas.total([first.start, first.duration])
    before.push(
      given.map((second) =>
        switchOf(first === second ? formulas.constant(0) : formulas.atMost(end, second.start), decomposer),
      ),
    )
    if (pace.due(100 * given.length)) yield
  }
  structure.schedules.push({ tasks, before: (a, b) => before[a][b] })
  post!((store, own) => new ForbiddenSets(store, tasks, room, before, own))
}
