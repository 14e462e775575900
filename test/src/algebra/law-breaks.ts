import { MISLEADS } from '../../../src/algebra/criteria.js'
import { REFINED } from '../../../src/algebra/laws.js'

export const atMost = (a, b) => a <= b
export const sum = {
  name: 'sum',
  empty: 0,
  concat: (a, b) => a + b,
  equals: (a, b) => a === b,
  better: (a, b) => a < b,
  covers: atMost,
}
const near = (a, b) => Math.abs(a - b) <= 1
const sameSize = (a, b) => Math.abs(a) === Math.abs(b)
const smaller = (a, b) => Math.abs(a) <= Math.abs(b)

const pruningBreaks = (task) => ({
  [`pruning.${task} is reflexive`]: { pruning: { [task]: sum.better } },
  [`pruning.${task} is transitive`]: { pruning: { [task]: near } },
  [`concat preserves pruning.${task}`]: { pruning: { [task]: smaller } },
  [`pruning.${task} respects acceptable`]: { pruning: { [task]: () => true }, acceptable: (a) => a < 1 },
})

/** For each law, a change to `sum` that breaks it. */
export const lawBreaks = {
  'concat is associative': { concat: (a, b) => (a + b) / 2 },
  'concat is commutative': { concat: (a) => a },
  'empty is neutral': { empty: 1 },
  'equals is reflexive': { equals: () => false },
  'equals is symmetric': { equals: atMost },
  'equals is transitive': { equals: near },
  'concat preserves equals': { equals: sameSize },
  'better treats equal values alike': { equals: sameSize },
  'covers treats equal values alike': { equals: sameSize },
  'what covers a better value is better': { [REFINED]: true, better: (a, b) => a + 1 === b },
  'what wins by the criteria is better': { [MISLEADS]: (a, b) => a > b },
  'what a worse value covers is worse': { [REFINED]: true, better: (a, b) => a + 1 === b },
  'gap is 0 between equal values, and never less': { gap: (a, b) => a - b },
  'a better value has no wider gap': { gap: (a, b) => Math.abs(a - b) },
  'the gap to a worse value is no wider': { gap: (a, b) => Math.max(0, b - a) },
  'better is irreflexive': { better: atMost },
  'better is transitive': { better: (a, b) => a + 1 === b },
  'covers is reflexive': { covers: sum.better },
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
