import { createModel, range, variable } from '../../../index.js'
import { pick, some } from './dice.js'

/** Makes random expressions over some variables. `leaf` gives what stands for the name of a whole one. */
export function expressionsOver(dice, leaf = (name) => name) {
  const small = () => dice(9) - 3
  const times = (count, make) => Array.from({ length: count }, make)
  function whole(depth) {
    if (depth === 0 || dice(6) === 0)
      return pick(dice, [
        small,
        ...times(5, () => () => leaf(pick(dice, ['x', 'y', 'z']))),
        () => pick(dice, ['flag', 'odd']),
        () => ['position', pick(dice, ['word', 'odd'])],
      ])()
    const next = () => whole(depth - 1)
    return pick(dice, [
      ...times(2, () => () => ['add', ...times(1 + dice(3), next)]),
      () => ['sub', next(), next()],
      () => ['mul', small(), next()],
      () => ['mul', next(), next()],
      () => ((own) => ['mul', own, own])(next()),
      () => [pick(dice, ['min', 'max']), ...times(1 + dice(3), next)],
      () => [pick(dice, ['neg', 'abs']), next()],
      () => [pick(dice, ['div', 'mod']), next(), dice(2) ? 2 + dice(2) : next()],
      () => ['if', condition(depth - 1), next(), next()],
      () => ['element', dice(2) ? next() : ['position', 'word'], times(3 + dice(3), dice(2) ? small : next)],
      () => condition(depth - 1),
    ])()
  }
  const number = (depth) =>
    pick(dice, [
      ...times(4, () => () => whole(depth)),
      () => [pick(dice, ['add', 'max', 'mul']), whole(depth - 1), pick(dice, [0.5, -0.1, 'price'])],
    ])()
  function condition(depth) {
    if (depth === 0 || dice(8) === 0)
      return pick(dice, [
        () => 'flag',
        () => ['is', 'word', ...some(dice, ['red', 'green', 'blue'], 1 + dice(2))],
        () => [pick(dice, ['le', 'ge', 'ne']), leaf(pick(dice, ['x', 'y', 'z'])), small()],
      ])()
    const next = () => condition(depth - 1)
    return pick(dice, [
      ...times(4, () => () => [
        pick(dice, ['eq', 'ne', 'lt', 'le', 'le', 'gt', 'ge']),
        number(depth),
        whole(depth - 1),
      ]),
      () => [pick(dice, ['and', 'or', 'or']), ...times(1 + dice(3), next)],
      () => ['not', next()],
      () => ['imp', next(), next()],
    ])()
  }
  const tasks = () => ({
    type: 'no-overlap',
    tasks: some(dice, ['x', 'y', 'z'], 2 + dice(2)).map((name) => ({
      start: dice(4) ? leaf(name) : number(1),
      duration: dice(3) ? dice(4) : whole(1),
      ...(dice(3) === 0 && { present: condition(0) }),
    })),
  })
  const holds = () => ({ type: 'holds', condition: condition(1 + dice(2)) })
  const equation = () => ({ type: 'holds', condition: ['eq', leaf('x'), ['add', leaf('y'), dice(3) - 1]] })
  const constraint = () =>
    pick(dice, [
      holds,
      holds,
      holds,
      holds,
      tasks,
      equation,
      () => ({ type: 'if-then', if: dice(2) ? holds() : tasks(), then: dice(2) ? holds() : tasks() }),
    ])()
  return { number, whole, condition, constraints: () => times(dice(4), constraint) }
}

const OTHERS = [
  variable('flag', [false, true]),
  variable('word', ['red', 'green', 'blue']),
  variable('odd', [3, -1]),
  { name: 'price', from: 0.25, to: 0.5, step: 0.25 },
]

const rangesFor = (dice) =>
  ['x', 'y', 'z'].map((name) => ((from) => range(name, from, from + 1 + dice(4)))(dice(5) - 3))

/** The variables that nothing uses are left out, since each only multiplies the ties. */
function modelOf(algebra, ranges, factors, constraints) {
  const text = JSON.stringify([factors, constraints])
  return createModel({
    algebra,
    variables: [...ranges, ...OTHERS.filter(({ name }) => text.includes(`"${name}"`))],
    factors,
    constraints,
  })
}

/** @param factorsOf Is given the makers of expressions. */
export function expressionModel(dice, algebra, factorsOf) {
  const [ranges, makers] = [rangesFor(dice), expressionsOver(dice)]
  return modelOf(algebra, ranges, factorsOf(makers), makers.constraints())
}

/** The model that the same dice give, with each of its ranges stretched and moved: a value v becomes `shift + scale * v`. */
export function stretchedModel(dice, algebra, factorsOf, scale, shift) {
  const ranges = rangesFor(dice)
  const stepsOf = ({ name, from }) => ['sub', name, shift + scale * from]
  const own = (name) => ranges.find((each) => each.name === name)
  const makers = expressionsOver(dice, (name) => ['add', ['div', stepsOf(own(name)), scale], own(name).from])
  const factors = factorsOf(makers)
  const onGrid = ranges.map((each) => ({
    type: 'holds',
    condition: ['eq', ['mod', stepsOf(each), scale], 0],
  }))
  const wide = ranges.map(({ name, from, to }) => range(name, shift + scale * from, shift + scale * to))
  return modelOf(algebra, wide, factors, [...makers.constraints(), ...onGrid])
}

