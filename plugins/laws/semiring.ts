import fc from 'fast-check'
import type { Eq } from 'fp-ts/lib/Eq.js'
import type { Semiring } from 'fp-ts/lib/Semiring.js'
import { checkArbitrary, type CheckOptions, lawCheck, settle } from './property.js'
import { type LawReport, reportOf } from './report.js'

/** The two sides of an equation. */
type Sides = <A>(semiring: Semiring<A>, values: readonly A[]) => readonly [A, A]

const COST = 'A sum over all assignments would depend on the order of elimination.'

const monoidLaws = (op: 'add' | 'mul', unit: 'zero' | 'one'): [string, number, Sides][] => [
  [`${op} is associative`, 3, (s, [a, b, c]) => [s[op](s[op](a, b), c), s[op](a, s[op](b, c))]],
  [`${op} is commutative`, 2, (s, [a, b]) => [s[op](a, b), s[op](b, a)]],
  [`${unit} is neutral for ${op}`, 1, (s, [a]) => [s[op](a, s[unit]), a]],
]

const LAWS: readonly [name: string, arity: number, sides: Sides][] = [
  ...monoidLaws('add', 'zero'),
  ...monoidLaws('mul', 'one'),
  ['mul distributes over add', 3, (s, [a, b, c]) => [s.mul(a, s.add(b, c)), s.add(s.mul(a, b), s.mul(a, c))]],
  ['zero annihilates', 1, (s, [a]) => [s.mul(a, s.zero), s.zero]],
]

/** Tests that an fp-ts `Semiring` is a commutative semiring, as elimination needs. */
export function checkSemiringLaws<A>(
  semiring: Semiring<A>,
  eq: Eq<A>,
  arbitrary: fc.Arbitrary<A>,
  options: CheckOptions = {},
): LawReport {
  const settings = settle(options)
  checkArbitrary(arbitrary)
  const value = fc.oneof(
    { weight: 8, arbitrary },
    { weight: 1, arbitrary: fc.constantFrom(semiring.zero, semiring.one) },
  )
  const laws = LAWS.map(([name, arity, sides]) =>
    lawCheck(
      { name, group: 'semiring', cost: COST },
      fc.array(value, { minLength: arity, maxLength: arity }),
      (values) => ({
        checked: 1,
        counterexample: eq.equals(...sides(semiring, values)) ? undefined : values,
      }),
      settings,
    ).run(),
  )
  return reportOf('the semiring', settings.seed, laws)
}
