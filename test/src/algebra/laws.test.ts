import { describe, expect, it } from 'vitest'
import type { Algebra } from '../../../src/algebra/algebra.js'
import { MISLEADS } from '../../../src/algebra/criteria.js'
import { algebraLaws, judgeLaw, lawsOf, REFINED } from '../../../src/algebra/laws.js'
import { atMost, lawBreaks, sum as lawful } from './law-breaks.js'

type Change = Partial<Algebra<number>>

const values = [-2, -1, 0, 1, 2]
const triples = values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])))

function brokenBy(change: Change): string[] {
  const algebra = { ...lawful, ...change }
  return lawsOf(algebra)
    .filter((law) =>
      triples.some((triple) => judgeLaw(law, algebra, triple.slice(0, law.arity)) === 'broken'),
    )
    .map(({ name }) => name)
}

describe('the laws', () => {
  it('hold of a lawful algebra, with or without its optional parts', () => {
    const parts: Change = {
      [REFINED]: true,
      [MISLEADS]: () => false,
      gap: (a, b) => Math.max(0, a - b),
      ub: Math.min,
      ubConcat: lawful.concat,
      acceptable: (a) => a < 1,
      cancellative: true,
      pruning: { one: atMost, all: atMost },
    }
    expect(lawsOf({ ...lawful, ...parts })).toEqual(algebraLaws)
    expect([...brokenBy({}), ...brokenBy(parts)]).toEqual([])
  })

  it.each(algebraLaws.map(({ name }) => name))('catch a breach of "%s"', (name) => {
    expect(brokenBy(lawBreaks[name])).toContain(name)
  })

  it('say when values miss the premise', () => {
    const [monotone] = algebraLaws.filter(({ group }) => group === 'monotone')
    expect(judgeLaw(monotone, lawful, [2, 1, 0])).toBe('vacuous')
    expect(judgeLaw(monotone, lawful, [1, 2, 0])).toBe('holds')
  })
})
