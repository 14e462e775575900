import { checkAlgebraShape, type ValueAlgebra } from '../algebra/algebra.js'
import { drain, Pace, type Steps } from '../run/pace.js'
import { constraintTypesOf, indexConstraint } from './constraints.js'
import { holds, type IndexedConstraint } from './rules.js'
import { factorValue, type IndexedFactor, indexFactor } from './factors.js'
import type {
  Assignment,
  Constraint,
  DomainValue,
  Factor,
  Hint,
  ModelDefinition,
  Variables,
} from './model.js'
import { checkList, Domains, refuse } from './scope.js'
import { factorTypesOf } from './typed.js'
import { checkedHidden } from './hidden.js'
import { checkHints } from './hints.js'
import { valueAt } from './range.js'
import { refuseUnexpanded } from './derived.js'
import { type Indices, indicesFor } from './tuples.js'

/** A checked model with names turned into indices. Factors and constraints keep their positions. */
export interface IndexedModel<A> {
  readonly algebra: ValueAlgebra<A>
  readonly domains: Domains
  readonly factors: readonly IndexedFactor<A>[]
  readonly constraints: readonly IndexedConstraint[]
  /** @internal If ranges were given ends that the model does not imply, the warning that says so. */
  readonly confinement?: string
  /** @internal */
  readonly hints?: readonly Hint[]
  /** @internal Whether some constraints allow more than those that the user wrote. */
  readonly isRelaxed?: boolean
  /** @internal If entries were rounded: a value that makes any total as written cover the rounded one. */
  readonly leeway?: A
}

/** Indexing a factor takes about as long as this many table entries. */
const WORK_PER_ITEM = 100

const INDEXED = Symbol('indexed')

/** @internal A model that need not be indexed again. It must never reach anyone who could change it. */
export const withIndex = <M extends object>(model: M, indexed: IndexedModel<unknown>): M =>
  Object.defineProperty({ ...model }, INDEXED, { value: indexed })

/** @param keeps False only checks the model, and gives no factor or constraint. */
export function* indexingSteps<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  pace: Pace,
  keeps = true,
): Steps<IndexedModel<A>> {
  if (typeof model !== 'object' || model === null) refuse('model', 'expected { algebra, variables, factors }')
  if (INDEXED in model) return model[INDEXED] as IndexedModel<A>
  const { algebra, constraints: written = [] } = model
  checkAlgebraShape(algebra)
  if (!algebra.covers) refuse('algebra.covers', 'expected a function; defineAlgebra supplies the default')
  const domains = new Domains(model.variables)
  refuseUnexpanded(domains.variables)
  checkList(model.factors, 'factors')
  checkList(written, 'constraints')
  const types = factorTypesOf(model.factorTypes)
  const factors: IndexedFactor<A>[] = []
  for (const [at, factor] of (model.factors as readonly Factor<E>[]).entries()) {
    const indexed = indexFactor(factor, domains, algebra, `factors[${at}]`, types)
    if (keeps) factors.push(indexed)
    if (pace.due(WORK_PER_ITEM + (indexed.kind === 'function' ? 0 : indexed.entries.length))) yield
  }
  const ownTypes = constraintTypesOf(model.constraintTypes)
  const constraints: IndexedConstraint[] = []
  for (const [at, constraint] of (written as readonly Constraint[]).entries()) {
    const indexed = indexConstraint(constraint, domains, `constraints[${at}]`, ownTypes)
    if (keeps) constraints.push(indexed)
    if (pace.due(WORK_PER_ITEM + indexed.scope.length)) yield
  }
  const { hints } = model
  domains.hidden = checkedHidden(model.hidden, domains)
  if (hints !== undefined) checkHints(hints, domains)
  return { algebra, domains, factors, constraints, ...(hints && { hints }) }
}

export const indexModel = <A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  keeps = true,
): IndexedModel<A> => drain(indexingSteps(model, new Pace(), keeps))

/** The product of the factors under a complete assignment, or null when one forbids it. */
export function productOf<A>({ algebra, factors }: IndexedModel<A>, assignment: ArrayLike<number>): A | null {
  let total = algebra.empty
  for (const factor of factors) {
    const value = factorValue(factor, assignment)
    if (value === null) return null
    total = algebra.concat(total, value)
  }
  return total
}

export const meetsConstraints = <A>(
  { constraints }: IndexedModel<A>,
  assignment: ArrayLike<number>,
): boolean => constraints.every((constraint) => holds(constraint, assignment))

export function namedAssignment(domains: Domains, assignment: ArrayLike<number>): Assignment {
  const { variables, postsolve, hidden } = domains
  if (postsolve) return namedAssignment(postsolve.original, postsolve.toOriginal(assignment))
  // Without a prototype while it is filled, `__proto__` is only a name, and no chain of shapes is built.
  const named = Object.create(null) as Record<string, DomainValue>
  for (let x = 0; x < variables.length; x++) {
    const value = valueAt(variables[x], assignment[x])
    // A hidden value can be read by its name, and is left out of copies and JSON.
    if (hidden?.has(x)) Object.defineProperty(named, variables[x].name, { value })
    else named[variables[x].name] = value
  }
  return Object.setPrototypeOf(named, Object.prototype) as Assignment
}

/** Value indices, with -1 for a variable that is missing or has a value outside its domain. */
export const indexedAssignment = (domains: Domains, named: Readonly<Record<string, DomainValue>>): Indices =>
  domains.postsolve?.fromOriginal(indexedAssignment(domains.postsolve.original, named)) ??
  indicesFor(domains.sizes).map((_, x) => domains.valueIndex(x, named[domains.variables[x].name]))
