import { expect, it } from 'vitest'
import { gapBetween, percent, shortfall, vectorGap } from '../../../src/algebra/gap.js'

it.each([
  ['min', 100, 80, 0.25],
  ['min', 1.02, 1, 0.02],
  ['min', 0, 0, 0],
  ['min', 5, 0, Infinity],
  ['min', 5, -10, Infinity],
  ['max', 75, 100, 0.25],
  ['max', 0, 100, 1],
  ['max', -10, -5, 1],
  ['max', 3, Infinity, Infinity],
])('under %s, %d falls short of %d and of all that is worse by %d', (goal, amount, other, share) => {
  expect(shortfall(goal, amount, other)).toBe(share)
})

it('finds the target that is farthest from its nearest value', () => {
  const gap = vectorGap([{ goal: 'max' }, { goal: 'min' }])
  const targets = [
    [10, 4],
    [1, 1],
  ]
  expect([
    gapBetween(
      gap,
      [
        [9, 6],
        [1, 1],
      ],
      targets,
    ),
    gapBetween(gap, [], targets),
  ]).toEqual([0.5, undefined])
})

it('never shows a gap as less than it is', () => {
  expect([0, 0.02, 0.020001, 1 / 3, 0.99999, 78.08].map(percent)).toEqual([
    '0%',
    '2%',
    '2.01%',
    '33.4%',
    '100%',
    '7810%',
  ])
})
