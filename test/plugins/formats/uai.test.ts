import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { readModel, solve } from '../../../index.js'
import { lgFormat, uaiFormat } from '../../../plugins/formats/uai/index.js'
import { readModelFile } from '../../../plugins/node/model-file.js'
import { scratchFolder } from '../../scratch.js'
import { load, refusal } from './reading.js'

const NETWORK = 'BAYES\n2\n2 3\n2\n1 0\n2 0 1\n2\n0.4 0.6\n6\n0.1 0.9 0\n0.5 0.3 0.2\n'

const unary = (entry: string) => `MARKOV 1 1 1 1 0 1 ${entry}`
const withEvidence = (text: string) => readModel(NETWORK, { format: 'uai', companions: { '.evid': text } })

function solved(loaded: ReturnType<typeof readModel>) {
  if (loaded._tag === 'Left') throw loaded.left
  return solve(loaded.right.model)
}

it('reports the natural logarithm of the largest product', () => {
  expect(solve(load(uaiFormat, NETWORK).model).solutions).toEqual([
    { value: expect.closeTo(Math.log(0.36), 8), assignment: { x0: 0, x1: 1 } },
  ])
})

it.each([
  ['0.25', Math.log(0.25)],
  ['+.5E+1', Math.log(5)],
  ['3.', Math.log(3)],
  ['0.1234567890123456789012345', Math.log(0.12345678901234568)],
  ['1e-400', -400 * Math.LN10],
  ['2e400', Math.LN2 + 400 * Math.LN10],
  [`0.${'0'.repeat(399)}1`, -400 * Math.LN10],
  [`1${'0'.repeat(400)}`, 400 * Math.LN10],
])('takes the logarithm of entry %#', (entry, logarithm) => {
  expect(load(uaiFormat, unary(entry)).model.factors).toMatchObject([
    { table: [expect.closeTo(logarithm, 11)] },
  ])
})

it('forbids a probability of 0, and reads .LG entries as they are', () => {
  expect(load(uaiFormat, 'MARKOV 1 3 1 1 0 3 0 -0.0 0e9').model.factors).toMatchObject([
    { table: [null, null, null] },
  ])
  expect(load(lgFormat, 'MARKOV 1 4 1 1 0 4 0 -1.76989 -Inf 2e3').model.factors).toMatchObject([
    { table: [0, -1.76989, null, 2000] },
  ])
  expect(refusal(lgFormat, unary('1e400')).code).toBe('overflow')
})

it.each(['1 1 0', '1\n1 1 0', '\uFEFF2 1 0 1 0', '1\n2 0 1 1 0'])('applies the evidence %j', (text) => {
  expect(solved(withEvidence(text)).solutions).toEqual([
    { value: expect.closeTo(Math.log(0.3), 8), assignment: { x0: 1, x1: 0 } },
  ])
})

it.each(['', '0', '1\n0'])('takes %j as no evidence', (text) => {
  expect(solved(withEvidence(text)).solutions[0].assignment).toEqual({ x0: 0, x1: 1 })
})

it('finds impossible evidence infeasible', () => {
  expect(solved(withEvidence('2 0 0 1 2')).status).toBe('infeasible')
})

it.each([
  ['1\n2 0', 'evidence file, line 2: expected the index of a variable (0 to 1)'],
  ['1 1 3', 'a value of x1 (0 to 2)'],
  ['2 0 0 0 1', 'x0 is observed as both 0 and 1'],
  ['2\n1 0 0\n1 0 1', 'only one sample'],
])('refuses the evidence %j', (text, message) => {
  expect(withEvidence(text)).toMatchObject({ left: { message: expect.stringContaining(message) } })
})

it.each([
  ['NET 1 2 0', 'expected MARKOV or BAYES'],
  ['MARKOV 1 0 0', 'a domain size'],
  ['MARKOV 1 2 1 1 1 2 1 1', 'the index of a variable'],
  ['MARKOV 1 2 1 1 0\n3 1 1 1', 'line 2: expected the size of a table (its scope has 2 tuples)'],
  [unary('1 1'), 'expected the end of the file'],
  ...['-0.1', 'NaN', '1e', '.', '1.2.3', 'inf'].map((entry) => [unary(entry), 'expected a probability']),
])('refuses %j', (text, message) => {
  expect(refusal(uaiFormat, text).message).toContain(message)
})

it('finds evidence beside a compressed file, unless another is named', async () => {
  const folder = scratchFolder()
  const [path, other] = [join(folder, 'net.uai.gz'), join(folder, 'other.txt')]
  writeFileSync(path, gzipSync(NETWORK))
  writeFileSync(join(folder, 'net.uai.evid'), '1 1 0')
  writeFileSync(other, '1 1 2')
  expect(solved(await readModelFile(path)).solutions[0].assignment.x1).toBe(0)
  expect(
    solved(await readModelFile(path, { companions: { '.evid': other } })).solutions[0].assignment.x1,
  ).toBe(2)
})
