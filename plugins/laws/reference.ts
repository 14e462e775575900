// What a model means, read from the model and its algebra alone. It shares nothing with the compiler, the engines
// or the archive, so that a fault in one of those cannot hide by being here too.
import type { Algebra, ValueAlgebra } from '../../src/algebra/algebra.js'
import type {
  CompositeFactor,
  Constraint,
  DomainValue,
  ExpressionFactor,
  Factor,
  Limits,
  ModelDefinition,
  ScheduledTask,
  TypedFactor,
  Variables,
} from '../../src/model/model.js'
import { asFunctionFactor, factorTypesOf, isTyped } from '../../src/model/typed.js'
import { exactSum } from '../../src/numbers/exact.js'
import { intended } from '../../src/numbers/fraction.js'
import type { Expression } from '../../src/expressions/expression.js'
import { plainValue, type Reader } from './reference-expressions.js'
import { isRecord } from '../../src/decoding.js'
import { scopeOf } from '../../src/model/scope-of.js'
import { tuplePartsOf } from '../../src/algebra/origin.js'

type Tuple = readonly DomainValue[]

/** A factor or a constraint, over positions among the variables. `null` forbids. */
export interface Meaning<A> {
  readonly scope: readonly number[]
  readonly at: (tuple: Tuple) => A | null
  /** A factor's values. */
  readonly all?: () => readonly (A | null)[]
}

const same = (a: Tuple, b: Tuple): boolean => a.every((value, at) => value === b[at])

const tuplesOf = (domains: readonly Tuple[]): Tuple[] =>
  domains.reduce<Tuple[]>(
    (tuples, values) => tuples.flatMap((tuple) => values.map((value) => [...tuple, value])),
    [[]],
  )

const isWithin = (total: number, { atLeast = -Infinity, atMost = Infinity }: Limits): boolean =>
  intended(atLeast) <= total && total <= intended(atMost)

const dot = (coefficients: readonly number[], tuple: Tuple): number =>
  coefficients.map((coefficient, at) => intended(coefficient * Number(tuple[at]))).reduce(exactSum, 0)

function readerFor(part: Constraint | Factor<unknown>, tuple: Tuple, domains: readonly Tuple[]): Reader {
  const scope = scopeOf(part)
  return (name) => {
    const at = scope.indexOf(name)
    return { value: tuple[at], position: domains[at].indexOf(tuple[at]) }
  }
}

