import { describe, expect, it } from 'vitest'
import type { Algebra } from '../../../src/algebra/algebra.js'
import { algebraLaws, judgeLaw, lawsOf } from '../../../src/algebra/laws.js'

type Change = Partial<Algebra<number>>

const atMost = (a: number, b: number) => a <= b
const lawful: Algebra<number> = {
  name: 'sum',
  empty: 0,
  concat: (a, b) => a + b,
  equals: (a, b) => a === b,
  better: (a, b) => a < b,
  covers: atMost,
}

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

const near = (a: number, b: number) => Math.abs(a - b) <= 1
const sameSize = (a: number, b: number) => Math.abs(a) === Math.abs(b)
const smaller = (a: number, b: number) => Math.abs(a) <= Math.abs(b)

const pruningBreaks = (task: 'one' | 'all'): Record<string, Change> => ({
  [`pruning.${task} is reflexive`]: { pruning: { [task]: lawful.better } },
  [`pruning.${task} is transitive`]: { pruning: { [task]: near } },
  [`concat preserves pruning.${task}`]: { pruning: { [task]: smaller } },
  [`pruning.${task} respects acceptable`]: { pruning: { [task]: () => true }, acceptable: (a) => a < 1 },
})

const breaks: Record<string, Change> = {
  'concat is associative': { concat: (a, b) => (a + b) / 2 },
  'concat is commutative': { concat: (a) => a },
  'empty is neutral': { empty: 1 },
  'equals is reflexive': { equals: () => false },
  'equals is symmetric': { equals: atMost },
  'equals is transitive': { equals: near },
  'concat preserves equals': { equals: sameSize },
  'better treats equal values alike': { equals: sameSize },
  'covers treats equal values alike': { equals: sameSize },
  'better is irreflexive': { better: atMost },
  'better is transitive': { better: (a, b) => a + 1 === b },
  'covers is reflexive': { covers: lawful.better },
  'covers is transitive': { covers: near },
  'concat preserves covers': { covers: smaller },
  'covers implies better or equal': { covers: () => true },
  'ub covers both values': { ub: Math.max },
  'ubConcat covers the product': { ubConcat: Math.min },
  'covers respects acceptable': { acceptable: (a) => a > 0 },
  'concat is cancellative': { concat: Math.max, cancellative: true },
  ...pruningBreaks('one'),
  ...pruningBreaks('all'),
  'pruning.one beats whatever the other value beats': { pruning: { one: () => true } },
  'pruning.all is beaten only by what beats the other value': { pruning: { all: () => true } },
}

describe('the laws', () => {
  it('hold of a lawful algebra, with or without its optional parts', () => {
    const parts: Change = {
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
    expect(brokenBy(breaks[name])).toContain(name)
  })

  it('say when values miss the premise', () => {
    const [monotone] = algebraLaws.filter(({ group }) => group === 'monotone')
    expect(judgeLaw(monotone, lawful, [2, 1, 0])).toBe('vacuous')
    expect(judgeLaw(monotone, lawful, [1, 2, 0])).toBe('holds')
  })
})
