import { randomMaxSatOnes, solve } from 'prefsolve'
import { uncoveredShare } from '../lib/area.js'
import { mean, seeds } from '../lib/measure.js'
import { table } from '../lib/table.js'

const ACCURACIES = [3, 6, 9, 12, 15]
const SAMPLES = { 10: 50, 20: 20, 25: 20 }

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

/** Figure 4, by instance and k: the bound and the seconds with the capacity, and then without it. */
const FIGURE_4 = {
  1506: {
    5: [244433, 0.31, 123174, 0.16],
    10: [249479, 5.04, 138216, 1.36],
    15: [254513, 124.92, 167267, 25.74],
  },
  1401: {
    5: [327152, 0.25, 125059, 0.12],
    10: [333151, 5.19, 137060, 0.97],
    15: [343145, 154.66, 165064, 21.57],
  },
  1403: {
    5: [326249, 0.3, 121123, 0.15],
    10: [339265, 5.58, 137131, 1.22],
    15: [340267, 156.51, 169144, 26.3],
  },
  1021: {
    5: [321475, 0.43, 118172, 0.28],
    10: [342519, 6.67, 147205, 2.06],
    15: [345543, 281.7, 175250, 41.23],
  },
}

const TIME_LIMIT = 120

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
    for (const [k, figures] of Object.entries(published)) {
      const cells = [model, relaxed].flatMap((problem, at) => {
        const { bound, seconds } = miniBuckets(problem, Number(k))
        return [bound && Math.min(...bound), figures[2 * at], seconds, figures[2 * at + 1]]
      })
      rows.push([instance, k, ...cells])
    }
  }
  const beside = ['paper', 's', 'paper']
  return table(['Instance', 'k', 'With the capacity', ...beside, 'Without', ...beside], rows)
}

export const experiments = [
  { name: 'uncovered-area', title: 'Uncovered area against k', run: uncoveredArea },
  { name: 'spot5-bounds', title: 'Mini-bucket bounds on SPOT5', needsCorpus: true, run: spotBounds },
]
