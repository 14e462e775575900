import { expect, it } from 'vitest'
import { uncoveredShare } from '../../bench/lib/area.js'
import { withSection } from '../../bench/lib/page.js'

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
