// Random problems around one keyword function, in both formats, with a plain statement of what it costs.
import { pick, some } from '../../solvers/suite/dice.js'

const TOP = 60

const range = (count) => [...Array(count).keys()]
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0)
const uses = (values, value) => values.filter((each) => each === value).length
const halves = (values) => [values.slice(0, values.length / 2), values.slice(values.length / 2)]

/** Every list with an item from each choice, the last changing fastest. */
const product = (choices) =>
  choices.reduce((lists, choice) => lists.flatMap((list) => choice.map((item) => [...list, item])), [[]])

// A parameter is a word, a cost, a variable or a list, which .wcsp mostly starts with its length.
const money = (units) => ({ units })
const variable = (index) => ({ index })
const uncounted = (items) => ({ items })
const wcspOnly = (word) => ({ word })

const GAPS = {
  '==': (a, b) => Math.abs(a - b),
  '!=': (a, b) => (a === b ? 1 : 0),
  '<=': (a, b) => Math.max(0, a - b),
  '<': (a, b) => Math.max(0, a - b + 1),
  '>=': (a, b) => Math.max(0, b - a),
  '>': (a, b) => Math.max(0, b - a + 1),
}
const METRICS = { hard: (gap) => (gap > 0 ? 1 : 0), lin: (gap) => gap, quad: (gap) => gap ** 2 }

const someCost = (dice) => pick(dice, [0, 1, 2, 3, 7, 12, TOP, TOP + 9])

function penalty(dice, metrics = Object.keys(METRICS)) {
  const [metric, cost] = [pick(dice, metrics), someCost(dice)]
  return { head: { metric, cost: money(cost) }, charge: (gap) => cost * METRICS[metric](gap) }
}

const compared = (measure, reach) => (dice) => {
  const [{ head, charge }, comparator, to] = [penalty(dice), pick(dice, Object.keys(GAPS)), dice(reach)]
  return {
    parameters: { ...head, comparator, to },
    price: (values) => charge(GAPS[comparator](measure(values), to)),
  }
}

function overlaps(values) {
  const [xs, ys] = halves(values)
  return xs.filter((x, i) => x !== 0 && x === ys[i]).length
}

const same =
  (isBounded) =>
  (dice, { sizes, scope }) => {
    const { head, charge } = penalty(dice)
    const known = range(Math.max(...scope.map((x) => sizes[x])))
    const bounds = some(dice, known, isBounded ? 2 : 0)
      .map((value) => [value, dice(2)])
      .map(([value, least]) => [value, least, least + dice(2)])
    function price(values) {
      const [xs, ys] = halves(values)
      const unequal = known.map((value) => Math.abs(uses(xs, value) - uses(ys, value)))
      const outside = [xs, ys].flatMap((half) =>
        bounds.map(([value, least, most]) =>
          Math.max(0, least - uses(half, value), uses(half, value) - most),
        ),
      )
      return sum([...unequal, ...outside].map(charge))
    }
    return { parameters: { ...head, ...(isBounded && { bounds: bounds.map(uncounted) }) }, price }
  }

function ssame(dice, { scope }) {
  const cost = someCost(dice)
  const lists = halves(some(dice, range(scope.length), scope.length))
  const [vars1, vars2] = lists.map((list) => uncounted(list.map((at) => variable(scope[at]))))
  function price(values) {
    const [unmatched, ys] = lists.map((list) => list.map((at) => values[at]))
    for (const y of ys) if (unmatched.includes(y)) unmatched.splice(unmatched.indexOf(y), 1)
    return cost * unmatched.length
  }
  const length = wcspOnly(scope.length / 2)
  return { parameters: { cost: money(cost), first: length, second: length, vars1, vars2 }, price }
}

function automaton(dice, weight) {
  const states = range(1 + dice(3))
  const [starts, ends] = [1 + Number(dice(4) === 0), 1 + dice(2)].map((count) =>
    some(dice, states, count).map((state) => [state, weight()]),
  )
  const branching = dice(3) === 0 ? [0, 1, 2] : [0, 1, 1, 1]
  const transitions = product([states, range(3)]).flatMap(([from, value]) =>
    some(dice, states, pick(dice, branching)).map((to) => [from, value, to, weight()]),
  )
  /** The accepted words of a length, each with the weight of a path that reads it. */
  function accepted(length) {
    let paths = starts.map(([state, total]) => ({ state, total, word: [] }))
    for (let step = 0; step < length; step++) {
      const longer = paths.flatMap(({ state, total, word }) =>
        transitions
          .filter(([from]) => from === state)
          .map(([, value, to, more]) => ({ state: to, total: total + more, word: [...word, value] })),
      )
      paths = [...new Map(longer.map((path) => [JSON.stringify(path), path])).values()]
    }
    return paths.flatMap(({ state, total, word }) =>
      ends.filter(([end]) => end === state).map(([, more]) => ({ word, total: total + more })),
    )
  }
  return { lists: { starts, ends, transitions }, count: states.length, accepted }
}

