import fc from 'fast-check'
import { lexicographic, pareto, weighted } from '../../algebras/index.js'
import type { Algebra, Goal, Objective } from '../../src/algebra/algebra.js'

/** A family of algebras, each with the values to try it on. */
export type Family<A> = fc.Arbitrary<{ readonly algebra: Algebra<A>; readonly value: fc.Arbitrary<A> }>

/** Few enough that ties are common, and with sums that floats get wrong. */
const amount = fc.constantFrom(0, 0.1, 0.2, 0.3, -0.1, 1, -2, 0.25)
const goal = fc.constantFrom<Goal>('min', 'max')
const limit = fc.option(fc.constantFrom(0, 0.3, -0.1, 0.125, -0.125, 1, 1e300, -1e300), {
  nil: undefined,
  freq: 2,
})

const objectives: fc.Arbitrary<Objective[]> = fc
  .array(fc.record({ goal, limit }), { minLength: 1, maxLength: 3 })
  .map((list) => list.map((objective, at) => ({ ...objective, name: `o${at}` })))

const overVectors = (algebra: Algebra<readonly number[]>) => ({
  algebra,
  value: fc.array(amount, { minLength: algebra.empty.length, maxLength: algebra.empty.length }),
})

const paretoWithSumLimit = fc
  .tuple(objectives, goal, limit)
  .map(([list, goal, sumLimit = 0.5]) => pareto({ objectives: list.map((o) => ({ ...o, goal })), sumLimit }))

export function forEachFamily(use: <A>(name: string, family: Family<A>) => void): void {
  const vectorAlgebras = {
    pareto: objectives.map((objectives) => pareto({ objectives })),
    'pareto with sumLimit': paretoWithSumLimit,
    lexicographic: objectives.map((objectives) => lexicographic({ objectives })),
  }
  use(
    'weighted',
    fc.record({ goal, limit }).map((parameters) => ({ algebra: weighted(parameters), value: amount })),
  )
  for (const [name, algebras] of Object.entries(vectorAlgebras)) use(name, algebras.map(overVectors))
}
