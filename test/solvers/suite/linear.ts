import fc from 'fast-check'
import { pareto, weighted } from '../../../index.js'
import { amountIn, forEachOrder } from '../../../solvers/engines/search/sequencing.js'
import { Evaluator } from '../../../src/expressions/intervals.js'
import { nextTuple } from '../../../src/model/tuples.js'
import { usageAt } from '../../../src/model/usage.js'
import { price } from '../../../src/problem/problem.js'

const cost = fc.integer({ min: -4, max: 25 })

export const oneCost = { name: 'one cost', algebra: weighted(), entry: cost }
export const twoCosts = {
  name: 'two costs',
  algebra: pareto({ objectives: ['a', 'b'].map((name) => ({ name, goal: 'min' })) }),
  entry: fc.tuple(cost, cost),
}

export const sumOf = ({ scope, usage }, point) =>
  scope.reduce((sum, x, i) => sum + usageAt(usage[i], point[x]), 0)

/**
 * Every solution of a problem, with the selectors that its form then needs, and after those the sums of the lanes.
 * @param auxiliaries Those of the form's flattening, which take the values that they stand for.
 */
export function solutionsOf(problem, { sizes, sums, boxes, lanes, schedules }, auxiliaries = []) {
  const evaluators = auxiliaries.map(({ definition }) => new Evaluator([definition]))
  const defined = new Set(auxiliaries.map(({ own }) => own.sole))
  const isSelector = (x) => x >= problem.sizes.length && schedules.length === 0 && !defined.has(x)
  const solutions = []
  const [assignment, priced] = [new Int32Array(problem.sizes.length), problem.space.rows()]
  do {
    if (!price(problem, assignment, priced)) continue
    const point = [...assignment, ...sizes.slice(assignment.length).fill(0)]
    auxiliaries.forEach(({ own }, at) => (point[own.sole] = evaluators[at].valueUnder(point) - own.low))
    // The order of an absent task may be either.
    forEachOrder(
      schedules.filter(({ firstOrder }) => firstOrder !== undefined),
      ({ variable, on }, a, b) => {
        const isIdle = amountIn(point, a.demand) * amountIn(point, b.demand) === 0
        if (isIdle) point[variable] = solutions.length % 2
        else if (amountIn(point, a.start) < amountIn(point, b.start)) point[variable] = on
      },
    )
    const isHit = ({ scope, sets }) => scope.every((x, i) => sets[i].includes(point[x]))
    for (const box of boxes) if (isSelector(box.scope.at(-1)) && isHit(box)) point[box.scope.at(-1)] = 1
    if (boxes.some(isHit) || sums.flat().some((sum) => sumOf(sum, point) > sum.limit))
      throw new Error(`the form rules out the solution ${assignment}`)
    solutions.push([...point, ...lanes.map((lane) => sumOf(lane, point))])
  } while (nextTuple(assignment, problem.sizes))
  return solutions
}
