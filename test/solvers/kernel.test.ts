import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { PropagationQueue } from '../../solvers/kernel/propagation.js'
import { Store } from '../../solvers/kernel/store.js'
import { Pace } from '../../src/run/pace.js'
import { runs } from './suite/depth.js'
import { diceOf, rolls } from './suite/dice.js'
import { AT_MOST, DIFFERS, EQUALS } from '../../solvers/kernel/history.js'

const range = (count) => [...Array(count).keys()]

function valuesOf(store, x) {
  const values = []
  for (let a = store.next(x, -1); a >= 0; a = store.next(x, a)) values.push(a)
  return values
}

describe('the store', () => {
  it.each([
    ['lists', Infinity],
    ['ranges', 0],
  ])('holds %s as plain arrays do, through removals and undos', (_, mostListed) => {
    const property = fc.property(rolls, (seed) => {
      const dice = diceOf(seed)
      const store = new Store([9, 12], mostListed)
      let left = [range(9), range(12)]
      const saved = []
      for (let step = 0; step < 60; step++) {
        const [x, low, high] = [dice(2), dice(14) - 1, dice(14) - 1]
        const keep = (holds) => (left = left.with(x, left[x].filter(holds)))[x].length > 0
        const isOver = left.some(({ length }) => length === 0)
        if (saved.length > 0 && (isOver || dice(5) === 0)) {
          const level = dice(saved.length)
          store.restore(level)
          ;[left] = saved.splice(level)
        } else {
          saved.push(left)
          store.save()
          if (dice(3) > 0) expect(store.remove(x, low)).toBe(keep((a) => a !== low))
          else
            expect(store.restrict(x, low - dice(2) / 2, high + dice(2) / 2)).toBe(
              keep((a) => low <= a && a <= high),
            )
        }
        const own = left[x]
        const bounds = own.length > 0 ? [store.low(x), store.high(x)] : [undefined, undefined]
        const seen = [valuesOf(store, x), store.size(x), store.allows(x, high), ...bounds]
        if (String(seen) !== String([own, own.length, own.includes(high), own[0], own.at(-1)]))
          expect.fail(`${seen} for ${own}`)
      }
    })
    fc.assert(property, runs(100))
  })

  it('holds a range of a billion in a few cells', () => {
    const store = new Store([1e9], 256)
    store.save()
    store.remove(0, 500_000_000)
    store.restrict(0, 499_999_999, 500_000_002)
    expect([store.values.length, valuesOf(store, 0)]).toEqual([0, [499_999_999, 500_000_001, 500_000_002]])
    store.restore(0)
    expect([store.size(0), store.allows(0, 500_000_000)]).toEqual([1e9, true])
  })

  it('can record the reason for each change', () => {
    const store = new Store([3, 3])
    const history = store.keepHistory()
    const queue = new PropagationQueue(store, new Pace())
    const differ = {
      scope: [0],
      wakes: 'fixed',
      propagate: () => store.size(0) > 1 || store.remove(1, store.low(0)),
    }
    queue.post(differ)
    store.save()
    store.restrict(0, 2, 2)
    queue.run()
    const changes = range(history.length).map((at) =>
      ['variables', 'kinds', 'values', 'reasons'].map((key) => history[key][at]),
    )
    expect(changes).toEqual([
      [0, EQUALS, 2, undefined],
      [1, DIFFERS, 2, differ],
      [1, AT_MOST, 1, expect.objectContaining({ scope: [] })],
    ])
    store.restore(0)
    expect(history.length).toBe(0)
  })
})

it('gives back borrowed cells with their node, and never those that were allocated to last', () => {
  const { trail } = new Store([2])
  trail.save()
  const borrowed = trail.borrow(3)
  trail.restore(0)
  trail.save()
  expect(trail.borrow(3)).toBe(borrowed)
  const lasting = trail.allocate(2)
  trail.restore(0)
  expect(trail.allocate(1)).toBe(lasting + 2)
})
