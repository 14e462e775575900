import { asUserError } from '../../src/errors.js'
import type {
  AllDifferentConstraint,
  CardinalityConstraint,
  CapacityConstraint,
  DomainValue,
  Limits,
  TupleConstraint,
  ValueOf,
  Variables,
} from '../../src/model/model.js'
import { withOrigin } from '../../src/model/origin.js'
import { refuse } from '../../src/model/scope.js'
import { show } from '../../src/show.js'
import { conditionOf, type RuleDefinition } from './rules.js'
import { checkFunction, type Definition, type Over, readDefinition, valuesOf } from './variables.js'
import { isTabulable, tuplesOf } from './tuples.js'

/** A constraint from a condition. It is tried at once on every tuple of its scope, or as needed if they are too many. */
export function hardRule<const Scope extends Variables>(
  definition: RuleDefinition<Scope>,
): Over<TupleConstraint, Scope> {
  const { place, head } = readDefinition('hardRule', definition, ['holds'])
  const holds = conditionOf(definition, place)
  const { scope } = definition
  if (!isTabulable(scope)) return { type: 'rule', ...head, holds } as unknown as Over<TupleConstraint, Scope>
  const kept: DomainValue[][] = []
  const broken: DomainValue[][] = []
  for (const values of tuplesOf(scope)) (holds(values) ? kept : broken).push(values)
  const allow = kept.length < broken.length
  return withOrigin({ type: allow ? 'allow' : 'forbid', ...head, tuples: allow ? kept : broken }, scope)
}

/** Inclusive limits on a total over some variables. */
export interface CapacityDefinition<Scope extends Variables = Variables> extends Definition<Scope>, Limits {
  /** What a variable of the scope adds to the total when it takes this value. */
  readonly usage: (variable: NoInfer<Scope>[number], value: ValueOf<NoInfer<Scope>>) => number
}

export function usageRows<Scope extends Variables>(
  scope: Scope,
  usage: CapacityDefinition<Scope>['usage'],
  place: string,
): number[][] {
  checkFunction(usage, 2, `${place}.usage`)
  // `holds` and `value` take a value first, so this slip is easy, and would give a limit that never binds.
  if (usage.length === 1)
    refuse(`${place}.usage`, 'expected (variable, value) => amount, with both arguments')
  const used = (item: Scope[number], value: DomainValue): number => {
    const callPlace = () => `${place}.usage(${show(item.name)}, ${show(value)})`
    let amount: number
    try {
      amount = usage(item, value)
    } catch (thrown) {
      throw asUserError(thrown, callPlace())
    }
    if (Number.isFinite(amount)) return amount
    const hint = amount === undefined ? '; is a return missing?' : ''
    return refuse(callPlace(), `expected a finite number, got ${show(amount)}${hint}`)
  }
  return scope.map((item) => valuesOf(item).map((value) => used(item, value)))
}

/** A capacity constraint, of any width, from a function in place of usage rows. */
export function capacity<const Scope extends Variables>(
  definition: CapacityDefinition<Scope>,
): Over<CapacityConstraint, Scope> {
  const { place, head } = readDefinition('capacity', definition, ['usage', 'atLeast', 'atMost'])
  const { name: _, scope, usage, ...limits } = definition
  if (limits.atLeast === undefined && limits.atMost === undefined) {
    refuse(place, 'expected "atMost", "atLeast" or both')
  }
  return withOrigin({ type: 'capacity', ...head, usage: usageRows(scope, usage, place), ...limits }, scope)
}

/** No two of the variables take the same value. */
export const allDifferent = <const Scope extends Variables>(
  definition: Definition<Scope>,
): Over<AllDifferentConstraint, Scope> => ({
  type: 'all-different',
  ...readDefinition('allDifferent', definition, []).head,
})

export interface CardinalityDefinition<Scope extends Variables = Variables> extends Definition<Scope> {
  readonly counts: readonly ({ readonly value: ValueOf<NoInfer<Scope>> } & Limits)[]
}

/** Limits on how many of the variables take each value. */
export const cardinality = <const Scope extends Variables>(
  definition: CardinalityDefinition<Scope>,
): Over<CardinalityConstraint, Scope> => ({
  type: 'cardinality',
  ...readDefinition('cardinality', definition, ['counts']).head,
  counts: definition.counts,
})
