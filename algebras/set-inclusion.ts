import type { Algebra, Goal } from '../src/algebra/algebra.js'
import type { Packing, Survey } from '../src/algebra/packing.js'
import { proven } from '../src/algebra/trust.js'
import { strictStruct } from '../src/decoding.js'
import { type Names, readNames, sameList, withNameCodecs } from './name-lists.js'
import { costSign, goalDecoder } from './numeric/objectives.js'
import { checkParameters, defineAlgebraType } from './parameters.js'

export interface SetInclusionParameters {
  /** `min` (the default) prefers a subset, and `max` a superset. */
  readonly goal?: Goal
}

const parametersDecoder = strictStruct({}, { goal: goalDecoder })

/** Past this, short lists are cheaper than a lane for each element. */
const MOST_LANES = 64

const union = (a: Names, b: Names): Names => [...new Set([...a, ...b])].sort()
const intersection = (a: Names, b: Names): Names => a.filter((element) => b.includes(element))

function isSubset(a: Names, b: Names): boolean {
  let found = 0
  for (const element of b) if (element === a[found]) found++
  return found === a.length
}

/** Union is a sum only when no element can come from two factors. */
function pack(survey: Survey<Names>, goal: Goal): Packing<Names> | undefined {
  const elements = survey.flatMap((sets) => [...new Set(sets.flat())]).sort()
  if (elements.length > MOST_LANES || new Set(elements).size < elements.length) return undefined
  const sign = costSign(goal)
  return {
    width: elements.length,
    encode: (set, lanes, at) =>
      elements.forEach((element, lane) => (lanes[at + lane] = set.includes(element) ? sign : 0)),
    decode: (lanes, at) => elements.filter((_, lane) => sign * lanes[at + lane] > 0),
    betterIsDominance: true,
  }
}

/** Sets of names, joined by union and compared by inclusion. */
export function setInclusion(parameters: SetInclusionParameters = {}): Algebra<readonly string[]> {
  const { goal = 'min' } = checkParameters(parametersDecoder, parameters)
  const covers = goal === 'min' ? isSubset : (a: Names, b: Names) => isSubset(b, a)
  return proven<Names, Names>({
    name: 'set-inclusion',
    spec: { type: 'set-inclusion', goal },
    empty: Object.freeze([]),
    concat: union,
    equals: sameList,
    better: (a, b) => a.length !== b.length && covers(a, b),
    covers,
    ub: goal === 'min' ? intersection : union,
    readEntry: (entry) => [...new Set(readNames(entry, 'strings'))],
    pack: (survey) => pack(survey, goal),
  })
}

export const setInclusionType = defineAlgebraType({
  type: 'set-inclusion',
  description: 'a union of sets, compared by inclusion',
  parameters: parametersDecoder,
  create: (parameters) => withNameCodecs(setInclusion(parameters)),
})
