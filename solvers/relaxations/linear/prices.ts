import type { Steps } from '../../../src/run/pace.js'
import type { Run } from '../../../src/run/run.js'
import { Store } from '../../kernel/store.js'
import type { Directions } from '../elimination/dense-tables.js'
import type { Prices } from '../weighted-sums/knapsack.js'
import { LinearRelaxation } from './relaxation.js'
import { hasLinearLanes } from '../../views/linear-form.js'
import { packedFormOf } from './form.js'

/** The priced resources can use about this much between them, which keeps their sums exact. */
const WHOLE_USAGE = 2 ** 30

function* findPrices<A>(run: Run<A>, directions: Directions): Steps<Prices | undefined> {
  const { problem, pace } = run
  const { resources } = problem
  if (resources.length < 2 || !hasLinearLanes(problem)) return undefined
  const whole = yield* packedFormOf(run)
  const form = { ...whole, sums: [], boxes: [], separators: [] }
  const store = new Store(form.sizes, pace.thresholds.listedValues)
  for (const { scope, sets } of whole.boxes)
    if (scope.length === 1 && !sets[0].every((value) => store.remove(scope[0], value))) return undefined
  const relaxation = new LinearRelaxation(form, store, run)
  const rows = resources.map((resource) => relaxation.add(relaxation.columns.rowOfSum([resource]), false))
  yield* relaxation.build()
  const prices: number[][] = []
  for (const weights of directions) {
    const scale = weights.reduce((sum, weight, k) => sum + weight * relaxation.units[k], 0)
    relaxation.minimise(weights.map((weight) => weight / scale))
    yield* relaxation.solve(undefined, pace.thresholds.second / directions.length)
    const proposed = relaxation.propose(false).subarray(weights.length)
    const byRow = new Map(relaxation.active.map((row, i) => [row, proposed[i] > 0 ? proposed[i] : 0]))
    const total = rows.reduce((sum, row, r) => sum + (byRow.get(row) ?? 0) * resources[r].most, 0)
    prices.push(rows.map((row) => Math.round(((byRow.get(row) ?? 0) / total) * WHOLE_USAGE) || 0))
  }
  return prices
}

/** What the linear relaxation says that each resource is worth in each direction, if there are several. */
export const resourcePrices = <A>(run: Run<A>, directions: Directions): Steps<Prices | undefined> =>
  run.once(directions, () => findPrices(run, directions))
