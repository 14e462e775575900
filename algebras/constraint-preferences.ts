import * as D from 'io-ts/lib/Decoder.js'
import type { Algebra } from '../src/algebra/algebra.js'
import type { Packing, Survey } from '../src/algebra/packing.js'
import { proven } from '../src/algebra/trust.js'
import { arrayOf, type Decoded, fault, strictStruct, within } from '../src/decoding.js'
import { show, suggestion } from '../src/show.js'
import { dominances } from './importance/dominance.js'
import { closeImportance, type Importance, mostImportantFirst } from './importance/order.js'
import { mostCopies, withCopies } from './multisets.js'
import { type Names, readNames, sameList, withNameCodecs } from './name-lists.js'
import { checkParameters, defineAlgebraType } from './parameters.js'

export interface ConstraintPreferencesParameters {
  /** The names of the soft rules. */
  readonly rules: readonly string[]
  /** Keeping the rule `keep` matters more than keeping the rule `over`. The order is transitive. */
  readonly prefer?: readonly { readonly keep: string; readonly over: string }[]
  /** A breach is worse than one less important breach (`single`, the default), or any number (`transitive`). */
  readonly dominance?: 'single' | 'transitive'
}

interface Ranked {
  readonly given: ConstraintPreferencesParameters
  readonly above: Importance
}

const unknownRule = (name: string, rules: Names) => `unknown rule ${show(name)}${suggestion(name, rules)}`

function rank(given: ConstraintPreferencesParameters): Decoded<Ranked> {
  const { rules, prefer = [] } = given
  const repeat = rules.findIndex((name, at) => rules.indexOf(name) < at)
  if (repeat >= 0) {
    return within('rules', within(repeat, fault(rules, `two rules are named ${show(rules[repeat])}`)))
  }
  for (const [at, pair] of prefer.entries()) {
    const key = (['keep', 'over'] as const).find((side) => !rules.includes(pair[side]))
    if (key) return within('prefer', within(at, within(key, fault(pair, unknownRule(pair[key], rules)))))
  }
  const pairs = prefer.map(({ keep, over }) => [rules.indexOf(keep), rules.indexOf(over)] as const)
  const closed = closeImportance(rules.length, pairs)
  if ('above' in closed) return D.success({ given, above: closed.above })
  const cycle = closed.cycle.map((rule) => show(rules[rule])).join(' over ')
  return within('prefer', fault(prefer, `the preferences form a cycle: ${cycle}`))
}

const parametersDecoder = D.parse(rank)(
  strictStruct(
    { rules: arrayOf(D.string) },
    {
      prefer: arrayOf(strictStruct({ keep: D.string, over: D.string })),
      dominance: D.literal('single', 'transitive'),
    },
  ),
)

/** What is left of sorted `a` once each name in sorted `b` has cancelled one copy. */
function without(a: Names, b: Names): Names {
  let at = 0
  return a.filter((name) => {
    while (at < b.length && b[at] < name) at++
    if (b[at] !== name) return true
    at++
    return false
  })
}

function pack(survey: Survey<Names>, { given, above }: Ranked): Packing<Names> | undefined {
  const { rules, dominance = 'single' } = given
  const copies = mostCopies(survey)
  const most = rules.map((name) => copies.get(name) ?? 0)
  const weights = dominances[dominance].lanes(above, most)
  if (!weights) return undefined
  const order = mostImportantFirst(above)
  return {
    width: weights.length,
    encode: (broken, lanes, at) => {
      lanes.fill(0, at, at + weights.length)
      for (const name of broken) {
        const rule = rules.indexOf(name)
        weights.forEach((lane, k) => (lanes[at + k] += lane[rule]))
      }
    },
    // Each rule takes the most breaches that every lane has room for, which is also a bound on any lanes.
    decode: (lanes, at) => {
      const room = lanes.slice(at, at + weights.length)
      const breaches = rules.map(() => 0)
      for (const rule of order) {
        const fits = weights.map((lane, k) => (lane[rule] ? Math.floor(room[k] / lane[rule]) : Infinity))
        breaches[rule] = Math.max(0, Math.min(most[rule], ...fits))
        weights.forEach((lane, k) => (room[k] -= lane[rule] * breaches[rule]))
      }
      return withCopies(rules, breaches).sort()
    },
    betterIsDominance: true,
  }
}

function create(ranked: Ranked): Algebra<Names> {
  const { given, above } = ranked
  const { rules, dominance = 'single' } = given
  const positions = new Map(rules.map((name, at) => [name, at]))
  const only = (a: Names, b: Names) => without(a, b).flatMap((name) => positions.get(name) ?? [])
  const covers = (a: Names, b: Names) => dominances[dominance].excuses(above, only(a, b), only(b, a))
  return proven<Names, Names>({
    name: 'constraint-preferences',
    spec: { type: 'constraint-preferences', ...given },
    empty: Object.freeze([]),
    concat: (a, b) => [...a, ...b].sort(),
    equals: sameList,
    better: (a, b) => !sameList(a, b) && covers(a, b),
    covers,
    ub: (a, b) => (covers(a, b) ? a : covers(b, a) ? b : without(a, without(a, b))),
    cancellative: true,
    readEntry: (entry) => {
      const broken = readNames(entry, 'the names of the broken rules')
      const unknown = broken.find((name) => !positions.has(name))
      if (unknown !== undefined) throw new Error(unknownRule(unknown, rules))
      return broken
    },
    pack: (survey) => pack(survey, ranked),
  })
}

/** Soft rules in a partial order of importance. A value lists the broken rules, once for each breach. */
export const constraintPreferences = (
  parameters: ConstraintPreferencesParameters,
): Algebra<readonly string[]> => create(checkParameters(parametersDecoder, parameters))

export const constraintPreferencesType = defineAlgebraType({
  type: 'constraint-preferences',
  description: 'broken soft rules, in a partial order of importance',
  parameters: parametersDecoder,
  create: (ranked) => withNameCodecs(create(ranked)),
})
