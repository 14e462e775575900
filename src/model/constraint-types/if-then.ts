import type { IfThenConstraint } from '../model.js'
import { holds, type IndexedConstraint } from '../rules.js'
import type { Normaliser } from '../../expressions/normaliser.js'
import { conditionRule, type WholeType } from './contract.js'
import { formulaOf } from '../formula-of.js'
import { impliedScope } from '../scope.js'

const truthOf = (constraint: IndexedConstraint, assignment: ArrayLike<number>) =>
  constraint.kind === 'typed' && constraint.truth
    ? constraint.truth(assignment)
    : Number(holds(constraint, assignment))

export const ifThenType: WholeType = {
  keys: ['if', 'then'],
  index(constraint: IfThenConstraint, domains, place, indexNested) {
    const [condition, consequence] = (['if', 'then'] as const).map((key) =>
      indexNested(constraint[key], `${place}.${key}`),
    )
    function truth(assignment: ArrayLike<number>) {
      const [first, second] = [truthOf(condition, assignment), truthOf(consequence, assignment)]
      return first === undefined || second === undefined ? undefined : Number(first === 0 || second === 1)
    }
    function formula(normaliser: Normaliser) {
      const { formulas } = normaliser
      return formulas.any([
        formulas.not(formulaOf(condition, normaliser)),
        formulaOf(consequence, normaliser),
      ])
    }
    const scope = impliedScope([...condition.scope, ...consequence.scope], constraint.scope, domains, place)
    return conditionRule(scope, domains, truth, formula)
  },
}
