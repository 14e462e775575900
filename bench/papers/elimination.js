import { randomMaxSatOnes, solve } from 'prefsolve'
import { uncoveredShare } from '../lib/area.js'
import { mean, seeds } from '../lib/measure.js'
import { table } from '../lib/table.js'

const ACCURACIES = [3, 6, 9, 12, 15]
const SAMPLES = { 10: 20, 20: 2, 25: 1 }

/** Figure 5: the uncovered percentage, by percentage of clauses, then variables, then k. */
const FIGURE_5 = {
  25: {
    10: [32.09, 10.74, 1.31],
    20: [42.76, 22.75, 12.36, 6.4, 2.85],
    25: [45.59, 28.89, 18.09, 9.19, 5.47],
  },
  50: { 10: [22.47, 6.99, 0.95], 20: [31.06, 16.93, 8.54, 4.49, 2.12], 25: [25.12, 13.79, 7.02, 3.5, 2.03] },
  75: {
    10: [18.47, 4.43, 0.78],
    20: [25.02, 13.93, 7.57, 3.48, 1.93],
    25: [26.12, 16.37, 10.42, 4.94, 2.75],
  },
  100: { 10: [15.4, 5.43, 0.58], 20: [21.21, 11.65, 6.06, 3.04, 1.48], 25: [22.6, 14.21, 8.84, 4.42, 2.53] },
}

/** Figure 4 at k = 5: the bound with the capacity and without it. */
const FIGURE_4 = {
  1506: [244433, 123174],
  1401: [327152, 125059],
  1403: [326249, 121123],
  1021: [321475, 118172],
}

const SPOT_ACCURACY = 5

const TIME_LIMIT = 20

const valuesOf = ({ solutions }) => solutions.map(({ value }) => value)

/** The bound is absent if the time ran out, since what is known by then is not that of the mini-buckets. */
function miniBuckets(model, k) {
  const result = solve(model, { solver: 'mini-bucket', maxVariables: k, timeLimit: TIME_LIMIT })
  const finished = result.status === 'optimal' || result.reason === 'approximation'
  return { bound: finished ? (result.bound ?? valuesOf(result)) : undefined, seconds: result.stats.seconds }
}

/** For each k that the paper ran: our uncovered percentage, the paper's, and our seconds. */
function areaCells(variables, percentage) {
  const clauses = Math.round((percentage / 100) * 2 * variables * (variables - 1))
  const problems = seeds(SAMPLES[variables]).map((seed) => {
    const model = randomMaxSatOnes({ variables, clauses, seed })
    return { model, front: valuesOf(solve(model)) }
  })
  return FIGURE_5[percentage][variables].map((published, at) => {
    const runs = problems.map(({ model, front }) => {
      const { bound, seconds } = miniBuckets(model, ACCURACIES[at])
      return { share: bound ? uncoveredShare(front, bound) : NaN, seconds }
    })
    return [100 * mean(runs.map(({ share }) => share)), published, mean(runs.map(({ seconds }) => seconds))]
  })
}

function uncoveredArea() {
  const sizes = Object.keys(SAMPLES).map(Number)
  const rows = Object.keys(FIGURE_5).flatMap((percentage) => {
    const columns = sizes.map((variables) => areaCells(variables, percentage))
    return ACCURACIES.map((k, at) => [
      `${percentage}%`,
      k,
      ...columns.flatMap((cells) => cells[at] ?? [null, null, null]),
    ])
  })
  return table(['Clauses', 'k', ...sizes.flatMap((n) => [`n = ${n}: %U`, 'paper', 's'])], rows)
}

async function spotBounds({ corpus }) {
  const rows = []
  for (const [instance, published] of Object.entries(FIGURE_4)) {
    const model = await corpus.model(`spot5/${instance}.spot`)
    const relaxed = { ...model, constraints: model.constraints.filter(({ type }) => type !== 'capacity') }
    const cells = [model, relaxed].flatMap((problem, at) => {
      const { bound, seconds } = miniBuckets(problem, SPOT_ACCURACY)
      return [bound && Math.min(...bound), published[at], seconds]
    })
    rows.push([instance, SPOT_ACCURACY, ...cells])
  }
  return table(['Instance', 'k', 'With the capacity', 'paper', 's', 'Without', 'paper', 's'], rows)
}

export const experiments = [
  { name: 'uncovered-area', title: 'Uncovered area against k', run: uncoveredArea },
  { name: 'spot5-bounds', title: 'Mini-bucket bounds on SPOT5', needsCorpus: true, run: spotBounds },
]
