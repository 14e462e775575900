import { ExpressionChecker } from '../../expressions/check.js'
import type { HoldsConstraint, RuleConstraint } from '../model.js'
import { type Domains, impliedScope, refuse, Scope } from '../scope.js'
import { conditionRule, ruleOver, type TypedRule, type WholeType } from './contract.js'
import { automatonType } from './automaton.js'
import { creating } from '../own-types.js'
import { evaluate } from '../../expressions/evaluate.js'
import { type Expression, namesIn, type Operation } from '../../expressions/expression.js'
import { ifThenType } from './if-then.js'
import { linearType } from './linear.js'
import { cumulativeType, noOverlapType } from './tasks.js'
import { circuitType } from './circuit.js'

function definitionIn(condition: Expression, domains: Domains): TypedRule['defines'] {
  if (typeof condition !== 'object') return undefined
  const [operator, name, value] = condition as Operation
  const isDefinition = operator === 'eq' && typeof name === 'string' && !namesIn([value]).includes(name)
  return isDefinition ? { variable: domains.variableIndex(name)!, value } : undefined
}

const holdsType: WholeType = {
  keys: ['condition'],
  index({ condition, scope }: HoldsConstraint, domains, place) {
    const checker = new ExpressionChecker(domains)
    checker.condition(condition, `${place}.condition`)
    const rule = conditionRule(
      impliedScope(checker.scope, scope, domains, place),
      domains,
      (assignment) => evaluate([condition], domains, assignment)?.[0],
      (normaliser, isRequired) => (isRequired ? normaliser.required(condition) : normaliser.whole(condition)),
    )
    return Object.assign(rule, { defines: definitionIn(condition, domains) })
  },
}

/** What `hardRule` makes of a condition that is too wide to tabulate. */
const ruleType: WholeType = {
  keys: ['holds'],
  index({ holds, scope: names }: RuleConstraint, domains, place) {
    const scope = new Scope(domains, names, place)
    if (typeof holds !== 'function') refuse(`${place}.holds`, 'expected a function')
    return ruleOver(scope.written, domains, (assignment) =>
      creating(place, () => holds(scope.valuesIn(assignment))),
    )
  },
}

export const WHOLE_TYPES: ReadonlyMap<string, WholeType> = new Map([
  ['holds', holdsType],
  ['linear', linearType],
  ['automaton', automatonType],
  ['no-overlap', noOverlapType],
  ['cumulative', cumulativeType],
  ['circuit', circuitType],
  ['if-then', ifThenType],
  ['rule', ruleType],
])