/** A few tasks with precedences, a machine and a choice. Its times are `shift` and multiples of `scale`. */
export function shopModel(dice, algebra, scale = 1, shift = 0) {
  const horizon = 5 + dice(3)
  const starts = ['p', 'q', 'r', 's'].map((name) => range(name, shift, shift + scale * horizon))
  const way = variable('way', [0, 1])
  const tasks = starts.map(({ name }) => {
    const length = () => scale * (1 + dice(3))
    return {
      start: name,
      duration: dice(4) ? length() : ['element', 'way', [length(), length()]],
      ...(dice(5) === 0 && { present: 'way' }),
    }
  })
  const endOf = ({ start, duration }) => ['add', start, duration]
  const before = () => (([a, b]) => ['le', endOf(a), b.start])(some(dice, tasks, 2))
  const conditions = Array.from({ length: 1 + dice(3) }, () =>
    pick(dice, [before, () => ['or', before(), before()], () => ['imp', 'way', before()]])(),
  )
  const costs = [
    ['sub', ['max', ...tasks.map(endOf)], shift],
    ['add', ...tasks.map(({ start }) => ['mul', dice(5) - 1, ['sub', start, shift]])],
  ]
  return createModel({
    algebra,
    variables: [...starts, way],
    factors: some(dice, costs, 1 + dice(2)).map((cost) => ({ type: 'expression', cost })),
    constraints: [
      { type: 'no-overlap', tasks: some(dice, tasks, 3) },
      ...conditions.map((condition) => ({ type: 'holds', condition })),
    ],
  })
}

/** Tasks on one machine, written a pair and a case at a time, as presolve is to put together again. */
export function pairwiseShopModel(dice, algebra) {
  const horizon = 4 + dice(2)
  const ways = ['u', 'v'].map((name) => variable(name, ['slow', 'quick', 'away']))
  const tasks = ['p', 'q', 'r', 's'].map((start, at) => ({
    start,
    duration: 1 + dice(2),
    present: at < 2 && dice(3) ? ['is', ways[at].name, 'slow', ...(dice(2) ? ['quick'] : [])] : 1,
  }))
  const holds = (condition) => ({ type: 'holds', condition })
  const before = (a, b, lag = a.duration) => ['le', ['add', a.start, lag], b.start]
  const apart = (a, b) =>
    pick(dice, [
      () => ({ type: 'no-overlap', scope: [a.start, b.start], durations: [a.duration, b.duration] }),
      () => holds(['or', before(a, b), before(b, a)]),
    ])()
  const pairs = tasks.flatMap((b, j) =>
    tasks.slice(0, j).map((a) => {
      if (dice(7) === 0) return holds(before(a, b, a.duration - dice(2)))
      return { type: 'if-then', if: holds(['and', a.present, b.present]), then: apart(a, b) }
    }),
  )
  const ends = tasks.map(({ start, duration }) => ['add', start, duration - Number(dice(8) === 0)])
  const cases = ways[0].values.map((value) =>
    holds(['imp', ['is', 'u', value], [pick(dice, ['le', 'ge']), ['sub', 'p', 's'], dice(7) - 3]]),
  )
  const fees = ways.map(({ name }) => ['element', ['position', name], [0, dice(3), dice(4)]])
  return createModel({
    algebra,
    variables: [...tasks.map(({ start }) => range(start, 0, horizon)), ...ways],
    factors: [['max', ...ends], ...fees].map((cost) => ({ type: 'expression', cost })),
    constraints: [...pairs, ...(dice(2) ? cases : [])],
  })
}

/** More optional tasks than fit, each with a prize. */
export function crowdedShopModel(dice, algebra) {
  const names = ['p', 'q', 'r', 's']
  const flags = ['a', 'b', 'c'].map((name) => variable(name, [0, 1]))
  const tasks = names.map((start, at) => ({
    start,
    duration: dice(4) ? 2 : ['add', 2, pick(dice, flags).name],
    present: flags[at]?.name ?? 1,
  }))
  return createModel({
    algebra,
    variables: [...names.map((name) => range(name, dice(2), 4 + dice(2))), ...flags],
    factors: flags.map(({ name }) => ({ type: 'expression', cost: ['mul', -1 - dice(5), name] })),
    constraints: [{ type: 'no-overlap', tasks }],
  })
}

/** Products and maxima of ranges that are too wide to be taken a value at a time. */
export function productModel(dice, algebra) {
  const ranges = ['x', 'y'].map((name) =>
    ((from) => range(name, from, from + 15 + dice(6)))(pick(dice, [-22, -9, 0, 2])),
  )
  const name = () => pick(dice, ['x', 'y'])
  const product = () => ['mul', ['add', 'x', dice(3)], name()]
  const distance = () => ['abs', ['add', 'x', ['mul', 2, 'y'], dice(9) - 4.5]]
  const term = () =>
    pick(dice, [product, product, distance, () => ['max', product(), ['mul', 7, name()], 'y']])()
  return createModel({
    algebra,
    variables: ranges,
    factors: [term(), name()].map((own) => ({ type: 'expression', cost: ['mul', dice(7) - 3, own] })),
    constraints: [{ type: 'holds', condition: [pick(dice, ['le', 'ge']), term(), 10 * dice(9) - 20] }],
  })
}
