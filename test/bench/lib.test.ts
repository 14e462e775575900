import { expect, it } from 'vitest'
import { uncoveredShare } from '../../bench/lib/area.js'
import { censoredMedian } from '../../bench/lib/bin.js'
import { withSection } from '../../bench/lib/page.js'
import { makespan } from '../../bench/lib/schedule.js'
import { ratio, summary } from '../../bench/speed/figures.js'

it('measures the area between a front and its bound', () => {
  const front = [
    [1, 2],
    [3, 0],
  ]
  expect(uncoveredShare(front, front)).toBe(0)
  expect(uncoveredShare(front, [[1, 0]])).toBeCloseTo(4 / 7)
})

it('replaces only what lies between the markers', () => {
  const page = (content) => `top\n<!-- bench:a -->\n\n${content}\n\n<!-- /bench:a -->\nend`
  expect(withSection(page('old'), 'a', 'new')).toBe(page('new'))
  expect(() => withSection(page('old'), 'b', 'new')).toThrow('lacks the markers')
})

it('gives each job in turn to the worker that is free first', () => {
  expect([1, 2, 9].map((workers) => makespan([3, 1, 1, 4], workers))).toEqual([9, 6, 4])
})

it('counts a time-out apart from the mean, and above every time in a median', () => {
  const [proved, late] = ['optimal', 'unproved'].map((status) => (seconds) => ({ status, seconds }))
  const ratios = [ratio(proved(2), proved(1)), ratio(proved(8), proved(1)), ratio(proved(1), late(60))]
  expect(summary(ratios, 'ours', 'theirs')).toBe(
    'Geometric mean over the 2 cases that both prove: 4. Not in it: 1 proved by ours alone.',
  )
  expect(censoredMedian([late(1), proved(2), proved(3)], 'seconds')).toBe(3)
  expect(censoredMedian([late(1), proved(2)], 'seconds')).toBeUndefined()
})
