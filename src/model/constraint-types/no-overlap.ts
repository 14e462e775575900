import { Combination, inOneUnit } from '../../expressions/combination.js'
import { checkKeys, checkList, type Domains, impliedScope, refuse, Scope } from '../scope.js'
import { ExpressionChecker } from '../../expressions/check.js'
import type { NoOverlapConstraint, ScheduledTask, TasksConstraint } from '../model.js'
import type { Normaliser } from '../../expressions/normaliser.js'
import { compare, plus, type Rational } from '../../numbers/rational.js'
import { conditionRule, type WholeType } from './contract.js'
import { evaluate } from '../../expressions/evaluate.js'
import { isRange } from '../range.js'
import { show } from '../../show.js'
import { tasksOf } from '../../expressions/formula.js'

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

function areApart(amounts: readonly Rational[]): boolean {
  const running = tasksOf(amounts).filter(
    ({ duration, present }) => present === 1 && compare(duration, 0) > 0,
  )
  return running
    .sort((a, b) => compare(a.start, b.start))
    .every(
      ({ start }, at) =>
        at === 0 || compare(plus(running[at - 1].start, running[at - 1].duration), start) <= 0,
    )
}

export const noOverlapType: WholeType = {
  keys: ['tasks', 'durations'],
  index(constraint: NoOverlapConstraint | TasksConstraint, domains, place) {
    if ('tasks' in constraint === 'durations' in constraint)
      refuse(place, 'expected either "tasks", or "scope" and "durations"')
    const tasks = 'tasks' in constraint ? constraint.tasks : tasksOver(constraint, domains, place)
    checkList(tasks, `${place}.tasks`)
    const checker = new ExpressionChecker(domains)
    const expressions = Array.from(tasks).flatMap((task, at) => {
      const own = `${place}.tasks[${at}]`
      checkKeys(task, ['start', 'duration', 'present'], own)
      const { start, duration, present = 1 } = task
      checker.number(start, `${own}.start`)
      checker.number(duration, `${own}.duration`)
      checker.condition(present, `${own}.present`)
      return [start, duration, present]
    })
    function truth(assignment: ArrayLike<number>) {
      const amounts = evaluate(expressions, domains, assignment)
      return amounts && Number(areApart(amounts))
    }
    function formula(normaliser: Normaliser) {
      const { formulas } = normaliser
      const times = tasks.flatMap(({ start, duration }) => {
        const from = normaliser.amount(start)
        return [from, new Combination().add(from).add(normaliser.amount(duration))]
      })
      const { counts } = inOneUnit(times, formulas, true)
      return formulas.noOverlap(
        tasks.map(({ present = 1 }, at) => ({
          start: counts[2 * at],
          duration: formulas.minus(counts[2 * at + 1], counts[2 * at]),
          present: normaliser.whole(present),
        })),
      )
    }
    return conditionRule(
      impliedScope(checker.scope, constraint.scope, domains, place),
      domains,
      truth,
      formula,
    )
  },
}
