import { describe, expect, it } from 'vitest'
import { explain, readModel, solve, writeModel } from '../../../../index.js'

const read = (text) => readModel(text, { format: 'fzn' })
const modelOf = (text) => read(text).right.model
const assignmentsOf = (text, options) =>
  solve(modelOf(text), options).solutions.map(({ assignment }) => assignment)
const valuesOf = (text) => solve(modelOf(text)).solutions.map(({ value }) => value)

describe('a file', () => {
  it('shows its outputs under their own names, with aliases, constants and any index sets', () => {
    const text = `% a comment; with "marks"
      predicate unused(array [int] of var int: x);
      set of int: odd = {1, 3, 5};
      array [1..2] of int: steps = [0x10, -0o7];
      var 0..9: a; var bool: b; var 2..3: c :: output_var = a; var int: d :: output_var = 7;
      array [1..4] of var int: grid :: output_array([0..1, -1..0]) = [a, 5, a, d];
      array [1..1] of var bool: flags :: output_array([1..1]) = [b];
      array [1..0] of var int: none :: output_array([1..0]) = [];
      constraint set_in(grid[1], odd) :: domain;
      constraint int_lt_reif(steps[2], steps[1], b);
      solve :: restart_geometric(1.5, 100) :: mzn_note("a \\"b\\"") satisfy;`
    const expected = {
      c: 3,
      d: 7,
      'grid[0,-1]': 3,
      'grid[0,0]': 5,
      'grid[1,-1]': 3,
      'grid[1,0]': 7,
      'flags[1]': true,
    }
    for (const saved of [text, `\uFEFF${text.replaceAll('\n', '\r\n')}`, text.replaceAll('\n', '\r')])
      expect(assignmentsOf(saved, { task: 'all' })).toEqual([expected])
  })

  it.each(['var 1..0: x;', 'var 1..2: x = 3;', 'var {}: x;', 'var 1..2: y; var 3..4: x = y;'])(
    'with %s is infeasible',
    (text) => expect(solve(modelOf(`${text} solve satisfy;`)).status).toBe('infeasible'),
  )

  it.each([
    ['var 0.0..1.0: x;', 'line 1: the variable "x" is a float'],
    ['var 1..2: x;\nvar float: y;', 'line 2: the variable "y" is a float'],
    ['constraint float_le(1.0, 2.0);', 'the predicate "float_le" is on floats'],
    ['var set of 1..3: s;', '"s" is a set; flatten the model with `minizinc --solver prefsolve`'],
    ['constraint gecode_circuit(1, []);', '"gecode_circuit" is not one that prefsolve has'],
    ['\nconstraint int_le(x, 1);', 'line 2: "x" is not declared'],
    ['var 1..2: x; var 1..2: x;', '"x" is declared twice'],
    ['var 1..2: x; constraint int_le(x);', 'int_le: expected 2 arguments, got 1'],
    ['var 1..2: x; constraint bool_not(x, true);', 'bool_not: expected a Boolean as argument 1'],
    ['var 1..2: x; constraint int_lin_le([1, 2], [x], 1);', 'expected 1 items in argument 1, got 2'],
    ['var 1..9007199254740993: x;', 'is past 2^53'],
    ['array [1..2] of var int: x = [1];', 'expected an array of 2 items for "x"'],
    ['var 1..2: x\nvar 1..2: y;', 'line 2: expected ";", got "var"'],
    ['var 1..2: x; solve :: prefer_pareto([x]) minimize x; %', 'write "satisfy" for "minimize"'],
  ])('with %j is refused', (text, message) =>
    expect(read(`${text} solve satisfy;`).left.message).toContain(message),
  )

  it('that is cut off is refused', () =>
    expect(read('var 1..2: x;').left.message).toContain('expected a "solve" item'))

  it('may define a variable through a chain of any length', () => {
    const links = Array.from({ length: 3000 }, (_, at) => at)
    const text = [
      'var 0..1: x0; var 0..1: step;',
      ...links.map((at) => `var int: x${at + 1};`),
      ...links.toReversed().map((at) => `constraint int_plus(x${at}, step, x${at + 1});`),
      'solve maximize x3000;',
    ]
    expect(valuesOf(text.join('\n'))).toEqual([3001])
  })
})

describe('a preference', () => {
  const shares = (annotation) => `var 0..6: a :: output_var; var 0..6: b :: output_var; var bool: big;
    constraint int_lin_le([-1, -2], [a, b], -6); constraint int_le_reif(5, a, big); solve :: ${annotation} satisfy;`

  it.each([
    [
      'prefer_pareto([a, b])',
      [
        [0, 3],
        [2, 2],
        [4, 1],
        [6, 0],
      ],
    ],
    ['prefer_lexicographic([b, a])', [[0, 6]]],
    ['prefer_leximin([a, b])', [[2, 2]]],
    [
      'prefer_lorenz([a, b])',
      [
        [0, 3],
        [2, 2],
      ],
    ],
    ['goal_hierarchy([sat_goal(big), int_max_goal(b), min_goal(a)])', [[1, 6, 5]]],
    ['prefer_pareto([a, a, 1])', [[0, 0, 1]]],
    ['prefer_lorenz([b])', [0]],
  ])('%s', (annotation, values) => expect(valuesOf(shares(annotation))).toEqual(values))
})

