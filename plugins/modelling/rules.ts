import { asUserError } from '../../src/errors.js'
import { adviceOn } from '../../src/model/advice.js'
import type { DomainValue, Variables } from '../../src/model/model.js'
import { refuse } from '../../src/model/scope.js'
import { show } from '../../src/show.js'
import { checkFunction, type Definition, type ValuesOf } from './variables.js'

/** A condition on some variables. */
export interface RuleDefinition<Scope extends Variables = Variables> extends Definition<Scope> {
  /** Takes a value of each variable of the scope, and says whether the rule is kept. */
  readonly holds: (...values: ValuesOf<Scope>) => boolean
}

/** The rule's condition, refusing any answer but true or false: undefined must not pass for "broken". */
export function conditionOf<Scope extends Variables>({ scope, holds }: RuleDefinition<Scope>, place: string) {
  checkFunction(holds, scope.length, `${place}.holds`)
  return (values: readonly DomainValue[]): boolean => {
    const callPlace = () => `${place}.holds(${show(values).slice(1, -1)})`
    let kept: unknown
    try {
      kept = holds(...(values as ValuesOf<Scope>))
    } catch (thrown) {
      throw asUserError(thrown, callPlace())
    }
    if (typeof kept === 'boolean') return kept
    return refuse(callPlace(), `expected true or false, got ${show(kept)}${adviceOn(kept)}`)
  }
}