const least = (numbers) => numbers.reduce((a, b) => Math.min(a, b), Infinity)

function wregular(dice, { scope, hasGains }) {
  const weights = pick(dice, [
    [0],
    [0, 0, 0, TOP],
    [0, 2, 4, 6],
    [0, 1, 5, TOP],
    hasGains ? [-9, -1, 3, TOP] : [3],
  ])
  const { lists, count, accepted } = automaton(dice, () => pick(dice, weights))
  const rows = Object.entries(lists).map(([name, list]) => [
    name,
    list.map((row) => uncounted(row.with(-1, money(row.at(-1))))),
  ])
  const paths = accepted(scope.length)
  return {
    parameters: { nb_states: count, ...Object.fromEntries(rows) },
    price: (values) => least(paths.filter(({ word }) => `${word}` === `${values}`).map(({ total }) => total)),
  }
}

const hamming = (a, b) => a.filter((value, i) => value !== b[i]).length

function levenshtein(a, b) {
  let row = range(b.length + 1)
  for (const x of a) {
    const next = [row[0] + 1]
    b.forEach((y, j) => next.push(Math.min(row[j] + Number(x !== y), row[j + 1] + 1, next[j] + 1)))
    row = next
  }
  return row[b.length]
}

const sregular =
  (metric) =>
  (dice, { scope: { length } }) => {
    const cost = someCost(dice)
    const { lists, count, accepted } = automaton(dice, () => 0)
    // Some word has under `count` values, and is at most this many edits away; a longer word is further.
    const lengths = metric === 'var' ? [length] : range(length + Math.max(length, count) + 1)
    const words = lengths.flatMap(accepted).map(({ word }) => word)
    const distance = metric === 'var' ? hamming : levenshtein
    const [starts, ends] = [lists.starts, lists.ends].map((list) => list.map(([state]) => state))
    const transitions = lists.transitions.map((row) => uncounted(row.slice(0, 3)))
    return {
      parameters: { metric, cost: money(cost), nb_states: count, starts, ends, transitions },
      price: (values) => least(words.map((word) => cost * distance(values, word))),
    }
  }

function diverse(dice, { sizes, scope }) {
  const [distance, other] = [dice(scope.length + 2), scope.map((x) => dice(sizes[x]))]
  return {
    parameters: { distance, values: uncounted(other) },
    price: (values) => (hamming(values, other) >= distance ? 0 : Infinity),
  }
}

function maximum(dice, { sizes, scope }) {
  const fallback = someCost(dice)
  const listed = [...scope, ...scope].map((x) => [x, dice(sizes[x]), someCost(dice)])
  const costOf = (value, at) => listed.findLast(([x, a]) => x === scope[at] && a === value)?.[2] ?? fallback
  const tuples = listed.map(([x, value, cost]) => uncounted([variable(x), value, money(cost)]))
  return {
    parameters: { defaultcost: money(fallback), tuples },
    price: (values) => Math.max(...values.map(costOf)),
  }
}

const FUNCTIONS = {
  wsum: compared(sum, 8),
  wvarsum(dice) {
    const [{ head, charge }, comparator] = [penalty(dice), pick(dice, Object.keys(GAPS))]
    const price = (values) => charge(GAPS[comparator](sum(values.slice(0, -1)), values.at(-1)))
    return { parameters: { ...head, comparator }, price }
  },
  wvaramong(dice) {
    const [{ head, charge }, counted] = [penalty(dice, ['hard']), some(dice, range(4), 1 + dice(2))]
    const count = (values) => values.filter((value) => counted.includes(value)).length
    const price = (values) => charge(Math.abs(count(values.slice(0, -1)) - values.at(-1)))
    return { parameters: { ...head, values: counted }, price }
  },
  woverlap: compared(overlaps, 4),
  wsame: same(false),
  wsamegcc: same(true),
  ssame,
  wregular,
  'sregular var': sregular('var'),
  'sregular edit': sregular('edit'),
  sregulardp: sregular('var'),
  wdiverse: diverse,
  whdiverse: diverse,
  wtdiverse: diverse,
  max: maximum,
  smaxdp: maximum,
}

