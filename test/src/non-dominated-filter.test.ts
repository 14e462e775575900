import fc from 'fast-check'
import { expect, it } from 'vitest'
import { weighted } from '../../index.js'
import { coverIndex } from '../../src/fronts/cover-index.js'
import { SetAlgebra } from '../../src/fronts/set-algebra.js'
import { Space } from '../../src/fronts/space.js'
import { Pace } from '../../src/run/pace.js'

const covers = (a, b) => a.every((x, k) => x <= b[k])
const frontOf = (points) =>
  [...new Set(points.filter((p) => !points.some((q) => covers(q, p) && !covers(p, q))).map(String))].sort()

function setsOf(width) {
  const encode = (value, lanes, at) => lanes.set(value, at)
  const decode = (lanes, at) => [...lanes.subarray(at, at + width)]
  const space = Space.of({ ...weighted(), empty: Array(width).fill(0) }, { width, encode, decode })
  const rowsOf = (points) => {
    const rows = space.rows()
    points.forEach((point) => rows.pushValue(point))
    return rows
  }
  return { sets: new SetAlgebra(space, new Pace()), rowsOf }
}

/** The last lane trades off against the others, so that fronts are large. */
const points = (width, maxLength) =>
  fc.array(
    fc
      .array(fc.nat(12), { minLength: width, maxLength: width })
      .map((p) => p.with(-1, (p.at(-1) % 4) - p.slice(0, -1).reduce((a, b) => a + b, 0))),
    { maxLength, size: 'max' },
  )

it.each([1, 2, 3, 4, 5])('packed fronts of width %i agree with comparing every pair', (width) => {
  const { sets, rowsOf } = setsOf(width)
  const property = fc.property(points(width, 300), points(width, 9), (many, few) => {
    const rows = rowsOf(many)
    sets.reduce(rows)
    expect(rows.values().map(String).sort()).toEqual(frontOf(many))
    const product = rowsOf(many)
    sets.multiply(product, rowsOf(few))
    const sums = rows.values().flatMap((p) => few.map((q) => p.map((x, k) => x + q[k])))
    expect(product.values().map(String).sort()).toEqual(frontOf(sums))
    const index = coverIndex(width)
    many.forEach((point, i) => {
      expect(index.covers(Float64Array.from(point), 0)).toBe(many.slice(0, i).some((q) => covers(q, point)))
      index.add(Float64Array.from(point), 0)
    })
  })
  fc.assert(property, { seed: 1, numRuns: 15 })
})

/** The first lanes of a point are real, as those of resources are, and the others lie in an opaque item. */
it.each([
  [0, 'right'],
  [1, 'none'],
  [1, 'right'],
  [2, 'none'],
  [1, 'wrong'],
  [3, 'none'],
])('opaque fronts with %i lanes and a guess that is %s lose no point', (lanes, guess) => {
  const whole = Space.of({ ...weighted(), empty: [0, 0], covers, equals: (a, b) => String(a) === String(b) })
  const sign = guess === 'wrong' ? -1 : 1
  const encode = (item, keys, at) => keys.set([item[0], sign * item[1]], at)
  if (guess !== 'none') whole.guess = () => ({ width: 2, encode, betterIsDominance: true })
  const space = whole.forPart(Array(lanes).fill(Infinity))
  const property = fc.property(points(lanes + 2, 300), fc.boolean(), (fine, areFew) => {
    const many = fine.map((point) => point.map((x, k) => (areFew && k >= lanes ? x % 3 : x)))
    const rows = space.rows()
    for (const point of many) rows.pushValue(point.slice(lanes))
    rows.lanes.set(many.flatMap((point) => point.slice(0, lanes)))
    new SetAlgebra(space, new Pace()).reduce(rows)
    const kept = rows
      .values()
      .map((item, row) => [...rows.lanes.subarray(row * lanes, (row + 1) * lanes), ...item])
    expect(guess === 'wrong' ? frontOf(kept) : kept.map(String).sort()).toEqual(frontOf(many))
  })
  fc.assert(property, { seed: 1, numRuns: 10 })
})
