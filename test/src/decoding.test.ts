import * as D from 'io-ts/lib/Decoder.js'
import { describe, expect, it } from 'vitest'
import { arrayOf, finiteNumber, strictStruct, toInputError } from '../../src/decoding.js'

const model = strictStruct(
  { factors: arrayOf(strictStruct({ table: arrayOf(finiteNumber) })) },
  { name: D.string },
)

function faultOf(decoder: D.Decoder<unknown, unknown>, input: unknown) {
  const result = decoder.decode(input)
  return result._tag === 'Left' ? toInputError(result.left) : undefined
}

describe('decoding', () => {
  it('leaves out an absent optional key', () => {
    expect(model.decode({ factors: [], name: undefined })).toStrictEqual(D.success({ factors: [] }))
  })

  it.each([
    [[], 'expected an object, got []'],
    [{}, 'factors: missing; expected an array'],
    [{ factors: [], name: 3 }, 'name: expected a string, got 3'],
    [{ factor: [] }, 'factor: unknown key "factor"; did you mean "factors"?'],
    [{ 'x y': 1 }, '["x y"]: unknown key "x y"; the keys are factors, name'],
    [
      { factors: [{ table: [1, Infinity, 'x'] }] },
      'factors[0].table[1]: expected a finite number, got Infinity',
    ],
  ])('explains the first fault in %j', (input, message) => {
    expect(faultOf(model, input)).toMatchObject({ code: 'invalid-input', message })
  })

  it("follows the errors of io-ts's own combinators", () => {
    const decoder = D.struct({ rows: D.array(D.union(D.number, D.boolean)) })
    expect(faultOf(decoder, { rows: [1, 'a', 'b'] })?.place).toBe('rows[1]')
  })

  it('reads a million entries', () => {
    const table = [...new Array<number>(1e6).fill(1), null]
    expect(faultOf(model, { factors: [{ table }] })?.place).toBe('factors[0].table[1000000]')
  })
})
