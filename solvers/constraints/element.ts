import { type Decomposer, implied } from './decomposition.js'
import { type Formula, widthOf } from '../../src/expressions/formula.js'

const indexInto = (length: number, index: Formula, decomposer: Decomposer): Formula =>
  index.sole >= 0 && widthOf(index) <= length && decomposer.isListed(index)
    ? index
    : decomposer.variable(index, { low: 0, high: length - 1 })

/** A list of numbers is a row over its index. The relaxation then has its convex hull. */
export function decomposeLookup(
  { operands: [index], amounts }: Formula<'lookup'>,
  decomposer: Decomposer,
): Formula {
  return decomposer.formulas.lookup(indexInto(amounts.length, index, decomposer), amounts)
}

/** States what must hold of the item that an `element` picks. */
export function enforceOnItems(
  { operands: [index, ...items] }: Formula,
  conditionOn: (item: Formula) => Formula,
  guard: Formula | undefined,
  decomposer: Decomposer,
): void {
  const { formulas } = decomposer
  const own = indexInto(items.length, index, decomposer)
  items.forEach((item, at) =>
    decomposer.enforce(formulas.any([formulas.not(formulas.within(own, at, at)), conditionOn(item)]), guard),
  )
}

export function decomposeElement(formula: Formula, decomposer: Decomposer): Formula {
  const { formulas } = decomposer
  const [index, ...items] = formula.operands
  const result = decomposer.auxiliary(formula)
  enforceOnItems(formula, (item) => formulas.equal(result, item), undefined, decomposer)
  const own = indexInto(items.length, index, decomposer)
  implied(decomposer, () =>
    formulas.atMost(
      formulas.lookup(
        own,
        items.map(({ low }) => low),
      ),
      result,
    ),
  )
  implied(decomposer, () =>
    formulas.atMost(
      result,
      formulas.lookup(
        own,
        items.map(({ high }) => high),
      ),
    ),
  )
  return result
}