describe('an integer without bounds', () => {
  const solved = (text, options) =>
    solve(modelOf(`var int: x :: output_var; var int: y :: output_var; ${text}`), options)

  it('is no hindrance to a solution', () => {
    const { status, solutions } = solved('constraint int_lin_eq([3, 5], [x, y], 100000001); solve satisfy;')
    expect([status, 3 * solutions[0].assignment.x + 5 * solutions[0].assignment.y]).toEqual([
      'optimal',
      100000001,
    ])
  })

  it('is bounded by the first solution, where that bounds it', () => {
    const text = `var int: end; var bool: p; var bool: q;
      constraint int_le(0, x); constraint int_le(0, y);
      constraint int_lin_le_reif([1, -1], [x, y], -3000, p); constraint int_lin_le_reif([1, -1], [y, x], -5000, q);
      constraint bool_clause([p, q], []);
      constraint int_lin_le([1, -1], [x, end], -3000); constraint int_lin_le([1, -1], [y, end], -5000);
      solve minimize end;`
    expect(solved(text)).toMatchObject({ status: 'optimal', solutions: [{ value: 8000 }], warnings: [] })
  })

  it('is bounded by a first solution of a power that overflows further out', () => {
    const text = `var int: square; var int: cube; constraint int_le(2, x); constraint int_times(x, x, square);
      constraint int_times(square, x, cube); constraint int_times(cube, cube, y); solve minimize y;`
    expect(solved(text)).toMatchObject({ status: 'optimal', solutions: [{ value: 64 }] })
  })

  it.each([
    ['int_le(x, 17)', 'int_div(x, 3, z)'],
    ['int_le(5000, x)', 'int_div(x, 3, z)'],
    ['int_le(5000, x)', 'int_le(y, z)'],
  ])('has no value under %s and %s', (first, second) => {
    const text = `var 100..999: z; constraint int_abs(x, y); constraint ${first}; constraint ${second}; solve satisfy;`
    expect(solved(text).status).toBe('infeasible')
  })

  it.each([
    ['an endless gain', 'constraint int_le(y, x); solve maximize x;', {}],
    [
      'every solution',
      'constraint int_times(x, y, 1); constraint int_ne(x, 1); solve satisfy;',
      { task: 'all' },
    ],
    [
      'solutions only far away',
      'constraint int_div(x, 4000000000000, y); constraint int_ne(y, 0); solve satisfy;',
      {},
    ],
  ])('leaves %s unproved, with no bound', (_, text, options) => {
    const { status, reason, bound, stats, warnings } = solved(text, options)
    expect([status, reason, bound]).toEqual(['unproved', 'approximation', undefined])
    expect(stats.engines.filter((engine) => engine.bound || engine.proofs)).toEqual([])
    expect(warnings[0]).toMatch(
      /has no (lower|upper) bound, and the model implies none, so it was searched from/,
    )
  })
})

describe('hidden variables', () => {
  const model = modelOf(`var 1..3: x :: output_var; var 0..9: slack; var 0..20: cost;
    constraint int_lin_le([-1, -1], [x, slack], -5) :: mzn_constraint_name("enough");
    constraint int_ne(x, 2) :: mzn_path("/some/where/my.mzn|12|1|12|9|ca|forall;");
    constraint int_lin_eq([1, 2, -1], [x, slack, cost], 0) :: defines_var(cost);
    solve :: int_search([x], first_fail, indomain_max, complete) minimize cost;`)

  it('are left out of JSON, and can be read by name', () => {
    const [{ assignment }] = solve(model).solutions
    expect([JSON.stringify(assignment), assignment.slack]).toEqual(['{"x":3}', 2])
  })

  it('are not gone through for each value of their sum', () => {
    const names = Array.from({ length: 40 }, (_, at) => `h${at}`)
    const text = `var 0..40: z :: output_var; ${names.map((name) => `var 0..1: ${name};`).join(' ')}
      constraint int_lin_eq([-1, ${names.map(() => 1)}], [z, ${names}], 0) :: defines_var(z); solve satisfy;`
    const { status, solutions } = solve(modelOf(text), { task: 'all', nodeLimit: 1e5 })
    expect([status, solutions.length]).toEqual(['optimal', 41])
  })

  it('get their best values in an explanation', () => {
    const changes = [{ variable: 'x', from: 1, to: 3 }]
    expect(explain(model, { x: 1 })).toMatchObject({
      status: 'beaten',
      value: 9,
      beatenBy: { value: 7, changes },
    })
    expect(explain(model, { x: 2 }).broken.map(({ name }) => name)).toContain('int_ne from my.mzn, line 12')
  })

  it('are found again for a warm start', () => {
    const { stats } = solve(model, { warmStart: { solutions: [{ assignment: { x: 1 } }] } })
    expect(stats.counters.warmStarts).toBe(1)
  })

  it('are kept in a native file, as the hints are', () => {
    const { hidden, hints } = readModel(writeModel(model)).right.model
    expect({ hidden, hints }).toEqual({
      hidden: ['slack', 'cost'],
      hints: [{ scope: ['x'], pick: 'fewest-values', value: 'greatest' }],
    })
  })

  it.each([
    [{ hidden: ['y'] }, 'hidden[0]: there is no variable "y"'],
    [{ hints: [{ scope: ['x'], pick: 'last' }] }, 'hints[0].pick: expected first,'],
  ])('%j is refused', (parts, message) => expect(() => solve({ ...model, ...parts })).toThrow(message))
})
