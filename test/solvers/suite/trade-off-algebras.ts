import fc from 'fast-check'
import { dynamicWeight, tradeOff } from '../../../index.js'

const vector = (width, element) => fc.array(element, { minLength: width, maxLength: width })
const small = fc.integer({ min: -1, max: 3 })
const tenths = fc.integer({ min: -5, max: 12 }).map((n) => n / 10)
const term = fc.oneof(small, fc.constantFrom('u', 'v'), fc.record({ u: small, v: tenths }))
const min = (name, more = {}) => ({ name, goal: 'min' as const, ...more })
const max = (name, more = {}) => ({ name, goal: 'max' as const, ...more })
const ranged = { u: { min: -0.5, max: 1 }, v: { min: 1, max: 2.5 } }

export const tradeOffAlgebras = [
  {
    name: 'trade-off pairs, with a limit',
    algebra: tradeOff({
      objectives: [min('a'), min('b', { limit: 8 })],
      prefer: [
        { better: [2, 4], worse: [4, 1] },
        { better: [5, 2], worse: [0, 7] },
      ],
      closure: 'pairs',
    }),
    entry: vector(2, small),
  },
  {
    name: 'trade-off linear, with more lanes than objectives',
    algebra: tradeOff({
      objectives: [min('a'), max('b'), min('c')],
      prefer: [{ better: [0, 0.5, 0.3], worse: [0.2, 0, 0] }],
      closure: 'linear',
    }),
    entry: vector(3, tenths),
  },
  {
    name: 'trade-off linear, with a limit',
    algebra: tradeOff({
      objectives: [min('a'), min('b', { limit: 4 })],
      prefer: [{ better: [0, 3], worse: [2, 0] }],
      closure: 'linear',
    }),
    entry: vector(2, small),
  },
  {
    name: 'dynamic-weight',
    algebra: dynamicWeight({
      objectives: [min('a', { weights: { u: 0.1, v: 0.7 } }), min('b', { weights: { u: 2, v: -0.3 } })],
      sumLimit: 9,
    }),
    entry: vector(2, term),
  },
  {
    name: 'dynamic-weight over ranges, with a limit',
    algebra: dynamicWeight({
      objectives: [min('a', { weights: ranged, limit: 3 }), max('b', { weights: { u: 2, v: 0.3 } })],
    }),
    entry: vector(2, term),
  },
]
