// A model's factors and constraints as tables and knapsacks. One with expressions may become several.

import {
  checkTabulable,
  constraintParts,
  type CostTable,
  factorTable,
  isTabulable,
  type Knapsack,
} from './tables.js'
import { type Formula, variablesOf } from '../../../src/expressions/formula.js'
import type { IndexedConstraint } from '../../../src/model/rules.js'
import type { IndexedModel } from '../../../src/model/indexed.js'
import { drain, Pace } from '../../../src/run/pace.js'
import type { PartReader } from '../../../solvers/presolve/part-reader.js'
import { disjunctionsOf } from '../../../solvers/constraints/no-overlap.js'
import { flatSumOf } from '../../../solvers/constraints/flat-sums.js'
import { operandsIn, split, tablesOf } from '../../../solvers/views/costs.js'
import { ruleOf, separableLimits, sumRuleOf } from '../../../solvers/views/rules.js'
import { statedCostOf } from '../../../src/model/factors.js'
import { tupleCount } from '../../../src/model/tuples.js'

type Part = CostTable | Knapsack

function conditionParts(condition: Formula, { normaliser }: PartReader, place: string): Part[] {
  const {
    formulas,
    domains: { sizes },
  } = normaliser
  if (condition.op === 'no-overlap')
    return [...disjunctionsOf(condition, formulas)].flatMap((pair) =>
      constraintParts(ruleOf(pair, sizes), place),
    )
  const limits = separableLimits(condition)
  const rule = limits
    ? sumRuleOf({ ...limits, ...flatSumOf(limits.limited, sizes) }, sizes)
    : ruleOf(condition, sizes)
  return constraintParts(rule, place)
}

export function partsOfFactor(model: IndexedModel<number>, at: number, reader: PartReader): Part[] {
  const [factor, place] = [model.factors[at], `factors[${at}]`]
  if (
    !statedCostOf(factor)
      ?.pieces()
      .every(({ units }) => units)
  )
    return [factorTable(factor, place)]
  const { sizes } = model.domains
  const { costs, conditions } = reader.factor(factor, place)
  const tables = costs
    .flatMap((cost) => split(cost, () => true))
    .map((cost) => {
      const scope = variablesOf(operandsIn(cost))
      checkTabulable(scope.length > 1 ? tupleCount(scope, sizes) : 0, place)
      return factorTable(drain(tablesOf(cost, { sizes, stated: model }, new Pace()))![0], place)
    })
  return [...tables, ...conditions.flatMap((condition) => conditionParts(condition, reader, place))]
}

export function partsOfConstraint(constraint: IndexedConstraint, reader: PartReader, place: string): Part[] {
  if (constraint.kind !== 'typed' || !constraint.formula || isTabulable(constraint))
    return constraintParts(constraint, place)
  return reader.constraint(constraint, place).flatMap((condition) => conditionParts(condition, reader, place))
}
