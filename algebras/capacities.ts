import type { Algebra, Objective } from '../src/algebra/algebra.js'
import { isProven } from '../src/algebra/trust.js'
import { indexModel } from '../src/model/indexed.js'
import type {
  CapacityConstraint,
  Constraint,
  Factor,
  FunctionFactor,
  Model,
  ModelDefinition,
  SparseFactor,
  TableFactor,
  Variables,
} from '../src/model/model.js'
import { isTyped } from '../src/model/typed.js'
import { refuseOption } from '../src/run/options.js'
import { show } from '../src/show.js'
import { product } from './combinators/product.js'
import { pareto } from './pareto.js'
import { weighted } from './weighted.js'
import type { IndexedFunction } from '../src/model/factors.js'
import { asWrittenFunction } from '../src/model/as-function.js'

export interface CapacitiesAsObjectivesOptions {
  /** `false` drops the limit that each objective takes from its capacity, to show what more would buy. */
  readonly keepLimits?: boolean
}

type Tuple = readonly unknown[]

const isFloor = ({ atLeast, atMost = Infinity }: CapacityConstraint): boolean =>
  atMost === Infinity && atLeast !== undefined

function objectivesFor(capacities: readonly CapacityConstraint[], taken: Set<string>, keepLimits: boolean) {
  return capacities.map((capacity): Objective => {
    const stem = capacity.name ?? 'capacity'
    let name = stem
    for (let copy = 2; taken.has(name); copy++) name = `${stem} ${copy}`
    taken.add(name)
    const [goal, limit] = isFloor(capacity)
      ? (['max', capacity.atLeast] as const)
      : (['min', capacity.atMost] as const)
    return { name, goal, ...(keepLimits && Number.isFinite(limit) && { limit }) }
  })
}

/** What an objective's limit cannot say stays a constraint: a second limit, or one that nothing meets. */
function remainderOf(capacity: CapacityConstraint): CapacityConstraint[] {
  const { atMost, ...floor } = capacity
  if (atMost === -Infinity || floor.atLeast === Infinity) return [capacity]
  return isFloor(capacity) || floor.atLeast === undefined ? [] : [floor]
}

function mapEntries<E>(
  factor: TableFactor<E> | SparseFactor<E> | FunctionFactor<E>,
  change: (entry: E) => Tuple | null,
): Factor<Tuple> {
  // An entry that a function leaves undefined is passed on, to be refused with its place.
  const each = (entry: E | null) => (entry === null || entry === undefined ? (entry as null) : change(entry))
  const all = (entries: readonly E[]) => entries.map(each).filter((entry) => entry !== null)
  if ('table' in factor) return { ...factor, table: factor.table.map(each) }
  if ('tuples' in factor) {
    const tuples = factor.tuples.map(({ when, value }) => ({ when, value: each(value) }))
    return { ...factor, default: each(factor.default), tuples }
  }
  const { bound, range, ...rest } = factor
  return {
    ...rest,
    value: (...values) => each(factor.value(...values)),
    ...(bound && { bound: (...values) => all(bound(...values)) }),
    ...(range && { range: all(range) }),
  }
}

/** A sum limit would take in the new objectives, and a changed copy of a built-in has an order of its own. */
const isPlainPareto = <A, E>(algebra: Algebra<A, E>): boolean =>
  isProven(algebra) &&
  (algebra.spec?.type === 'weighted' ||
    (algebra.spec?.type === 'pareto' && algebra.spec.sumLimit === undefined))

/**
 * The model with an objective in place of each `capacity`, so that its front shows what each unit buys. A
 * value is the old one followed by each usage; `weighted` and `pareto` give a flat `pareto` vector.
 */
export function capacitiesAsObjectives<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  { keepLimits = true, ...unknown }: CapacitiesAsObjectivesOptions = {},
): Model<readonly (A | number)[], Vs> {
  for (const key of Object.keys(unknown)) refuseOption(key, 'unknown option; there is only keepLimits')
  if (typeof keepLimits !== 'boolean')
    refuseOption('keepLimits', `expected a boolean, got ${show(keepLimits)}`)
  const { domains, factors: indexed } = indexModel(model)
  const { algebra, factors, constraints = [] } = model as ModelDefinition<A, Variables, E>
  const capacities = constraints.filter((constraint) => constraint.type === 'capacity')
  const own = algebra.objectives ?? []
  const added = objectivesFor(capacities, new Set(own.map(({ name }) => name)), keepLimits)
  const flat = isPlainPareto(algebra)
  // The neutral value need not be an entry, so the old entries are read here and the product holds values.
  const { readEntry, spec: _spec, ...onValues } = algebra
  const widen = (value: A, usage: readonly number[]): Tuple => [
    ...(flat ? [value].flat() : [value]),
    ...usage,
  ]
  const unused = added.map(() => 0)
  const convert = (entry: E) => {
    const value = readEntry ? readEntry(entry) : (entry as unknown as A)
    return value === null ? null : widen(value, unused)
  }
  const usageFactors = capacities.flatMap(({ scope, usage }, at) =>
    scope.map((name, i) => ({
      scope: [name],
      table: usage[i].map((used) => widen(algebra.empty, unused.with(at, used))),
    })),
  )
  const widened = factors.map((factor, at) => {
    if (!isTyped(factor) && !('of' in factor)) return mapEntries(factor, convert)
    const own = asWrittenFunction(indexed[at] as IndexedFunction<A>, domains)
    return mapEntries({ name: factor.name, ...own }, (value) => widen(value, unused))
  })
  const converted = {
    ...model,
    algebra: flat
      ? pareto({ objectives: [...own, ...added] })
      : product(readEntry ? onValues : algebra, ...added.map((objective) => weighted(objective))),
    factors: [...widened, ...usageFactors],
    constraints: constraints.flatMap<Constraint>((each) =>
      each.type === 'capacity' ? remainderOf(each) : [each],
    ),
  }
  return converted as unknown as Model<readonly (A | number)[], Vs>
}
