import { asUserError, PrefsolveError } from '../../src/errors.js'
import type {
  CapacityConstraint,
  DomainValue,
  Limits,
  TupleConstraint,
  ValueOf,
  Variables,
} from '../../src/model/model.js'
import { withOrigin } from '../../src/model/origin.js'
import { refuse } from '../../src/model/scope.js'
import { nextTuple } from '../../src/model/tuples.js'
import { show } from '../../src/show.js'
import { conditionOf, type RuleDefinition } from './rules.js'
import { checkFunction, type Definition, type Over, readDefinition } from './variables.js'

const MOST_TUPLES = 2 ** 18

/** A constraint from a condition, which is tried at once on every tuple of its scope. */
export function hardRule<const Scope extends Variables>(
  definition: RuleDefinition<Scope>,
): Over<TupleConstraint, Scope> {
  const { place, head } = readDefinition('hardRule', definition, ['holds'])
  const holds = conditionOf(definition, place)
  const { scope } = definition
  // A repeated variable has one value, so the condition is never asked about two.
  const distinct = [...new Set(scope)]
  const slots = scope.map((item) => distinct.indexOf(item))
  const radices = distinct.map(({ values }) => values.length)
  if (radices.reduce((count, radix) => count * radix, 1) > MOST_TUPLES) {
    const detail = `its scope has more than ${MOST_TUPLES} tuples; split it into smaller rules, or use capacity`
    throw new PrefsolveError('unsupported', detail, { place })
  }
  const kept: DomainValue[][] = []
  const broken: DomainValue[][] = []
  const tuple = distinct.map(() => 0)
  do {
    const values = slots.map((slot) => distinct[slot].values[tuple[slot]])
    const list = holds(values) ? kept : broken
    list.push(values)
  } while (nextTuple(tuple, radices))
  const allow = kept.length < broken.length
  return withOrigin({ type: allow ? 'allow' : 'forbid', ...head, tuples: allow ? kept : broken }, scope)
}

/** Inclusive limits on a total over some variables. */
export interface CapacityDefinition<Scope extends Variables = Variables> extends Definition<Scope>, Limits {
  /** What a variable of the scope adds to the total when it takes this value. */
  readonly usage: (variable: NoInfer<Scope>[number], value: ValueOf<NoInfer<Scope>>) => number
}

/** A capacity constraint, of any width, from a function in place of usage rows. */
export function capacity<const Scope extends Variables>(
  definition: CapacityDefinition<Scope>,
): Over<CapacityConstraint, Scope> {
  const { place, head } = readDefinition('capacity', definition, ['usage', 'atLeast', 'atMost'])
  const { name: _, scope, usage, ...limits } = definition
  checkFunction(usage, 2, `${place}.usage`)
  if (limits.atLeast === undefined && limits.atMost === undefined) {
    refuse(place, 'expected "atMost", "atLeast" or both')
  }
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
  const rows = scope.map((item) => item.values.map((value) => used(item, value)))
  return withOrigin({ type: 'capacity', ...head, usage: rows, ...limits }, scope)
}
