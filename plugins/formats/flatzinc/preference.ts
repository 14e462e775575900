// What the solve item asks for: an objective, a preference over several, or any solution.

import { leximin } from '../../../algebras/leximin.js'
import { refine } from '../../../algebras/combinators/refine.js'
import type { Goal } from '../../../src/algebra/algebra.js'
import type { CodedAlgebra } from '../../../src/algebra/codec.js'
import { arrayOf, finiteNumber } from '../../../src/decoding.js'
import type { Factor } from '../../../src/model/model.js'
import { leastCost, MOST_OBJECTIVES, sumsOf } from '../loading.js'
import { Arguments, expressionOf } from './arguments.js'
import { Call, type Item, type Term, Unknown } from './syntax.js'
import { failAt } from './tokens.js'

export interface Preference {
  /** `best` has one optimal value, and `front` may have many. */
  readonly kind: 'any' | 'best' | 'front'
  readonly coded: CodedAlgebra<unknown>
  readonly factors: Factor<unknown>[]
}

interface Aim {
  readonly term: Term
  readonly goal: Goal
}

const GOALS = new Map<string, Goal>([
  ['min_goal', 'min'],
  ['int_min_goal', 'min'],
  ['max_goal', 'max'],
  ['int_max_goal', 'max'],
  ['sat_goal', 'max'],
])

const ANY_SOLUTION: Preference = { kind: 'any', coded: leastCost() as CodedAlgebra<unknown>, factors: [] }

/** An objective has its variable's name, unless MiniZinc made that up or it recurs. */
function sumsFor(aims: readonly Aim[], isOrdered: boolean): Preference {
  const own = aims.map(({ term }) =>
    term instanceof Unknown && !/^X_INTRODUCED_|^o\d+$/.test(term.name) ? term.name : '',
  )
  const names = own.map((name, k) => (name && own.indexOf(name) === k ? name : `o${k + 1}`))
  const { coded } = sumsOf(
    aims.map(({ goal }, k) => ({ name: names[k], goal })),
    { isOrdered },
  )
  const factors = aims.map(({ term }, k): Factor<unknown> => {
    if (aims.length === 1)
      return { type: 'expression', name: own[0] || 'objective', cost: expressionOf(term) }
    return { type: 'expression', name: names[k], cost: { [names[k]]: expressionOf(term) } }
  })
  return { kind: isOrdered || aims.length === 1 ? 'best' : 'front', coded, factors }
}

function leximinOver(aims: readonly Aim[]): Preference {
  const amounts = { decode: arrayOf(finiteNumber).decode, encode: (value: unknown) => value }
  const coded = {
    algebra: leximin({ goal: 'min' }),
    entry: amounts,
    value: amounts,
  } as unknown as CodedAlgebra<unknown>
  return {
    kind: 'best',
    coded,
    factors: aims.map(({ term }) => ({ type: 'expression', cost: expressionOf(term) })),
  }
}

function lorenzOver(aims: readonly Aim[]): Preference {
  const front = sumsFor(aims, false)
  const { coded } = front
  return aims.length > 1
    ? { ...front, coded: { ...coded, algebra: refine(coded.algebra, { order: { type: 'lorenz' } }) } }
    : front
}

const ORDERS = new Map<string, (aims: readonly Aim[]) => Preference>([
  ['prefer_pareto', (aims) => sumsFor(aims, false)],
  ['prefer_lexicographic', (aims) => sumsFor(aims, true)],
  ['prefer_leximin', leximinOver],
  ['prefer_lorenz', lorenzOver],
  ['goal_hierarchy', (aims) => sumsFor(aims, true)],
])

function aimsOf(annotation: Call, line: number): Aim[] {
  const args = new Arguments(annotation, line).expectCount(1)
  if (annotation.name !== 'goal_hierarchy') return args.terms(0).map((term) => ({ term, goal: 'min' }))
  return annotation.args.flat().map((own) => {
    const goal = own instanceof Call && GOALS.get(own.name)
    if (!goal) return args.fail(`expected goals among ${[...GOALS.keys()].join(', ')}`, 'unsupported')
    return { term: new Arguments(own, line).expectCount(1).term(0), goal }
  })
}

export function preferenceOf(solve: Item): Preference {
  const { name, line } = solve
  const [stated, second] = solve.annotations.filter((own) => ORDERS.has(own.name))
  if (second) failAt(line, `expected one preference, got both ${stated.name} and ${second.name}`)
  if (stated && name !== 'satisfy')
    failAt(line, `${stated.name} takes the place of an objective; write "satisfy" for "${name}"`)
  if (name !== 'satisfy')
    return sumsFor(
      [{ term: new Arguments(solve, line).term(0), goal: name === 'minimize' ? 'min' : 'max' }],
      true,
    )
  const aims = stated ? aimsOf(stated, line) : []
  if (aims.length > MOST_OBJECTIVES && stated.name !== 'prefer_leximin')
    failAt(line, `${stated.name} may have ${MOST_OBJECTIVES} objectives, got ${aims.length}`, 'unsupported')
  return aims.length > 0 ? ORDERS.get(stated.name)!(aims) : ANY_SOLUTION
}
