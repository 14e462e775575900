import { describe, expect, it } from 'vitest'
import {
  defineAlgebra,
  definePlugin,
  lexicographicProduct,
  readModel,
  tradeOff,
  weighted,
} from '../../../index.js'
import { portable } from '../../../plugins/parallel/portable.js'
import { algebras } from '../../solvers/suite/algebras.js'

const modelOf = (algebra) => ({ algebra, variables: [{ name: 'x', values: [0, 1] }], factors: [] })

const limited = (limit) => weighted({ goal: 'min', limit })
const stated = tradeOff({
  objectives: ['a', 'b'].map((name) => ({ name, goal: 'max' })),
  prefer: [{ better: [100, 0], worse: [0, 100] }],
  closure: 'pairs',
})
const mine = defineAlgebra({
  name: 'mine',
  empty: 0,
  concat: (a, b) => a + b,
  equals: (a, b) => a === b,
  better: (a, b) => a < b,
})
const plugins = [definePlugin({ name: 'mine', algebras: [mine] })]

describe('an algebra that a worker would read', () => {
  it.each([
    ['another order', { ...stated, better: (a, b) => stated.covers(a, b) && !stated.equals(a, b) }],
    ["another instance's limit", { ...limited(5), acceptable: limited(9).acceptable }],
    ['a changed part', lexicographicProduct(limited(5), { ...limited(5), acceptable: undefined })],
    ["a limit on a plugin's", { ...mine, acceptable: (a) => a < 1000 }],
  ])('is refused as a copy with %s', (_, algebra) => {
    expect(() => portable(modelOf(algebra), plugins)).toThrow(/a worker's copy would be the original/)
  })

  const unchanged = algebras.filter(({ name, algebra }) => algebra.spec && !name.includes('not declared'))

  it.each([...unchanged, { name: 'mine', algebra: mine }])(
    'is sent as $name, whether made in code or read from a file',
    ({ algebra }) => {
      const { text } = portable(modelOf(algebra), plugins).source
      const { model } = readModel(text, { format: 'json', plugins }).right
      expect(portable(model, plugins).source.text).toBe(text)
    },
  )
})
