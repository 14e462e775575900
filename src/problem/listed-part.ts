import { isAdditive } from '../algebra/packing.js'
import { isProven } from '../algebra/trust.js'
import { Space } from '../fronts/space.js'
import type { Pace } from '../run/pace.js'
import type { Problem } from './problem.js'
import { FunctionTerm, NEUTRAL, type Term } from './terms.js'

/** The values that each term lists. */
export const surveyOfTerms = <A>(terms: readonly Term<A>[]): A[][] =>
  terms.map(({ values, first, last }) =>
    Array.from({ length: last - first }, (_, at) => values.space.read(values, first + at)),
  )

/** The problem without its functions, and with its values written afresh in another space. */
export function listedPartIn<A>(problem: Problem<A>, space: Space<A>, pace: Pace): Problem<A> {
  const values = space.countingOn(pace).unit()
  const terms = problem.terms.flatMap((term) => {
    if (term instanceof FunctionTerm) return []
    if (term.hard) return term.revalued(values, NEUTRAL, NEUTRAL + 1, (row) => row)
    const first = values.length
    for (const value of surveyOfTerms([term])[0]) values.pushValue(value)
    return term.revalued(values, first, values.length, (row) => row - term.first + first)
  })
  pace.work += 20 * (values.length + terms.length)
  return { ...problem, space, values, terms }
}

/** Where only functions keep a built-in algebra from packing, the other terms on their own lanes, without limits. */
export function packedListedPart<A>(problem: Problem<A>, pace: Pace): Problem<A> | undefined {
  const { space, terms } = problem
  const listed = terms.filter((term) => !(term instanceof FunctionTerm))
  if (space.width > 0 || !isProven(space.algebra) || listed.length === terms.length) return undefined
  const packing = space.algebra.pack?.(surveyOfTerms(listed.filter(({ hard }) => !hard)))
  if (!packing?.width || !isAdditive(packing)) return undefined
  const unlimited = Space.of(space.algebra, packing).forPart(new Array<number>(packing.width).fill(Infinity))
  return listedPartIn(problem, unlimited, pace)
}
