import type { ValueAlgebra } from '../algebra/algebra.js'
import { Space } from '../fronts/space.js'
import type { Pace } from '../run/pace.js'
import type { Problem } from './problem.js'
import { FORBIDDEN, FunctionTerm, NEUTRAL, type Term } from './terms.js'

/** Whether a value has lanes that add, beside other parts. */
export const isMixed = <A>({ packed, sumWidth }: Space<A>): boolean => !packed && sumWidth > 0

/** Values with their other parts neutral. Without any lane that adds, it has one that stays at zero. */
function spaceOfSums<A>(
  { algebra, packing, sumWidth, valueWidth, limits }: Space<A>,
  acceptable?: ValueAlgebra<A>['acceptable'],
) {
  const whole = new Float64Array(valueWidth)
  const width = Math.max(1, sumWidth)
  const space = Space.of<A>(
    { ...algebra, acceptable },
    {
      width,
      encode(value, lanes, at) {
        packing?.encode(value, whole, 0)
        for (let k = 0; k < width; k++) lanes[at + k] = k < sumWidth ? whole[k] : 0
      },
      decode(lanes, at) {
        for (let k = 0; k < valueWidth; k++) whole[k] = k < sumWidth ? lanes[at + k] : 0
        return packing?.decode(whole, 0) ?? algebra.empty
      },
      betterIsDominance: true,
    },
  )
  return space.withLimits(
    Float64Array.from({ length: width }, (_, k) => (k < sumWidth ? limits[k] : Infinity)),
  )
}

interface Restriction<A> {
  /** Rows of the problem's values that no solution may take. No term may then be a function. */
  readonly isBanned?: (row: number) => boolean
  readonly acceptable?: ValueAlgebra<A>['acceptable']
}

/** The problem on its lanes that add, under the Pareto order. A term that puts nothing in them becomes hard. */
export function sumsAlone<A>(
  problem: Problem<A>,
  pace: Pace,
  { isBanned, acceptable }: Restriction<A> = {},
): Problem<A> {
  const { sumWidth } = problem.space
  const { lanes, stride } = problem.values
  const space = spaceOfSums(problem.space, acceptable).countingOn(pace)
  const values = space.unit()
  const adds = (row: number) => {
    for (let k = 0; k < sumWidth; k++) if (lanes[row * stride + k] !== 0) return true
    return false
  }
  const terms = problem.terms.flatMap((term): Term<A>[] => {
    if (term.hard || term instanceof FunctionTerm) return [term.moveTo(term.scope, values)]
    const rows = Int32Array.from({ length: term.last - term.first }, (_, at) =>
      isBanned?.(term.first + at) ? FORBIDDEN : term.first + at,
    )
    const first = values.length
    const isHard = !rows.some((row) => row !== FORBIDDEN && adds(row))
    const moved = rows.map((row) =>
      row === FORBIDDEN ? row : isHard ? NEUTRAL : values.push(problem.values, row),
    )
    const own = term.revalued(
      values,
      isHard ? NEUTRAL : first,
      isHard ? NEUTRAL + 1 : values.length,
      (row) => moved[row - term.first],
    )
    return isHard && !own.canForbid ? [] : [own]
  })
  pace.work += 20 * (problem.values.length + problem.terms.length)
  return { ...problem, space, values, terms, floors: problem.floors?.slice(0, sumWidth) }
}
