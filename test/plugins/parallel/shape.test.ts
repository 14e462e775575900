import { describe, expect, it } from 'vitest'
import { roleOfUnsplit } from '../../../plugins/parallel/shape.js'

const whole = { archive: { count: Infinity }, problem: { space: { width: 1 } } }
const knot = { shape: 'knot', lead: 'decision-diagram' }

/** On two threads, for knots of so many Boolean variables. */
const roleWith = (...counts) =>
  roleOfUnsplit(
    whole,
    counts.map(() => ({ ...knot })),
    counts.map((count) => ({ problem: { sizes: Array(count).fill(2) } })),
    { isLocal: true, size: 2 },
  )

describe('the unsplit run', () => {
  it('goes on to the end where one component outweighs the others, and shares its engines on that one', () => {
    expect(roleWith(400, 100, 100)).toEqual({
      layouts: [knot, { shape: 'knot' }, { shape: 'knot' }],
      grace: Infinity,
      goesAlone: false,
    })
  })

  it('gives way to a job for each component where they are alike', () => {
    const { layouts, grace } = roleWith(400, 300)
    expect(layouts).toEqual([{ shape: 'knot' }, { shape: 'knot' }])
    expect(grace).toBeLessThan(Infinity)
  })
})
