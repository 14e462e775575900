import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import type { Guess, Inference } from '../../src/algebra/inference.js'
import type { Packing, Survey } from '../../src/algebra/packing.js'
import { messageOf } from '../../src/errors.js'
import { adviceOn } from './advice.js'
import { fieldsOf, treeOf, Unexplained } from './fields.js'
import { packField, packTree } from './lanes.js'
import { operationsOf } from './operations.js'
import { goalOf, OrderCheck } from './order.js'

/** Checking takes time in the square of this. */
const MOST_FIELDS = 32

function guessOf<A>(algebra: ValueAlgebra<A>, survey: Survey<A>): Guess<A> {
  const tree = treeOf(algebra.empty, survey)
  const fields = fieldsOf(tree)
  if (fields.length > MOST_FIELDS) throw new Unexplained(`its values have more than ${MOST_FIELDS} parts`)
  const { operations, totals } = operationsOf(algebra, survey, fields)
  const readings = new Map(
    fields.map((field, at) => {
      const operation = operations[at]
      return [field, { operation, goal: goalOf(algebra, tree, field, operation, totals) }]
    }),
  )
  const packings = new Map(
    [...readings].map(([field, reading]) => [field, packField(field, reading, totals)]),
  )
  const lanes = packTree(tree, packings) as Packing<A>
  if (lanes.width === 0) throw new Unexplained("the model's values are all alike")
  const check = new OrderCheck(algebra, lanes, totals)
  for (const total of totals) {
    const fault = check.faultAt(total)
    if (fault) throw new Unexplained(fault)
  }
  const betterIsDominance = check.isDominance()
  return {
    packing: { ...lanes, limits: undefined, betterIsDominance },
    faultAt: (value) => check.faultAt(value),
    advice: adviceOn(algebra, tree, readings, betterIsDominance),
  }
}

/** Finds the sums, extremes and unions in an algebra over numbers, arrays and records. */
export const infer: Inference = (algebra, survey) => {
  const factors = survey.filter(({ length }) => length > 0)
  try {
    return guessOf(algebra, factors.length > 0 ? factors : [[algebra.empty]])
  } catch (thrown) {
    // Its functions are tried on totals that constraints may rule out, so a failure there is no error.
    return thrown instanceof Unexplained ? thrown.message : `trying it out failed: ${messageOf(thrown)}`
  }
}
