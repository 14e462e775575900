import { expect, it } from 'vitest'
import { uncoveredShare } from '../../bench/lib/area.js'
import { withSection } from '../../bench/lib/page.js'
import { makespan } from '../../bench/lib/schedule.js'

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
