import { inspect, randomWcsp } from 'prefsolve'
import { compare, isOptimal, censoredMedian } from '../lib/bin.js'
import { mean, seeds } from '../lib/measure.js'
import { table } from '../lib/table.js'

const SAMPLES = 10
const CELAR = { file: 'single/CELAR6-SUB1-first10.wcsp', optimum: 24749, timeLimit: 60 }

/**
 * Two classes of figure 11. For each k: z(o, k), and then for each s the problems that the paper solves of 25, its
 * thousands of nodes and its seconds.
 */
// prettier-ignore
const WIDE_TABLES = {
  parameters: { variables: 30, values: 5, arity: 5, maxCost: 100, constraints: 10, tuples: 3109 },
  timeLimit: 30,
  choicesOfS: [1, 2, 3],
  published: [
    [-1, 30, [11, 530.9, 89.7], [21, 323.2, 49.0], [21, 228.2, 54.7]],
    [0, 21, [19, 175.8, 57.4], [25, 7.1, 6.1], [25, 3.0, 17.7]],
    [1, 14, [19, 162.6, 54.6], [25, 2.6, 2.5], [25, 0.7, 8.0]],
    [2, 8, [24, 11.6, 11.2], [25, 1.9, 1.6], [25, 0.4, 4.9]],
    [3, 4, [25, 0.3, 2.5], [25, 0.2, 0.9], [25, 0.1, 1.3]],
    [4, 1, [25, 0, 1.9], [25, 0, 0.5], [25, 0, 0.6]],
    [5, 0, [25, 0, 2.7], [25, 0, 2.6], [25, 0, 1.0]],
  ],
}

// prettier-ignore
const BINARY_TABLES = {
  parameters: { variables: 40, values: 5, maxCost: 100, constraints: 80, tuples: 14 },
  timeLimit: 60,
  choicesOfS: [2],
  published: [
    [-1, 40, [9, 162.1, 84.9]], [0, 22, [14, 44.2, 63.2]], [1, 9, [24, 13.9, 26.5]], [2, 7, [25, 3.2, 6.8]],
    [3, 6, [25, 1.3, 6.0]], [4, 5, [25, 0.6, 8.7]], [5, 4, [24, 0.4, 29.6]], [6, 3, [24, 0.1, 131.2]],
  ],
}

/** Figure 13 at s = 1: k, z(o, k), nodes and seconds. */
const FIGURE_13 = [
  [2, 8, 7_430_000, 34_000],
  [3, 6, 348_000, 27_000],
  [4, 5, 49_000, 40_000],
]

const branched = ({ branchings }, k) => branchings.find((row) => row.k === k)?.z ?? 0

function againstKAndS({ parameters, timeLimit, choicesOfS, published }) {
  const inspections = seeds(SAMPLES).map((seed) => inspect(randomWcsp({ ...parameters, seed })))
  const cases = published.flatMap(([k, z, ...byS]) =>
    byS.map((theirs, at) => ({ k, s: choicesOfS[at], z, theirs })),
  )
  const settings = cases.map(({ k, s }) => ({ solver: 'hybrid', k, s }))
  const runs = compare(settings, { generate: ['wcsp', parameters], seeds: SAMPLES, timeLimit })
  const rows = cases.map(({ k, s, z, theirs: [solved, thousands, seconds] }, at) => [
    ...[k, s, mean(inspections.map((figures) => branched(figures, k))), z],
    ...[runs[at].filter(isOptimal).length, solved],
    ...[censoredMedian(runs[at], 'nodes'), thousands ? Math.round(1000 * thousands) : '< 100'],
    ...[censoredMedian(runs[at], 'seconds') ?? `> ${timeLimit}`, seconds],
  ])
  const proved = [`Proved of ${SAMPLES} in ${timeLimit} s`, 'paper, of 25']
  return table(['k', 's', 'z(o, k)', 'paper', ...proved, 'Nodes', 'paper', 'Seconds', 'paper'], rows)
}

async function frequencies({ corpus }) {
  const figures = inspect(await corpus.model(CELAR.file))
  const settings = FIGURE_13.map(([k]) => ({ solver: 'hybrid', k }))
  const runs = compare(settings, { files: [corpus.path(CELAR.file)], timeLimit: CELAR.timeLimit })
  const rows = FIGURE_13.map(([k, z, nodes, seconds], at) => {
    const [run] = runs[at]
    if (isOptimal(run) && run.value !== CELAR.optimum)
      throw new Error(`k = ${k} proves a cost of ${run.value}`)
    return [k, branched(figures, k), z, run.value, run.status, run.nodes, nodes, run.seconds, seconds]
  })
  return table(['k', 'z(o, k)', 'paper', 'Cost', 'Status', 'Nodes', 'paper', 'Seconds', 'paper'], rows)
}

export const experiments = [
  { name: 'hybrid-k', title: 'Nodes and time against k', run: () => againstKAndS(BINARY_TABLES) },
  { name: 'hybrid-k-and-s', title: 'Nodes and time against k and s', run: () => againstKAndS(WIDE_TABLES) },
  { name: 'hybrid-celar', title: 'The hybrid on CELAR6-SUB1-first10', needsCorpus: true, run: frequencies },
]