export const KINDS = Object.keys(FUNCTIONS)

function wcspWords(parameter) {
  if (Array.isArray(parameter)) return [parameter.length, ...parameter.flatMap(wcspWords)]
  return (
    parameter.items?.flatMap(wcspWords) ?? [parameter.units ?? parameter.index ?? parameter.word ?? parameter]
  )
}

function wcspText({ keyword, sizes, scope, unary, parameters }) {
  const tables = unary.map(
    (costs, x) => `1 ${x} 0 ${costs.length} ${costs.map((c, a) => `${a} ${c}`).join(' ')}`,
  )
  const global = [scope.length, ...scope, -1, keyword, ...Object.values(parameters).flatMap(wcspWords)]
  const header = `p ${sizes.length} ${Math.max(...sizes)} ${sizes.length + 1} ${TOP}`
  return [header, sizes.join(' '), global.join(' '), ...tables, ''].join('\n')
}

function cfnText({ keyword, sizes, scope, unary, parameters }, dice, amount, sign) {
  function text(parameter) {
    const items = Array.isArray(parameter) ? parameter : parameter.items
    if (items) return `[${items.map(text).join(' ')}]`
    if (parameter.units !== undefined) return amount(parameter.units).toFixed(1)
    return parameter.index === undefined ? parameter : pick(dice, ['', 'x']) + parameter.index
  }
  // Names in one order, in several, or none: a value is its position whatever it is called.
  const naming = dice(3)
  const names = (size) => (naming === 0 ? [...'abc'].slice(0, size) : some(dice, [...'abc'], size))
  const domain = (size) => (naming === 2 || dice(4) === 0 ? size : text(names(size)))
  const fields = Object.entries(parameters).filter(([, { word }]) => word === undefined)
  const params = fields.map(([name, parameter]) => `${name}: ${text(parameter)}`).join(' ')
  return `{problem: {name: p, mustbe: ${sign > 0 ? '<' : '>'}${text(money(TOP))}}
variables: {${sizes.map((size, x) => `x${x}: ${domain(size)}`).join(' ')}}
functions: {f: {scope: ${text(scope)} type: ${keyword} params: {${params}}}
${unary.map((costs, x) => `u${x}: {scope: [${x}] costs: ${text(costs.map(money))}}`).join('\n')}}}\n`
}

/**
 * A file, the value of each assignment in turn (null if forbidden), and the best of those.
 * @param plain Keeps to what toulbar2 takes: distinct variables, minimisation, and no gains in tables.
 */
export function keywordProblem(dice, kind, format, plain = false) {
  const sizes = range(5).map(() => (dice(6) === 0 && !plain ? 1 : 2 + dice(2)))
  const isEven = /same|overlap/.test(kind)
  const arity = kind === 'sregular edit' ? 1 + dice(3) : isEven ? pick(dice, [2, 4, 4]) : 1 + dice(5)
  const scope = !plain && dice(4) === 0 ? range(arity).map(() => dice(5)) : some(dice, range(5), arity)
  const isCfn = format === 'cfn'
  const floor = isCfn && !plain && dice(2) === 0 ? -8 : 0
  const unary = sizes.map((size) => range(size).map(() => floor + dice(9)))
  const { parameters, price } = FUNCTIONS[kind](dice, { sizes, scope, hasGains: isCfn })
  const sign = isCfn && !plain && dice(3) === 0 ? -1 : 1
  const amount = (units) => (isCfn ? (sign * units) / 10 + 0 : units)
  const totals = product(sizes.map(range)).map(
    (tuple) => price(scope.map((x) => tuple[x])) + sum(tuple.map((value, x) => unary[x][value])),
  )
  const valueOf = (total) => (total < TOP ? amount(total) : null)
  const parts = { keyword: kind.split(' ')[0], sizes, scope, unary, parameters }
  const text = isCfn ? cfnText(parts, dice, amount, sign) : wcspText(parts)
  return { text, values: totals.map(valueOf), optimum: valueOf(least(totals)) }
}
