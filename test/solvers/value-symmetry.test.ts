import { expect, it } from 'vitest'
import { PROGRAMS } from '../../bench/speed/programs.js'
import { formOf } from '../../solvers/relaxations/linear/form.js'
import { precedenceBoxes } from '../../solvers/presolve/value-symmetry.js'
import { drain } from '../../src/run/pace.js'
import { runOn } from './suite/solving.js'

/** The values that may not be taken before the one below them. */
function orderedValues(model) {
  const run = runOn(model)
  const boxes = drain(precedenceBoxes(drain(formOf(run)), run.pace))
  return [...new Set(boxes.map(({ sets }) => sets.at(-1)[0]))]
}

const colouring = PROGRAMS.get('colouring-70x12x8')(1)

it('orders colours that change places with their flags', () => {
  expect(orderedValues(colouring)).toEqual([1, 2, 3, 4, 5, 6, 7])
})

it.each([
  ['the price of its flag', { factors: [...colouring.factors, { scope: ['used3'], table: [0, 1] }] }],
  [
    'a price at one node',
    { factors: [...colouring.factors, { scope: ['node9'], table: [0, 0, 0, 1, 0, 0, 0, 0] }] },
  ],
  [
    'a ban',
    {
      constraints: [
        ...colouring.constraints,
        { type: 'forbid', scope: ['node1', 'node2'], tuples: [[3, 3]] },
      ],
    },
  ],
  [
    'a ban on its flag',
    { constraints: [...colouring.constraints, { type: 'forbid', scope: ['used3'], tuples: [[1]] }] },
  ],
])('leaves alone a colour that differs by %s', (_, change) => {
  expect(orderedValues({ ...colouring, ...change })).toEqual([1, 2, 5, 6, 7])
})

it('looks at rules on large domains in work that follows their listed tuples', () => {
  const values = [...Array(20_000).keys()]
  const tuples = values.slice(0, 3000).map((value) => [value, (7 * value) % 20_000])
  const run = runOn({
    algebra: colouring.algebra,
    variables: [
      ...['a', 'b'].map((name) => ({ name, values })),
      ...['c', 'd'].map((name) => ({ name, values: [0, 1, 2] })),
    ],
    factors: [],
    constraints: [
      { type: 'forbid', scope: ['a', 'b'], tuples },
      { type: 'all-different', scope: ['c', 'd'] },
    ],
  })
  const form = drain(formOf(run))
  const before = run.pace.work
  expect(drain(precedenceBoxes(form, run.pace))).toHaveLength(4)
  expect(run.pace.work - before).toBeLessThan(2e6)
})
