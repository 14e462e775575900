import {
  allDifferent,
  automaton,
  capacity,
  cardinality,
  count,
  createModel,
  defined,
  hardRule,
  ifThen,
  linear,
  noOverlap,
  range,
  total,
  variable,
} from '../../../index.js'

/** A small model of ranges and helpers. `more` gives it further factors over its variables. */
export function statedModel(dice, algebra, more, isForFile = false) {
  const small = () => dice(7) - 3
  const wide = [0, 1].map((at) => ((from) => range(`w${at}`, from, from + 2 + dice(5)))(small()))
  const narrow = [range('a', 0, 2), variable('b', [3, 0, 1]), range('c', 1, 2 + dice(2))]
  const pick = (from, most) => Array.from({ length: 1 + dice(most) }, () => from[dice(from.length)])
  const limits = (middle) =>
    [{ atMost: middle + 3 }, { atLeast: middle - 3 }, { atLeast: middle - 4, atMost: middle + 4.5 }][dice(3)]
  const sum = (scope = pick([...wide, ...wide, ...narrow], 3)) =>
    linear({ scope, coefficients: scope.map(() => small() / [1, 1, 2, 10][dice(4)]), ...limits(small()) })
  const rule = (scope = pick(narrow, 2), gap = dice(3)) =>
    hardRule({ scope, holds: (...values) => values.reduce((a, b) => a + b) % 3 !== gap })
  const load = (weight = small()) =>
    capacity({ scope: narrow, usage: (_, value) => weight * value, ...limits(3 * weight) })
  const sequence = (banned = dice(4), end = dice(4)) =>
    automaton({
      scope: pick(narrow, 4),
      start: 0,
      next: (state, value) => (state === 1 && value === banned ? null : (state + value) % 3),
      accepts: (state) => state !== end,
    })
  const tasks = (scope = [...new Set(pick([...narrow, wide[0]], 3))]) =>
    noOverlap({ scope, durations: scope.map(() => dice(3)) })
  const counts = () =>
    cardinality({ scope: narrow, counts: [{ value: 1, atLeast: dice(2), atMost: 1 + dice(2) }] })
  // What `hardRule` gives for a scope too wide to tabulate.
  const called = (scope = pick([...narrow, wide[1]], 3), gap = dice(3)) => ({
    type: 'rule',
    scope: scope.map(({ name }) => name),
    holds: (values) => values.reduce((a, b) => a + b) % 3 !== gap,
  })
  const differing = () => allDifferent({ scope: narrow.slice(dice(2)) })
  const simple = [sum, sum, rule, load, sequence, tasks, differing, counts, ...(isForFile ? [] : [called])]
  const any = () => simple[dice(simple.length)]()
  const constraints = Array.from({ length: 1 + dice(3) }, () =>
    dice(3) === 0 ? ifThen({ if: any(), then: any() }) : any(),
  )
  const dependent = [
    () => total({ name: 'd', scope: narrow, usage: (_, value) => value / 2, atMost: 2.5 }),
    () => count({ name: 'd', scope: narrow, value: 1 }),
    () => defined({ name: 'd', scope: narrow.slice(1), value: (b, c) => (b === c ? null : b * c) }),
  ][dice(3)]()
  const factors = more({ wide, listed: [...narrow, dependent], pick, small })
  return createModel({ algebra, variables: [...wide, ...narrow, dependent], factors, constraints })
}
