// Small models, each with its variables `x` and a `cost`. They are solved for all solutions, and for the least cost.

const over = (count, domain, constraints, cost = 'sum(i in index_set(x))(i * i * x[i])') =>
  `array[1..${count}] of var ${domain}: x;\n${constraints}\nvar int: cost = ${cost};`

const tasks = 'array[1..4] of int: d = [2, 1, 3, 2];'

export const MODELS = {
  'all_different and inverse': over(
    5,
    '1..5',
    'array[1..5] of var 1..5: y; constraint inverse(x, y) /\\ all_different([x[i] + i | i in 1..5]) /\\ y[1] < y[5];',
  ),
  'inverse on other index sets': over(
    3,
    '-1..1',
    'array[-1..1] of var 1..3: y; constraint inverse(x, y) /\\ y[0] != 2;',
  ),
  alldifferent_except_0: over(4, '0..3', 'constraint alldifferent_except_0(x) /\\ sum(x) >= 4;'),
  circuit: over(5, '1..5', 'constraint circuit(x) /\\ x[2] != 4;'),
  'circuit from 0':
    'array[0..4] of var 0..4: x; constraint circuit(x); var int: cost = sum(i in 0..4)(abs(x[i] - i) * i);',
  subcircuit: over(4, '1..4', 'constraint subcircuit(x) /\\ x[1] != 1;'),
  cumulative: over(
    4,
    '0..4',
    `${tasks} var 2..3: room; constraint cumulative(x, d, [2, 1, 1, room - 1], room);`,
  ),
  'cumulative with optional tasks': `array[1..3] of var opt 0..2: x; constraint cumulative(x, [2, 2, 1], [1, 2, 1], 2) /\\ occurs(x[1]);
    var int: cost = sum(i in 1..3)(if occurs(x[i]) then deopt(x[i]) else 3 endif);`,
  disjunctive: over(3, '0..3', 'var 0..2: short; constraint disjunctive(x, [2, short, 1]);'),
  disjunctive_strict: over(3, '0..3', 'var 0..1: short; constraint disjunctive_strict(x, [2, short, 0]);'),
  diffn: over(3, '0..2', 'array[1..3] of var 0..1: y; constraint diffn(x, y, [2, 1, 2], [1, 2, 1]);'),
  table: over(
    4,
    '1..3',
    'constraint forall(i in 1..3)(table([x[i], x[i + 1]], [|1, 2|2, 3|2, 1|3, 3|3, 7|]));',
  ),
  'table of Booleans': over(
    3,
    'bool',
    'constraint table(x, [|true, false, true|false, false, true|true, true, false|]);',
  ),
  regular: over(6, '1..2', 'constraint regular(x, 3, 2, [|1, 2|1, 3|1, 0|], 1, {1, 3});'),
  'regular expression': over(5, '1..3', 'constraint regular(x, "1* (2 3)+ 1*");'),
  global_cardinality: over(
    5,
    '1..3',
    'array[1..2] of var 1..2: counts; constraint global_cardinality(x, [1, 3], counts) /\\ increasing(counts);',
  ),
  bin_packing_load: over(
    5,
    '1..3',
    'array[1..3] of var 0..6: load; constraint bin_packing_load(load, x, [4, 3, 3, 2, 1]) /\\ decreasing(load);',
  ),
  knapsack: over(
    3,
    '0..2',
    'var 0..9: weight; var 5..30: worth; constraint knapsack([2, 3, 4], [3, 5, 6], x, weight, worth);',
    'weight - 2 * worth',
  ),
  'lex_less and value_precede_chain': over(
    6,
    '1..3',
    'constraint lex_less(x[1..3], x[4..6]) /\\ value_precede_chain([1, 2, 3], x);',
  ),
  'nvalue, among and count': over(
    5,
    '1..4',
    'constraint nvalue(x) = 2 /\\ among(2, x, {1, 4}) /\\ count(x, 2) <= 2;',
  ),
  'sort and arg_max': over(4, '1..3', 'constraint sort(x)[2] = 2 /\\ arg_max(x) = 3;'),
  'sliding_sum and member': over(6, '0..2', 'constraint sliding_sum(2, 3, 3, x) /\\ member(x, 2);'),
  network_flow: over(4, '0..3', 'constraint network_flow([|1, 2|1, 3|2, 3|3, 2|], [3, -1, -2], x);'),
  'reified globals': over(
    4,
    '1..4',
    'constraint all_different(x) xor (all_equal(x[1..2]) \\/ table([x[3], x[4]], [|1, 2|4, 4|]));',
  ),
  'division, powers and elements': over(
    3,
    '-3..3',
    'constraint x[1] div x[2] + x[1] mod 2 < pow(x[3], 2) - 3 /\\ [2, -1, 0][abs(x[3])] != x[1];',
    'x[1] * x[2] - max(x)',
  ),
  sets: 'var set of 1..4: x; var set of 1..4: y; constraint card(x) = 2 /\\ disjoint(x, y) /\\ 3 in x union y; var int: cost = sum(i in 1..4)(i * (i in x)) - card(y);',
  partition_set:
    'array[1..2] of var set of 1..4: x; constraint partition_set(x, 1..4) /\\ card(x[1]) > 0; var int: cost = card(x[1]) - 2 * (4 in x[2]);',
}
