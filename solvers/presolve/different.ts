import type { Formula } from '../../src/expressions/formula.js'
import { firstStepOf } from '../../src/expressions/normaliser.js'
import type { IndexedModel } from '../../src/model/indexed.js'
import { isRange } from '../../src/model/range.js'

/** Whether a sum is the difference of two ranges in one all-different, and so never 0. Then `<` and `≤` on them are one condition. */
export function neverZeroIn<A>({
  domains,
  constraints,
}: IndexedModel<A>): ((sum: Formula) => boolean) | undefined {
  const groups = new Map<number, number[]>()
  constraints.forEach(({ kind, scope }, at) => {
    for (const x of kind === 'all-different' ? scope : []) {
      const variable = domains.variables[x]
      const isItsSteps =
        isRange(variable) && (variable.step ?? 1) === 1 && firstStepOf(variable) === variable.from
      if (isItsSteps && !groups.get(x)?.push(at)) groups.set(x, [at])
    }
  })
  if (groups.size === 0) return undefined
  return (sum) => {
    if (sum.op !== 'sum' || sum.operands.length !== 2 || sum.coefficients[0] !== -sum.coefficients[1])
      return false
    const [a, b] = sum.operands.map((own) => (own.op === 'variable' && groups.get(own.variable)) || [])
    return a.some((group) => b.includes(group))
  }
}
