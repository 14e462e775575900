import { inOneUnit } from '../../expressions/combination.js'
import { checkKeys, checkList, type Domains, impliedScope, refuse, Scope } from '../scope.js'
import { ExpressionChecker } from '../../expressions/check.js'
import type {
  CumulativeConstraint,
  DemandingTask,
  NoOverlapConstraint,
  ScheduledTask,
  TasksConstraint,
} from '../model.js'
import type { Normaliser } from '../../expressions/normaliser.js'
import { compare, minus, plus } from '../../numbers/rational.js'
import { conditionRule, type TypedRule, type WholeType } from './contract.js'
import { evaluate } from '../../expressions/evaluate.js'
import { isRange } from '../range.js'
import { show } from '../../show.js'
import type { Expression } from '../../expressions/expression.js'
import { fitWithin } from '../../expressions/globals.js'

/** The form with `scope` and `durations`, as tasks. */
function tasksOver(
  { durations, scope: names }: NoOverlapConstraint,
  domains: Domains,
  place: string,
): ScheduledTask[] {
  const { written } = new Scope(domains, names, place)
  checkList(durations, `${place}.durations`)
  if (
    durations.length !== names.length ||
    !durations.every((length) => Number.isSafeInteger(length) && length >= 0)
  )
    refuse(
      `${place}.durations`,
      `expected ${names.length} whole numbers of 0 or more, got ${show(durations)}`,
    )
  written.forEach((x, i) => {
    const variable = domains.variables[x]
    if (!isRange(variable) && !variable.values.every(Number.isSafeInteger))
      refuse(`${place}.scope[${i}]`, `expected whole start times, got ${show(variable.values)}`)
  })
  return names.map((start, i) => ({ start, duration: durations[i] }))
}

/**
 * The rule that tasks share a resource.
 * @param capacity Without one, they take turns, and have no demands.
 */
function resourceRule(
  tasks: readonly (ScheduledTask & Partial<DemandingTask>)[],
  capacity: Expression | undefined,
  given: readonly string[] | undefined,
  domains: Domains,
  place: string,
): TypedRule {
  checkList(tasks, `${place}.tasks`)
  const checker = new ExpressionChecker(domains)
  const amounts = ['start', 'duration', ...(capacity === undefined ? [] : (['demand'] as const))] as const
  const full = Array.from(tasks, (task, at) => {
    const own = `${place}.tasks[${at}]`
    checkKeys(task, [...amounts, 'present'], own)
    for (const key of amounts) checker.number(task[key]!, `${own}.${key}`)
    const { start, duration, demand = 1, present = 1 } = task
    checker.condition(present, `${own}.present`)
    const end: Expression = ['add', start, duration]
    return { start, end, present, demand: ['mul', present, demand] as Expression }
  })
  if (capacity !== undefined) checker.number(capacity, `${place}.atMost`)
  const expressions = [...full.flatMap(({ start, end, demand }) => [start, end, demand]), capacity ?? 1]
  function truth(assignment: ArrayLike<number>) {
    const values = evaluate(expressions, domains, assignment)
    if (!values) return undefined
    const spans = full.map((_, at) => ({
      from: values[3 * at],
      to: values[3 * at + 1],
      demand: values[3 * at + 2],
    }))
    return Number(fitWithin(spans, values.at(-1)!, { plus, minus, compare }))
  }
  function formula(normaliser: Normaliser) {
    const { formulas } = normaliser
    const counted = (own: readonly Expression[], mayShift: boolean) =>
      inOneUnit(
        own.map((each) => normaliser.amount(each)),
        formulas,
        mayShift,
      ).counts
    const times = counted(
      full.flatMap(({ start, end }) => [start, end]),
      true,
    )
    const demands = counted([...full.map(({ demand }) => demand), capacity ?? 1], false)
    const own = full.map((_, at) => ({
      start: times[2 * at],
      duration: formulas.minus(times[2 * at + 1], times[2 * at]),
      demand: demands[at],
    }))
    return capacity === undefined ? formulas.noOverlap(own) : formulas.cumulative(own, demands.at(-1)!)
  }
  return conditionRule(impliedScope(checker.scope, given, domains, place), domains, truth, formula)
}

export const noOverlapType: WholeType = {
  keys: ['tasks', 'durations'],
  index(constraint: NoOverlapConstraint | TasksConstraint, domains, place) {
    if ('tasks' in constraint === 'durations' in constraint)
      refuse(place, 'expected either "tasks", or "scope" and "durations"')
    const tasks = 'tasks' in constraint ? constraint.tasks : tasksOver(constraint, domains, place)
    return resourceRule(tasks, undefined, constraint.scope, domains, place)
  },
}

export const cumulativeType: WholeType = {
  keys: ['tasks', 'atMost'],
  index({ tasks, atMost, scope }: CumulativeConstraint, domains, place) {
    if (atMost === undefined) refuse(`${place}.atMost`, 'expected the capacity, a number or an expression')
    return resourceRule(tasks, atMost, scope, domains, place)
  },
}
