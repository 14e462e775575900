import { type Levels, levelsOf } from '../../src/algebra/levels.js'
import { isAdditive, type Survey } from '../../src/algebra/packing.js'
import { offsetsOf } from './part-packings.js'
import { type Part, POSITIONS, surveyOfPart, type Tuple } from './tuples.js'

/** A part that packs into one integer is one level. */
function asOneLevel(part: Part, survey: Survey<unknown>): Levels<unknown> | undefined {
  const packing = part.pack?.(survey)
  if (
    packing?.width !== 1 ||
    !isAdditive(packing) ||
    !packing.betterIsDominance ||
    (part.acceptable && !packing.limits)
  )
    return undefined
  const lane = new Float64Array(1)
  return {
    limits: [packing.limits?.[0] ?? Infinity],
    costs(value, report) {
      packing.encode(value, lane, 0)
      report(0, lane[0])
    },
  }
}

/** The levels of the parts, one after another, if each has any. */
export function lexicographicLevels(
  parts: readonly Part[],
  survey: Survey<Tuple>,
): Levels<Tuple> | undefined {
  const all = parts.map((part, at) => {
    const own = surveyOfPart(survey, at, POSITIONS)
    return levelsOf(part)?.(own) ?? asOneLevel(part, own)
  })
  if (!all.every((levels) => levels !== undefined)) return undefined
  const offsets = offsetsOf(all.map(({ limits }) => limits.length))
  return {
    limits: all.flatMap(({ limits }) => limits),
    costs: (tuple, report) =>
      all.forEach((levels, at) =>
        levels.costs(tuple[at], (level, cost) => report(offsets[at] + level, cost)),
      ),
  }
}
