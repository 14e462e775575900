import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { pareto, weighted } from '../../algebras/index.js'

const objectives = [
  { name: 'a', goal: 'min' },
  { name: 'b', goal: 'min' },
] as const

describe('rounding', () => {
  it('leaves alone what is already exact', () => {
    expect(weighted().round?.([[0.1, -2.25], [1e9]])).toBeUndefined()
    expect(weighted().round?.([[2 ** 52], [2 ** 52 - 1], [-(2 ** 52)]], 0)).toBeUndefined()
  })

  it('keeps the most places at which every total has 15 digits', () => {
    const rounding = weighted().round?.([[Math.SQRT2], [-100]])
    expect(rounding?.apply(Math.SQRT2)).toBe(1.414213562373)
    expect(rounding?.warning).toBe('entries for "cost" were rounded to 12 decimal places')
  })

  it('takes a precision, as far as it fits', () => {
    expect(
      weighted()
        .round?.([[1.26]], 1)
        ?.apply(1.26),
    ).toBe(1.3)
    expect(
      weighted()
        .round?.([[-0.01]], 1)
        ?.apply(-0.01),
    ).toBe(0)
    expect(
      weighted()
        .round?.([[Math.PI], [1e12]], 9)
        ?.apply(Math.PI),
    ).toBe(3.14)
  })

  it('treats objectives apart, unless their sum is limited', () => {
    const entry = [1e12, 0.12345]
    expect(pareto({ objectives }).round?.([[entry]])).toBeUndefined()
    expect(
      pareto({ objectives, sumLimit: 1 })
        .round?.([[entry]])
        ?.apply(entry),
    ).toEqual([1e12, 0.12])
  })

  it('refuses by name a whole total that could pass 2^53', () => {
    expect(() => pareto({ objectives }).round?.([[[0, 2 ** 52]], [[0, 2 ** 52]]])).toThrow(
      expect.objectContaining({ code: 'overflow', message: expect.stringContaining('"b"') }),
    )
  })

  it('makes any values pack, and add in any order', () => {
    const algebra = weighted()
    const amounts = fc.array(fc.double({ min: -1e9, max: 1e9, noNaN: true }), { maxLength: 8 })
    const asSurvey = (values: number[]) => values.map((value) => [value])
    fc.assert(
      fc.property(amounts, (raw) => {
        const rounding = algebra.round?.(asSurvey(raw))
        const rounded = rounding ? raw.map(rounding.apply) : raw
        expect(algebra.pack?.(asSurvey(rounded))).toBeDefined()
        expect(rounded.reduce(algebra.concat, 0)).toBe(rounded.reduceRight(algebra.concat, 0))
      }),
      { seed: 3, numRuns: 1000 },
    )
  })
})
