import { expect, it } from 'vitest'
import { solve } from '../../../index.js'
import { cnfFormat, wcnfFormat } from '../../../plugins/formats/dimacs/index.js'
import { load, refusal } from './reading.js'

const TOP = '18446744073709551615'

it.each([
  ['a top', 'p wcnf 1 3 10\n10 1 0\n4 -1 0\n5 -1 0', 9],
  ['no top', 'p wcnf 1 2\n5 1 0\n3 -1 0', 3],
  ['no header', 'c new\nh 1 0\n4 -1 0', 4],
  ['a huge top', `p wcnf 1 2 ${TOP}\n${TOP} 1 0\n5000000000 -1 0`, 5e9],
  ['soft weights that add up past the top', 'p wcnf 1 3 5\n5 1 0\n4 -1 0\n4 -1 0', 8],
  ['an empty soft clause', '7 0\n0 1 0', 7],
  ['an empty hard clause', 'h 0\n2 1 0', undefined],
  ['repeated clauses and literals', 'h 1 1 0\n2 -1 -1 0\n2 -1 0', 4],
  ['a tautology', 'h 1 -1 0\n3 2 -2 0', 0],
  ['clauses across lines', 'p cnf 2 3\r\n1\r\nc note\r\n2 0 -1 0 -2\r\n0 c done', 1],
  ['the % trailer', 'p cnf 1 1\n1 0\n%\n0\n', 0],
])('solves a file with %s', (_, text, cost) => {
  expect(solve(load(wcnfFormat, text).model).solutions[0]?.value).toBe(cost)
})

it('keeps the numbers of variables, used or not', () => {
  const { model } = load(cnfFormat, 'p cnf 3 2\n2 0\n-1 0')
  expect(model.variables.map(({ name }) => name)).toEqual(['x1', 'x2', 'x3'])
  expect(solve(model).solutions[0].assignment).toMatchObject({ x1: 0, x2: 1 })
})

it('keeps a very wide clause sparse', () => {
  const all = Array.from({ length: 200 }, (_, index) => index + 1)
  const units = all.map((variable) => `${variable + 1} -${variable} 0`)
  const { model } = load(wcnfFormat, [`h ${all.join(' ')} 0`, ...units].join('\n'))
  expect(model.factors[0]).toMatchObject({ default: 0, tuples: [{ value: null }] })
  expect(solve(model)).toMatchObject({ status: 'optimal', solutions: [{ value: 2 }] })
})

it.each([
  ['', 'the file is empty'],
  ['p cnf 2 1\n1 3 0', 'line 2: expected a literal or the 0 that ends a clause (-2 to 2), got "3"'],
  ['p cnf 2 1\n1 2', 'but the file ends'],
  ['p cnf 2 2\n1 2 0', 'declares 2 clauses, but there are 1'],
  ['p cnf 2 1\n1 0\n2 0', 'line 3: expected the end of the file'],
  ['p cnf 2 1 1 0', 'the end of the header'],
  ['1 1 0\n%\n2 -1 0', 'expected the end of the file after "%"'],
  ['-1 1 0', 'a weight (0 or more)'],
  ['1 9000000 0', 'variables are too many'],
  ['9007199254740993 1 0', 'the weight 9007199254740993 is past 2^53'],
  [`p wcnf 1 1 ${TOP}\n18446744073709551614 1 0`, 'past 2^53'],
  ['9007199254740991 1 0\n1 -1 0', 'line 2: the total of the soft weights is past 2^53'],
])('refuses %j', (text, message) => {
  expect(refusal(wcnfFormat, text).message).toContain(message)
})

it('asks a .cnf file for its header, since its first numbers are not weights', () => {
  expect(refusal(cnfFormat, '1 2 0').message).toContain('"p cnf"')
})
