import { show } from '../../show.js'
import type { NoOverlapConstraint } from '../model.js'
import { isRange } from '../range.js'
import { checkList, refuse } from '../scope.js'
import { statedRule, type StatedType } from './contract.js'
import type { Target } from './target.js'

export const noOverlapType: StatedType = {
  keys: ['durations'],
  index({ durations, scope: names }: NoOverlapConstraint, scope, place) {
    checkList(durations, `${place}.durations`)
    if (
      durations.length !== names.length ||
      !durations.every((length) => Number.isSafeInteger(length) && length >= 0)
    )
      refuse(
        `${place}.durations`,
        `expected ${names.length} whole numbers of 0 or more, got ${show(durations)}`,
      )
    scope.written.forEach((x, i) => {
      const variable = scope.domains.variables[x]
      if (!isRange(variable) && !variable.values.every(Number.isSafeInteger))
        refuse(`${place}.scope[${i}]`, `expected whole start times, got ${show(variable.values)}`)
    })
    const tasks = [...durations.keys()].filter((i) => durations[i] > 0)
    function holds(assignment: ArrayLike<number>) {
      const starts = scope.valuesIn(assignment) as number[]
      const inTurn = tasks.toSorted((i, j) => starts[i] - starts[j])
      return inTurn.every(
        (task, at) => at === 0 || starts[inTurn[at - 1]] + durations[inTurn[at - 1]] <= starts[task],
      )
    }
    function lower(target: Target) {
      for (const [at, i] of tasks.entries()) {
        for (const j of tasks.slice(at + 1)) {
          const pair = { scope: [names[i], names[j]], durations: [durations[i], durations[j]] }
          target.addForbidding({ type: 'soft-disjunction', ...pair, cost: null }, place)
        }
      }
    }
    return statedRule(scope, holds, { listed: scope.distinct, lower })
  },
}
