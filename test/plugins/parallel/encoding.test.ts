import { expect, it } from 'vitest'
import { weighted } from '../../../index.js'
import { decodeBound, encodeBound } from '../../../plugins/parallel/encoding.js'
import { Space } from '../../../src/fronts/space.js'

it('a bound travels without the lanes that its engine added for resources', () => {
  const algebra = weighted({ goal: 'min' })
  const space = Space.of(algebra, algebra.pack([[3, 7]]))
  const bound = space.forPart([Infinity, 10]).rows()
  for (const value of [3, 7]) bound.lanes[2 * bound.pushValue(value) + 1] = 9 - value
  expect(decodeBound(encodeBound(bound, space), space).values()).toEqual([3, 7])
})
