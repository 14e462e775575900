import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readModel, solve, writeModel } from '../../../index.js'
import { runs } from '../../solvers/suite/depth.js'
import { diceOf, rolls } from '../../solvers/suite/dice.js'
import { everyValue } from './cost-models.js'
import { keywordProblem, KINDS } from './keyword-problems.js'

function modelOf(text, format) {
  const loaded = readModel(text, { format })
  if (loaded._tag === 'Left') throw new Error(`${loaded.left.message}\n${text}`)
  return loaded.right.model
}

const range = (count) => [...Array(count).keys()]

const wcsp = (body, arity = 4, size = 3, top = 1000) =>
  `p ${arity} ${size} 1 ${top}\n${`${size} `.repeat(arity)}\n${arity} ${range(arity).join(' ')} -1 ${body}\n`

const cfn = (functions, size = 3, mustbe = '<100.0') =>
  `{{p ${mustbe}}\n{a ${size} b ${size} c ${size} d ${size}}\n{${functions}}}`

describe.each(['wcsp', 'cfn'])('in .%s', (format) => {
  it.each(KINDS)('%s has its meaning, also after a trip through JSON, and is solved', (kind) => {
    const property = fc.property(rolls, (seed) => {
      const { text, values, optimum } = keywordProblem(diceOf(seed), kind, format)
      const model = modelOf(text, format)
      expect(everyValue(model), text).toEqual(values)
      expect(everyValue(modelOf(writeModel(model), 'json')), text).toEqual(values)
      const [best] = solve(model, { task: 'one' }).solutions
      expect(best?.value ?? null, text).toBe(optimum)
      if (best) expect(Object.keys(best.assignment)).toEqual(['x0', 'x1', 'x2', 'x3', 'x4'])
    })
    fc.assert(property, runs(30))
  })
})

it.each([
  ['wsum lin 1000 == 4', 'capacity'],
  ['wsum hard 1000 != 4', 'if-then'],
  ['wvarsum hard 1000 <', 'capacity'],
  ['wvaramong hard 1000 1 0', 'capacity'],
  ['wsame quad 1000', 'capacity'],
  ['ssame 1000 2 2 0 1 2 3', 'capacity'],
  ['wdiverse 2 0 0 0 0', 'capacity'],
  ['woverlap hard 1000 < 1', 'automaton'],
  ['sregular edit 1000 1 1 0 1 0 1 0 1 0', 'automaton'],
  ['wregular 1 1 0 0 1 0 0 2 0 0 0 0 0 1 0 1000', 'automaton'],
  ['max 0 1 0 0 1000', 'capacity'],
])('%s only forbids, and becomes constraints of the type %s', (body, type) => {
  const { factors, constraints } = modelOf(wcsp(body), 'wcsp')
  expect([factors, new Set(constraints.map((each) => each.type))]).toEqual([[], new Set([type])])
})

it.each([
  ['wsum quad 3 > 82', 27],
  ['wvaramong hard 5 3 0 1 2', 5],
  ['wsamegcc lin 1 1 0 21 21', 2],
  ['woverlap lin 4 >= 22', 8],
  ['wregular 2 1 0 0 1 0 5 3 0 1 1 2 1 2 0 1 0 0 0 9', 65],
  ['sregular edit 7 3 1 0 1 0 3 0 0 1 1 1 2 2 2 0', 7],
  ['smaxdp 6 1 3 1 2', 6],
])('%s is solved over 40 variables', (body, value) => {
  const result = solve(modelOf(wcsp(body, 40), 'wcsp'), { task: 'one', timeLimit: 20 })
  expect(result).toMatchObject({ status: 'optimal', solutions: [{ value }] })
})

it('takes the last weight of a repeated row, even one that forbids', () => {
  const model = modelOf(wcsp('wregular 1 2 0 9 0 1 1 0 0 4 0 0 0 1 0 0 0 1000 0 1 0 2 0 1 0 4', 1), 'wcsp')
  expect(everyValue(model)).toEqual([null, 5, null])
})

it('keeps weights exact that are far apart, or have many decimals', () => {
  const text = cfn(
    '{[a b] wregular [1 [[0 0]] [[0 0]] [[0 0 0 0.000000001] [0 1 0 -700.5]]]}',
    2,
    '<1.000000000',
  )
  expect(new Set(everyValue(modelOf(text, 'cfn')))).toEqual(new Set([2e-9, -700.499999999, -1401]))
})

it('allocates nothing for states that are only declared', () => {
  expect(everyValue(modelOf(wcsp('sregular var 2 9000000000000 1 5 1 5 1 5 0 5', 1), 'wcsp'))).toEqual([
    0, 2, 2,
  ])
})

