import type { Algebra } from '../../algebra/algebra.js'
import type { CompositeFactor, ExpressionFactor } from '../model.js'
import { checkKeys, checkList, type Domains, impliedScope, refuse } from '../scope.js'
import { type EntryValue, mayGiveNull, piecesOf } from './pieces.js'
import { type Expression, isPartial, leavesIn } from '../../expressions/expression.js'
import { ExpressionChecker } from '../../expressions/check.js'
import type { Normaliser } from '../../expressions/normaliser.js'
import type { Piece, StatedCost } from './stated-cost.js'
import { amountsByName } from './by-name.js'
import { evaluate } from '../../expressions/evaluate.js'
import { isRecord } from '../../decoding.js'
import { once } from '../../once.js'
import { show } from '../../show.js'
import { tuplePartsOf } from '../../algebra/origin.js'

function checkedExpressions(
  expressions: readonly Expression[],
  placeOf: (at: number) => string,
  given: readonly string[] | undefined,
  domains: Domains,
  place: string,
) {
  const checker = new ExpressionChecker(domains)
  Array.from(expressions).forEach((expression, at) => checker.number(expression, placeOf(at)))
  return {
    scope: impliedScope(checker.scope, given, domains, place),
    amountsUnder: (assignment: ArrayLike<number>) => evaluate(expressions, domains, assignment),
    addends: (normaliser: Normaliser) => [expressions.map((each) => normaliser.amount(each))],
  }
}

type EntryOf = (amounts: readonly (number | undefined)[]) => unknown

/** In a tuple, a key is an objective that only one part has, or the position of a part that takes a number. */
function tupleEntry(parts: readonly Algebra<unknown>[], keys: readonly string[], place: string): EntryOf {
  const names = parts.map(({ objectives = [] }) => objectives.map(({ name }) => name))
  const unique = names.flat().filter((name, _, all) => all.indexOf(name) === all.lastIndexOf(name))
  checkKeys(
    Object.fromEntries(keys.map((key) => [key, true])),
    [...unique, ...parts.map((_, at) => String(at))],
    place,
  )
  const owners = keys.map((key) =>
    unique.includes(key) ? names.findIndex((own) => own.includes(key)) : Number(key),
  )
  const readers = parts.map((part, at): EntryOf => {
    const own = [...keys.keys()].filter((k) => owners[k] === at)
    const isWhole = own.some((k) => !unique.includes(keys[k]))
    if (isWhole && own.length > 1) refuse(place, `the part ${at} is given twice`)
    const entryOf: EntryOf =
      isWhole || own.length === 0
        ? ([amount]) => amount
        : recordEntry(
            part,
            own.map((k) => keys[k]),
            place,
          )
    return (amounts) =>
      own.some((k) => amounts[k] !== undefined) ? entryOf(own.map((k) => amounts[k])) : part.empty
  })
  return (amounts) => readers.map((read) => read(amounts))
}

/** Gives the entry with an amount for some of these objectives or parts. */
function recordEntry<A, E>(algebra: Algebra<A, E>, keys: readonly string[], place: string): EntryOf {
  const { name, empty, objectives = [], readEntry } = algebra
  const tuple = objectives.length === 0 && tuplePartsOf(algebra)
  if (tuple) return tupleEntry(tuple, keys, place)
  const names = objectives.map((objective) => objective.name)
  const known = [...new Set([...names, ...(isRecord(empty) ? Object.keys(empty) : [])])]
  if (known.length === 0) refuse(place, `${show(name)} has no named objectives or parts; give one expression`)
  checkKeys(Object.fromEntries(keys.map((key) => [key, true])), known, place)
  return (amounts) => {
    if (typeof empty !== 'object') return amounts[0] ?? empty
    const given = keys.flatMap((key, at) => (amounts[at] === undefined ? [] : [[key, amounts[at]] as const]))
    const [named, parts] = [true, false].map((isNamed) =>
      Object.fromEntries(given.filter(([key]) => names.includes(key) === isNamed)),
    )
    const entry = names.length > 0 ? amountsByName(algebra, named) : readEntry ? {} : { ...empty }
    return Object.assign(entry as object, parts)
  }
}

/** A factor of the type `expression`. */
export function expressionCost<A, E>(
  definition: ExpressionFactor,
  domains: Domains,
  algebra: Algebra<A, E>,
  read: (entry: E) => A | null,
  place: string,
): StatedCost<A> {
  checkKeys(definition, ['type', 'name', 'scope', 'cost'], place)
  const { cost, scope } = definition
  const keys = isRecord(cost) ? Object.keys(cost) : undefined
  const expressions = (keys ? Object.values(cost) : [cost]) as Expression[]
  const entryOf = keys
    ? recordEntry(algebra, keys, `${place}.cost`)
    : ([amount]: readonly unknown[]) => amount
  const valueOf: EntryValue<A> = (amounts) => read(entryOf(amounts) as E)
  const checked = checkedExpressions(
    expressions,
    (at) => `${place}.cost${keys ? `.${keys[at]}` : ''}`,
    scope,
    domains,
    place,
  )
  const trials = () =>
    leavesIn(expressions).flatMap((leaf) => (typeof leaf === 'number' ? [expressions.map(() => leaf)] : []))
  const pieces = once(() => piecesOf(algebra, keys ?? [undefined], valueOf, trials))
  const mayForbid = () => expressions.some(isPartial) || pieces().some((piece) => mayGiveNull(piece, algebra))
  return { ...checked, valueOf, pieces, mayForbid }
}

/** A user's function of a few expressions. */
export function functionOfExpressions<A>(
  definition: CompositeFactor<unknown>,
  domains: Domains,
  place: string,
  valueOf: Piece<A>['valueOf'],
): StatedCost<A> {
  checkKeys(definition, ['name', 'scope', 'of', 'entry', 'goals'], place)
  const { of: expressions, scope } = definition
  checkList(expressions, `${place}.of`)
  const { goals = expressions.map(() => undefined) } = definition
  const isGoal = (goal: unknown) => goal === undefined || goal === 'min' || goal === 'max'
  if (!Array.isArray(goals) || goals.length !== expressions.length || !goals.every(isGoal))
    refuse(`${place}.goals`, `expected "min", "max" or undefined for each expression, got ${show(goals)}`)
  if (definition.entry.length > expressions.length)
    refuse(
      `${place}.entry`,
      `it takes ${definition.entry.length} arguments, but is given ${expressions.length}`,
    )
  const checked = checkedExpressions(expressions, (at) => `${place}.of[${at}]`, scope, domains, place)
  const pieces = [{ keys: [...expressions.keys()], valueOf, goals }]
  return { ...checked, valueOf, pieces: () => pieces, mayForbid: () => true, callsUser: true }
}
