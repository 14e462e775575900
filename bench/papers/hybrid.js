import { inspect, randomWcsp, solve } from 'prefsolve'
import { mean, seeds } from '../lib/measure.js'
import { table } from '../lib/table.js'

const SAMPLES = 2
const TIME_LIMIT = 0.5
const CELAR_TIME_LIMIT = 4
const CELAR_OPTIMUM = 24749

/** The first class of figure 11, ⟨30, 5, 5, 100, 10, 0.995 · 5^5⟩. */
const CLASS = { variables: 30, values: 5, arity: 5, maxCost: 100, constraints: 10, tuples: 3109 }

/** For each k: z(o, k), and then for s = 1, 2, 3 the paper's thousands of nodes and its seconds. */
// prettier-ignore
const FIGURE_11 = [
  [-1, 30, [530.9, 89.7], [323.2, 49.0], [228.2, 54.7]],
  [0, 21, [175.8, 57.4], [7.1, 6.1], [3.0, 17.7]],
  [1, 14, [162.6, 54.6], [2.6, 2.5], [0.7, 8.0]],
  [2, 8, [11.6, 11.2], [1.9, 1.6], [0.4, 4.9]],
  [3, 4, [0.3, 2.5], [0.2, 0.9], [0.1, 1.3]],
  [4, 1, [0, 1.9], [0, 0.5], [0, 0.6]],
  [5, 0, [0, 2.7], [0, 2.6], [0, 1.0]],
]

/** Figure 13 at s = 1: k, z(o, k), nodes and seconds. */
const FIGURE_13 = [
  [2, 8, 7_430_000, 34_000],
  [3, 6, 348_000, 27_000],
  [4, 5, 49_000, 40_000],
]

const branched = ({ branchings }, k) => branchings.find((row) => row.k === k)?.z ?? 0

function againstKAndS() {
  const models = seeds(SAMPLES).map((seed) => randomWcsp({ ...CLASS, seed }))
  const inspections = models.map((model) => inspect(model))
  const rows = FIGURE_11.flatMap(([k, z, ...published]) =>
    published.map(([thousands, seconds], at) => {
      const s = at + 1
      const results = models.map((model) => solve(model, { solver: 'hybrid', k, s, timeLimit: TIME_LIMIT }))
      return [
        ...[k, s, mean(inspections.map((figures) => branched(figures, k))), z],
        `${results.filter(({ status }) => status === 'optimal').length} of ${SAMPLES}`,
        ...[
          mean(results.map(({ stats }) => stats.nodes)),
          thousands ? Math.round(1000 * thousands) : '< 100',
        ],
        ...[mean(results.map(({ stats }) => stats.seconds)), seconds],
      ]
    }),
  )
  const headings = [
    'k',
    's',
    'z(o, k)',
    'paper',
    `Proved in ${TIME_LIMIT} s`,
    'Nodes',
    'paper',
    'Seconds',
    'paper',
  ]
  return table(headings, rows)
}

async function frequencies({ corpus }) {
  const model = await corpus.model('single/CELAR6-SUB1-first10.wcsp')
  const figures = inspect(model)
  const rows = FIGURE_13.map(([k, z, nodes, seconds]) => {
    const { status, solutions, stats } = solve(model, { solver: 'hybrid', k, timeLimit: CELAR_TIME_LIMIT })
    const cost = solutions[0]?.value
    if (status === 'optimal' && cost !== CELAR_OPTIMUM) throw new Error(`k = ${k} proves a cost of ${cost}`)
    return [k, branched(figures, k), z, cost, status, stats.nodes, nodes, stats.seconds, seconds]
  })
  return table(['k', 'z(o, k)', 'paper', 'Cost', 'Status', 'Nodes', 'paper', 'Seconds', 'paper'], rows)
}

export const experiments = [
  { name: 'hybrid-k-and-s', title: 'Nodes and time against k and s', run: againstKAndS },
  { name: 'hybrid-celar', title: 'The hybrid on CELAR6-SUB1-first10', needsCorpus: true, run: frequencies },
]
