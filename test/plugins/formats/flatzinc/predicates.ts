// What each predicate means, by plain evaluation. A signature has a letter for each argument: `i` an integer, `b` a Boolean,
// `n` a fixed integer and `s` a fixed set. A capital is an array of those.

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0)
const dot = (a, b) => sum(a.map((own, at) => own * b[at]))
const differ = (items) => new Set(items).size === items.length
const everyPair = (items, holds) => items.every((_, a) => items.every((__, b) => a >= b || holds(a, b)))

const ORDERS = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  le: (a, b) => a <= b,
  lt: (a, b) => a < b,
  ge: (a, b) => a >= b,
  gt: (a, b) => a > b,
}

const CONNECTIVES = {
  bool_and: ['bb', (a, b) => a && b],
  bool_or: ['bb', (a, b) => a || b],
  bool_xor: ['bb', (a, b) => a !== b],
  array_bool_and: ['B', (all) => all.every(Boolean)],
  array_bool_or: ['B', (all) => all.some(Boolean)],
  array_bool_xor: ['B', (all) => sum(all) % 2 === 1],
}

const RELATIONS = Object.entries({
  ...Object.fromEntries(
    Object.entries(ORDERS).flatMap(([name, holds]) => [
      [`int_${name}`, ['ii', holds]],
      [`bool_${name}`, ['bb', holds]],
      [`int_lin_${name}`, ['NIn', (a, b, c) => holds(dot(a, b), c)]],
      [`bool_lin_${name}`, ['NBi', (a, b, c) => holds(dot(a, b), c)]],
    ]),
  ),
  ...CONNECTIVES,
  set_in: ['is', (x, set) => set.includes(x)],
  bool_not: ['bb', (a, b) => a !== b],
  bool_clause: ['BB', (a, b) => a.includes(1) || b.includes(0)],
})

const reified = (name, [signature, holds], link) => [
  name,
  `${signature}b`,
  (...args) => link(args.at(-1), Number(Boolean(holds(...args.slice(0, -1))))),
]

const element = (index, items, result) => items[index - 1] === result
const power = (x, y, z) => (y >= 0 ? x ** y === z : x !== 0 && Math.trunc(1 / x ** -y) === z)
const apart = (s, d) => (a, b) => s[a] + d[a] <= s[b] || s[b] + d[b] <= s[a]

function isRound(next, first, visitsAll) {
  const stops = next.map((own) => own - first)
  const visited = [...stops.keys()].filter((at) => stops[at] !== at)
  const seen = new Set()
  for (let at = visited[0]; at in stops && !seen.has(at); at = stops[at]) seen.add(at)
  const isPermutation = differ(stops) && stops.every((own) => own in stops)
  return isPermutation && seen.size === visited.length && (!visitsAll || visited.length === stops.length)
}

const TIMES = Array.from({ length: 24 }, (_, at) => at - 8)

export const PREDICATES = [
  ...RELATIONS.flatMap(([name, meaning]) => [
    [name, ...meaning],
    reified(`${name}_reif`, meaning, ORDERS.eq),
    reified(`${name}_imp`, meaning, ORDERS.le),
  ]),
  ...Object.entries(CONNECTIVES).map(([name, meaning]) => reified(name, meaning, ORDERS.eq)),
  ['int_plus', 'iii', (a, b, c) => a + b === c],
  ['int_minus', 'iii', (a, b, c) => a - b === c],
  ['int_times', 'iii', (a, b, c) => a * b === c],
  ['int_div', 'iii', (a, b, c) => b !== 0 && Math.trunc(a / b) === c],
  ['int_mod', 'iii', (a, b, c) => b !== 0 && a % b === c],
  ['int_min', 'iii', (a, b, c) => Math.min(a, b) === c],
  ['int_max', 'iii', (a, b, c) => Math.max(a, b) === c],
  ['int_pow', 'iii', power],
  ['int_pow_fixed', 'ini', power],
  ['int_abs', 'ii', (a, b) => Math.abs(a) === b],
  ['int_negate', 'ii', (a, b) => a + b === 0],
  ['bool2int', 'bi', ORDERS.eq],
  ['array_int_maximum', 'iI', (m, all) => Math.max(...all) === m],
  ['array_int_minimum', 'iI', (m, all) => Math.min(...all) === m],
  ['array_int_element', 'iNi', element],
  ['array_bool_element', 'iBb', element],
  ['array_var_int_element', 'iIi', element],
  ['array_var_bool_element', 'iBb', element],
  ['fzn_all_different_int', 'I', differ],
  ['fzn_disjunctive_strict', 'II', (s, d) => d.every((own) => own >= 0) && everyPair(s, apart(s, d))],
  [
    'fzn_disjunctive',
    'II',
    (s, d) => d.every((own) => own >= 0) && everyPair(s, (a, b) => !d[a] || !d[b] || apart(s, d)(a, b)),
  ],
  [
    'fzn_cumulative',
    'IIIi',
    (s, d, r, b) =>
      s.length === 0 ||
      TIMES.every(
        (t) =>
          dot(
            r,
            s.map((own, at) => Number(own <= t && t < own + d[at])),
          ) <= b,
      ),
  ],
  ['flat_circuit', 'In', (next, first) => isRound(next, first, true)],
  ['flat_subcircuit', 'In', (next, first) => isRound(next, first, false)],
  [
    'flat_inverse',
    'InIn',
    (f, a, g, b) =>
      f.every((own, at) => g[own - b] === at + a) && g.every((own, at) => f[own - a] === at + b),
  ],
  // `T` is six rows, and `M` the moves of two states on two symbols.
  [
    'flat_table',
    'IT',
    (x, cells) =>
      x.length === 0 ||
      cells.some((_, at) => at % x.length === 0 && x.every((own, k) => cells[at + k] === own)),
  ],
  [
    'flat_regular',
    'I22M1s',
    (word, _, symbols, moves, start, ends) => {
      const last = word.reduce(
        (state, own) =>
          state > 0 && own >= 1 && own <= symbols ? moves[(state - 1) * symbols + own - 1] : 0,
        start,
      )
      return last > 0 && ends.includes(last)
    },
  ],
]