/** Undefined where an expression has no value. */
function holds(constraint: Constraint, tuple: Tuple, domains: readonly Tuple[]): boolean | undefined {
  const valueOf = (expression: Expression) => plainValue(expression, readerFor(constraint, tuple, domains))
  switch (constraint.type) {
    case 'rule':
      return constraint.holds(tuple)
    case 'holds':
      return [false, true][valueOf(constraint.condition)]
    case 'linear':
      return isWithin(dot(constraint.coefficients, tuple), constraint)
    case 'no-overlap': {
      const tasks: readonly ScheduledTask[] =
        'tasks' in constraint
          ? constraint.tasks
          : constraint.scope.map((start, at) => ({ start, duration: constraint.durations[at] }))
      const amounts = tasks.map(({ start, duration, present = 1 }) => [start, duration, present].map(valueOf))
      if (amounts.flat().some(Number.isNaN)) return undefined
      const spans = amounts.flatMap(([start, duration, present]) =>
        present ? [[start, exactSum(start, duration)]] : [],
      )
      return spans.every((a) => spans.every((b) => a === b || Math.max(a[0], b[0]) >= Math.min(a[1], b[1])))
    }
    case 'cumulative': {
      const capacity = valueOf(constraint.atMost)
      const amounts = constraint.tasks.map(({ start, duration, demand, present = 1 }) =>
        [start, duration, demand, present].map(valueOf),
      )
      if ([capacity, ...amounts.flat()].some(Number.isNaN)) return undefined
      const spans = amounts.flatMap(([start, duration, demand, present]) =>
        present ? [[start, exactSum(start, duration), demand]] : [],
      )
      const loadAt = (time: number) =>
        spans.reduce(
          (load, [from, to, demand]) => (from <= time && time < to ? exactSum(load, demand) : load),
          0,
        )
      return [-Infinity, ...spans.flatMap(([from, to]) => [from, to])].every(
        (time) => loadAt(time) <= capacity,
      )
    }
    case 'circuit': {
      const first = tuple.findIndex((next, stop) => next !== stop)
      const round = new Set([first])
      for (const stop of round) round.add(tuple[stop] as number)
      return tuple.every((next, stop) => tuple.includes(stop) && (next === stop || round.has(stop)))
    }
    case 'automaton': {
      const step = (state: DomainValue | undefined, value: DomainValue) =>
        constraint.transitions.find(([from, on]) => from === state && on === value)?.[2]
      const last = tuple.reduce(step, constraint.start)
      return last !== undefined && (constraint.accepting?.includes(last) ?? true)
    }
    case 'if-then': {
      const [condition, consequence] = [constraint.if, constraint.then].map((nested) => {
        const own = scopeOf(nested).map((name) => scopeOf(constraint).indexOf(name))
        return holds(
          nested,
          own.map((at) => tuple[at]),
          own.map((at) => domains[at]),
        )
      })
      return condition === undefined || consequence === undefined ? undefined : !condition || consequence
    }
    case 'allow':
    case 'forbid':
      return constraint.tuples.some((listed) => same(listed, tuple)) === (constraint.type === 'allow')
    case 'all-different':
      return new Set(tuple).size === tuple.length
    case 'cardinality':
      return constraint.counts.every((count) =>
        isWithin(tuple.filter((value) => value === count.value).length, count),
      )
    case 'capacity': {
      const used = tuple.map((value, at) => intended(constraint.usage[at][domains[at].indexOf(value)]))
      return isWithin(used.reduce(exactSum, 0), constraint)
    }
  }
}

const readerOf =
  <A, E>({ readEntry }: Algebra<A, E>) =>
  (entry: E | null): A | null =>
    entry === null || !readEntry ? (entry as A | null) : readEntry(entry)

function entryByKeys<A>(algebra: ValueAlgebra<A>, given: Readonly<Record<string, number>>): unknown {
  const { empty, objectives } = algebra
  const parts = objectives ? undefined : tuplePartsOf(algebra)
  if (!parts)
    return Array.isArray(empty)
      ? objectives?.map(({ name }, k) => given[name] ?? empty[k])
      : { ...empty, ...given }
  return parts.map((part, at) => {
    const own = (part.objectives ?? []).flatMap(({ name }) =>
      name in given ? [[name, given[name]] as const] : [],
    )
    if (own.length === 0) return given[at] ?? part.empty
    return typeof part.empty === 'object' ? entryByKeys(part, Object.fromEntries(own)) : own[0][1]
  })
}

function entryOfAmounts<A, E>(
  factor: CompositeFactor<E> | ExpressionFactor,
  valueOf: (expression: Expression) => number,
  algebra: Algebra<A, E>,
): E | null {
  const cost = 'of' in factor ? undefined : factor.cost
  const amounts = ('of' in factor ? factor.of : isRecord(cost) ? Object.values(cost) : [cost]).map((each) =>
    valueOf(each as Expression),
  )
  if (amounts.some(Number.isNaN)) return null
  if ('of' in factor) return factor.entry(...amounts)
  if (!isRecord(cost) || typeof algebra.empty !== 'object') return amounts[0] as E
  return entryByKeys(algebra, Object.fromEntries(Object.keys(cost).map((key, at) => [key, amounts[at]]))) as E
}

