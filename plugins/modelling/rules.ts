import type { DomainValue, Variables } from '../../src/model/model.js'
import { checked, TRUTH } from './calls.js'
import type { Definition, ValuesOf } from './variables.js'

/** A condition on some variables. */
export interface RuleDefinition<Scope extends Variables = Variables> extends Definition<Scope> {
  /** Takes a value of each variable of the scope, and says whether the rule is kept. */
  readonly holds: (...values: ValuesOf<Scope>) => boolean
}

export const conditionOf = <Scope extends Variables>(
  { scope, holds }: RuleDefinition<Scope>,
  place: string,
): ((values: readonly DomainValue[]) => boolean) => checked(holds, scope.length, TRUTH, `${place}.holds`)
