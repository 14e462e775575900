import * as D from 'io-ts/lib/Decoder.js'
import { describe, expect, it } from 'vitest'
import { builtInAlgebraTypes } from '../../algebras/built-in.js'
import { lexicographic, pareto, weighted } from '../../algebras/index.js'
import type { AlgebraSpec } from '../../src/algebra/algebra.js'
import type { SomeCodedAlgebra } from '../../src/algebra/codec.js'
import { toInputError } from '../../src/decoding.js'

const joy = { name: 'joy', goal: 'max' } as const
const price = { name: 'price', goal: 'min', limit: 20 } as const
const objectives = [joy, price]

describe('orders', () => {
  it('adds decimals exactly', () => {
    expect(weighted().concat(0.1, 0.2)).toBe(0.3)
    expect(pareto({ objectives }).concat([0.1, -1.1], [0.2, 1.1])).toEqual([0.3, 0])
  })

  it('follows each goal', () => {
    expect(weighted().better(1, 2)).toBe(true)
    expect(weighted({ goal: 'max' }).better(2, 1)).toBe(true)
    expect(pareto({ objectives }).better([5, 9], [4, 9])).toBe(true)
    expect(pareto({ objectives }).better([5, 9], [4, 8])).toBe(false)
    expect(lexicographic({ objectives }).better([5, 9], [4, 8])).toBe(true)
  })

  it('lets no lexicographic value cover one that uses less of a limit', () => {
    expect(lexicographic({ objectives }).covers([5, 9], [4, 8])).toBe(false)
  })

  it('has inclusive limits, and `acceptable` only with them', () => {
    const summed = pareto({ objectives: [price, { name: 'tip', goal: 'min' }], sumLimit: 0.3 })
    expect(summed.acceptable?.([0.1, 0.2])).toBe(true)
    expect(summed.acceptable?.([0.2, 0.2])).toBe(false)
    expect(summed.acceptable?.([21, -30])).toBe(false)
    expect([2, 3].map((a) => weighted({ goal: 'max', limit: 3 }).acceptable?.(a))).toEqual([false, true])
    expect(weighted().acceptable).toBeUndefined()
    expect(pareto({ objectives: [joy] }).acceptable).toBeUndefined()
  })
})

describe('entries', () => {
  const read = (entry: unknown) => pareto({ objectives }).readEntry?.(entry as number[])

  it('reads an infinite cost as forbidden, and -0 as 0', () => {
    expect([read([1, Infinity]), read([-Infinity, 1]), read([-0, 1])]).toEqual([null, null, [0, 1]])
    expect(weighted().readEntry?.(Infinity)).toBeNull()
  })

  it.each([
    [[1], 'a number for each objective (joy, price), got [1]'],
    [7, 'a number for each objective (joy, price), got 7'],
    [[1, NaN], 'expected a number for "price", got NaN'],
    [['1', 1], 'expected a number for "joy", got "1"'],
    [[Infinity, Infinity], 'infinite benefit for "joy"'],
  ])('refuses %o', (entry, cause) => expect(() => read(entry)).toThrow(cause))
})

describe('parameters', () => {
  it.each([
    [() => pareto({ objectives: [] }), 'algebra.objectives'],
    [() => pareto({ objectives, sumLimit: 3 }), 'algebra.sumLimit'],
    [() => lexicographic({ objectives: [joy, joy] }), 'algebra.objectives[1].name'],
    [() => weighted({ limit: NaN }), 'algebra.limit'],
  ])('are checked in code (%#)', (create, place) => {
    expect(create).toThrow(expect.objectContaining({ code: 'invalid-algebra', place }))
  })
})

describe('JSON', () => {
  function read(json: AlgebraSpec | undefined): SomeCodedAlgebra {
    const type = builtInAlgebraTypes.find(({ type }) => type === json?.type)
    const result = type?.read(json, { decode: (nested) => D.failure(nested, 'no nested algebra') })
    if (result?._tag === 'Right') return result.right
    throw result ? toInputError(result.left, 'algebra') : new Error('no such type')
  }

  it.each([weighted({ name: 'km', limit: 2 }), pareto({ objectives }), lexicographic({ objectives })])(
    'reads back the spec of $name',
    ({ spec, objectives }) =>
      read(spec)(({ algebra, entry, value }) => {
        expect(algebra).toMatchObject({ spec, objectives })
        expect(entry.decode(value.encode(algebra.empty))).toEqual(D.success(algebra.empty))
      }),
  )

  it('names the place of a fault', () => {
    expect(() => read({ type: 'pareto', objectives: [{ ...joy, limt: 1 }] })).toThrow(
      'algebra.objectives[0].limt: unknown key "limt"; did you mean "limit"?',
    )
    expect(() => read({ type: 'weighted', goal: 'least' })).toThrow(
      'algebra.goal: expected "min" or "max", got "least"',
    )
  })
})