/** A factor's entry at each tuple, and a list of all its entries. */
function entriesOf<A, E>(
  factor: Factor<E>,
  domains: readonly Tuple[],
  model: ModelDefinition<A, Variables, E>,
): { at: (tuple: Tuple) => E | null; all: () => readonly (E | null)[] } {
  if ('of' in factor || (isTyped(factor) && factor.type === 'expression')) {
    const own = factor as CompositeFactor<E> | ExpressionFactor
    const value = (...tuple: Tuple) =>
      entryOfAmounts(
        own,
        (expression) => plainValue(expression, readerFor(own, tuple, domains)),
        model.algebra,
      )
    return entriesOf({ scope: scopeOf(own), value }, domains, model)
  }
  if (isTyped(factor) && factor.type === 'linear') {
    const rows = factor.coefficients as readonly (number | Readonly<Record<string, number>>)[]
    const { empty, objectives = [] } = model.algebra
    const column = (key: string | number) =>
      rows.map((row) => (typeof row === 'number' ? row : (row[key] ?? 0)))
    const value = (...tuple: Tuple) =>
      (Array.isArray(empty)
        ? empty.map((_, k) => dot(column(k), tuple))
        : typeof empty === 'object'
          ? Object.fromEntries(
              objectives.map(({ name }, k) => [name, dot(column(Array.isArray(rows[0]) ? k : name), tuple)]),
            )
          : dot(column(0), tuple)) as E
    return entriesOf({ scope: factor.scope, value }, domains, model)
  }
  if (isTyped(factor)) {
    const read = readerOf(model.algebra)
    const covers = (a: E, b: E) => {
      const [first, second] = [read(a), read(b)]
      return second === null || (first !== null && model.algebra.covers(first, second))
    }
    const types = factorTypesOf(model.factorTypes)
    return entriesOf(
      asFunctionFactor(factor as TypedFactor, types, { domains, covers, place: 'factor' }).factor,
      domains,
      model,
    )
  }
  if ('table' in factor) {
    const cellOf = (tuple: Tuple) =>
      tuple.reduce<number>((cell, value, i) => cell * domains[i].length + domains[i].indexOf(value), 0)
    return { at: (tuple) => factor.table[cellOf(tuple)], all: () => factor.table }
  }
  if ('tuples' in factor) {
    const at = (tuple: Tuple) =>
      (factor.tuples.find(({ when }) => same(when, tuple)) ?? { value: factor.default }).value
    return { at, all: () => [factor.default, ...factor.tuples.map(({ value }) => value)] }
  }
  const at = (tuple: Tuple) => factor.value(...tuple)
  return { at, all: () => factor.range ?? tuplesOf(domains).map(at) }
}

/** The model's constraints and then its factors, whose entries are read as the algebra says. */
export function meaningsOf<A, E>(model: ModelDefinition<A, Variables, E>): Meaning<A>[] {
  const { algebra, variables, constraints = [] } = model
  const positions = new Map(variables.map(({ name }, position) => [name, position]))
  const scoped = (names: readonly string[]) => {
    const scope = names.map((name) => positions.get(name) ?? -1)
    return { scope, domains: scope.map((position) => variables[position].values) }
  }
  const read = readerOf(algebra)
  const factors = model.factors.map((factor) => {
    const { scope, domains } = scoped(scopeOf(factor))
    return { scope, ...entriesOf(factor, domains, model) }
  })
  return [
    ...constraints.map((constraint) => {
      const { scope, domains } = scoped(scopeOf(constraint))
      const { type, name: _name, scope: _scope, ...parameters } = constraint
      const own = model.constraintTypes
        ?.find((known) => known.type === type)
        ?.create(parameters, { domains, place: 'constraint' })
      const allows = (tuple: Tuple) => (own ? own.holds(...tuple) : holds(constraint, tuple, domains))
      return { scope, at: (tuple: Tuple) => (allows(tuple) ? algebra.empty : null) }
    }),
    ...factors.map(({ scope, at, all }) => ({
      scope,
      at: (tuple: Tuple) => read(at(tuple)),
      all: () => all().map(read),
    })),
  ]
}
