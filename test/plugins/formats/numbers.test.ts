import { readModel, solve } from 'prefsolve'
import { expect, it } from 'vitest'

/** A chain of forced choices, written out so that no digit passes through a double. */
function solved(costs: string[], options = {}, algebra = '{"type": "weighted"}') {
  const variables = costs.map((_, i) => `{"name": "x${i}", "values": [0, 1]}`)
  const factors = costs.map((cost, i) => `{"scope": ["x${i}"], "table": [${cost}, null]}`)
  const read = readModel(
    `{"format": "prefsolve/1", "algebra": ${algebra}, "variables": [${variables}],\n"factors": [${factors}]}`,
  )
  if (read._tag === 'Left') throw read.left
  return solve(read.right.model, options).solutions.map(({ value }) => value)
}

const overflow = (place = '') =>
  expect.objectContaining({ code: 'overflow', message: expect.stringMatching(`^${place}.*2\\^53`) })

it.each([
  'auto',
  'enumerate',
  'bucket-elimination',
  'branch-and-bound',
  'hybrid',
  'russian-doll',
  'specialized-russian-doll',
  'decision-diagram',
])('%s is exact up to 2^53, and refuses beyond', (solver) => {
  for (const packed of [true, false]) {
    expect(solved(['4294967297', '4294967299', '1'], { solver, packed })).toEqual([8589934597])
    expect(solved(['4503599627370496', '4503599627370495'], { solver, packed })).toEqual([2 ** 53 - 1])
    expect(() => solved(['4503599627370496', '4503599627370497'], { solver, packed })).toThrow(overflow())
  }
})

it.each(['9007199254740993', '-9007199254740993.0', '9'.repeat(400)])(
  'refuses a number that it would round',
  (cost) => {
    expect(() => solved([cost], {}, '{"type": "leximin"}')).toThrow(overflow('line 2, column 41'))
  },
)

it('takes a huge limit', () => {
  expect(solved(['3', '4'], {}, '{"type": "weighted", "limit": 9223372036854775807}')).toEqual([7])
})
