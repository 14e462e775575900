import fc from 'fast-check'
import { expect, it } from 'vitest'
import { judgeLaw, lawsOf } from '../../src/algebra/laws.js'
import { forEachFamily } from './arbitraries.js'

forEachFamily((name, family) => {
  it(`${name} keeps every law, and exercises each`, () => {
    const applicable = new Set<string>()
    const exercised = new Set<string>()
    const cases = family.chain(({ algebra, value }) =>
      fc.tuple(fc.constant(algebra), fc.tuple(value, value, value)),
    )
    fc.assert(
      fc.property(cases, ([algebra, values]) => {
        // Triples with repeats meet the premises that ask for equal values.
        const triples = values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])))
        for (const law of lawsOf(algebra)) {
          const verdicts = triples.map((triple) => judgeLaw(law, algebra, triple))
          expect(verdicts.includes('broken'), law.name).toBe(false)
          applicable.add(law.name)
          if (verdicts.includes('holds')) exercised.add(law.name)
        }
      }),
      { seed: 1, numRuns: 200 },
    )
    expect(exercised).toEqual(applicable)
  })
})