const manyWeights = range(30).map((value) => `0 ${value} 0 ${3 ** value}`)

it.each([
  [wcsp('wsum cubic 1 == 2'), 'unknown metric "cubic"'],
  [wcsp('wsum lin 1 = 2'), 'unknown comparator "="'],
  [wcsp('wsum lin 1 =='), 'expected a right-hand side, but the file ends'],
  [wcsp('wsum lin 1 > 9007199254740991'), 'a right-hand side within 2^50'],
  [wcsp('wsum quad 9 > 999999999999'), 'past 2^53'],
  [wcsp('woverlap quad 9 > 999999999999'), 'past 2^53'],
  [wcsp('wsum lin 1 == 0', 3, 1000000), 'violations, and the limit is 1048576'],
  [wcsp('wvarsum hard 1 ==', 0), 'the scope is empty'],
  [wcsp('wvaramong lin 1 1 0'), 'unknown metric "lin"'],
  [wcsp('wsame lin 1', 3), 'an even number of variables, got 3'],
  [wcsp('woverlap lin 1 < 1', 3), 'an even number of variables, got 3'],
  [wcsp('wsame lin 1', 4, 1000000), 'weights, and the limit is 50000000'],
  [wcsp('woverlap lin 1 < 1', 2, 2000), 'weights, and the limit is 50000000'],
  [wcsp('wsamegcc lin 1 2 0 0 1 0 0 1'), 'the value 0 has bounds twice'],
  [wcsp('ssame 1 1 2 0 1 2'), 'two lists of one length, got 1 and 2'],
  [wcsp('ssame 1 1 1 0 7'), 'expected a variable of the scope, got "7"'],
  [wcsp('ssame 1 999999999 1'), 'the rest of the file is too short'],
  [wcsp('wregular 2 1 2 0'), 'expected a state (0 to 1), got "2"'],
  [wcsp('wregular 1 0 1 0 0 0'), 'at least one initial state'],
  [wcsp('sregular var 1 1 1 0 0 0'), 'at least one final state'],
  [wcsp('wregular 1 1 0 -1'), 'expected a cost (0 or more)'],
  [wcsp('wregular 1 1 0 0 1 0 0 999999999'), 'the rest of the file is too short'],
  [wcsp(`wregular 1 1 0 0 1 0 0 30 ${manyWeights.join(' ')}`, 9, 30, 1e15), 'the limit is 1048576'],
  [wcsp('sregulardp edit 1'), 'unknown metric "edit"'],
  [wcsp('wdiverse 1 0 0 0 3'), 'expected a value (0 to 2)'],
  [wcsp('max 1 1 0 3 1'), 'expected a value (0 to 2)'],
  [wcsp('smax 1 0'), '"smax" is not supported'],
  [cfn('{[a b] wsum [lin 1 = 2]}'), 'expected a comparator (==, !=, <=, <, >=, >), got "="'],
  [cfn('{[a b] wsum [lin -1 == 2]}'), 'a violation that improves the total'],
  [cfn('{[a b] wsum [lin 1 < -9007199254740991]}'), 'a right-hand side within 2^50'],
  [cfn('{[a b c] wsamegcc [lin 1 []]}'), 'an even number of variables'],
  [cfn('{[a b] ssame [1 [a] [b]]}', 1000000), 'weights, and the limit is 50000000'],
  [cfn(`{[${'a '.repeat(9999)}] wsum [hard 1 == 1]}`, 1000000), 'weights, and the limit is 50000000'],
  [cfn('{[a b] ssame [1 [a] [c]]}'), 'a variable of "vars2" is not in the scope'],
  [cfn('{[a b] wregular [2 [[2 0]] [] []]}'), 'expected "state" (0 to 1), got "2"'],
  [cfn('{[a b] wregular [1 [0] [] []]}'), 'a bracket to open a row of "starts"'],
  [cfn('{[a b] wregular [1 [[0 0]] [[0 0]] [[0 0 0 -90000000000000]]]}'), 'too many digits'],
  [cfn('{[a b] sregular [var 1 1 [0] [0] [[0 -1 0]]]}'), 'expected "value" (0 or more), got "-1"'],
  [cfn('{[a b] wdiverse [1 [0]]}'), 'expected 2 values, one for each variable, got 1'],
  [cfn('{[a b] wdiverse [1 [0 0 0]]}'), 'one value for each variable'],
  [cfn('{[a b] max [1 [[c 0 1]]]}'), 'a weighted variable is not in the scope'],
])('bad input %#: names the line and the cause', (text, cause) => {
  const { message } = readModel(text, { format: text.startsWith('{') ? 'cfn' : 'wcsp' }).left
  expect(message).toMatch(/^line 3: /)
  expect(message).toContain(cause)
})
