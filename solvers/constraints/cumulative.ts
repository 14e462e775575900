import { denied, type Formula, tasksOf, widthOf } from '../../src/expressions/formula.js'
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

/** Whether its propagators apply. */
export const onlyConsumes = ({ operands }: Formula): boolean =>
  tasksOf(operands).every(({ demand }) => demand.low >= 0)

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
