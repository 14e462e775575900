import { randomDynamic, randomWeightChanges, reweight, solve, solveSequence } from 'prefsolve'
import { seeds } from '../lib/measure.js'
import { table } from '../lib/table.js'

const STEPS = 10
const SEQUENCES = 5
const SMALL = { variables: 9, values: 3, objectives: 4 }
const LARGEST = { variables: 15, values: 3, objectives: 4 }
const SEARCH = { solver: 'branch-and-bound' }
const LIMITS = [...[4, 3, 2, 1.5, 1].map((s) => [1, s]), ...[0.6, 0.5, 0.4].map((l) => [l, 4])]
/** Seconds for each step of the largest run. */
const TIME_LIMIT = 120

function sequenceOf(parameters) {
  const first = randomDynamic(parameters)
  return [
    first,
    ...randomWeightChanges(first, { steps: STEPS - 1, seed: parameters.seed }).map((changes) =>
      reweight(first, changes),
    ),
  ]
}

const sum = (results, measure) => results.reduce((total, result) => total + measure(result), 0)
const points = (results) => sum(results, ({ solutions }) => solutions.length)
const effort = (results) => [
  sum(results, ({ stats }) => stats.nodes),
  sum(results, ({ stats }) => stats.seconds),
]
const frontsOf = (results) =>
  JSON.stringify(results.map(({ solutions }) => solutions.map(({ value }) => value)))

function warmAgainstCold() {
  let unlimited
  const rows = LIMITS.map(([limit, sumLimit]) => {
    const sequences = seeds(SEQUENCES).map((seed) => sequenceOf({ ...SMALL, limit, sumLimit, seed }))
    const cold = sequences.flat().map((model) => solve(model, SEARCH))
    const warm = sequences.flatMap((models) => [...solveSequence(models, SEARCH)])
    if (frontsOf(cold) !== frontsOf(warm))
      throw new Error(`the fronts differ for l = ${limit}, s = ${sumLimit}`)
    unlimited ??= points(cold)
    const share = `${((100 * points(warm)) / unlimited).toFixed(1)}%`
    return [`${limit}`, `${sumLimit}`, points(warm), share, ...effort(cold), ...effort(warm)]
  })
  return table(['l', 's', 'Points', 'Of the front', 'Cold: nodes', 'seconds', 'Warm: nodes', 'seconds'], rows)
}

function largestRun() {
  const results = [...solveSequence(sequenceOf(LARGEST), { timeLimit: TIME_LIMIT })]
  const proved = sum(results, ({ status }) => Number(status === 'optimal'))
  return table(
    ['Steps proved', 'Points', 'Nodes', 'Seconds', 'Seconds in the paper'],
    [[`${proved} of ${STEPS}`, points(results), ...effort(results), 762]],
  )
}

export const experiments = [
  {
    name: 'warm-starts',
    title: 'Warm against cold starts, and the effect of l and s, on 9 variables',
    run: warmAgainstCold,
  },
  {
    name: 'largest-sequence',
    title: 'Ten steps of 15 variables, 3 values and 4 objectives',
    run: largestRun,
  },
]
