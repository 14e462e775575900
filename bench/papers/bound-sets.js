import { randomDynamic, randomMaxSatOnes, solve } from 'prefsolve'
import { mean, seeds } from '../lib/measure.js'
import { table } from '../lib/table.js'

const SET_SIZES = [1, 2, 4, 8, 16, 64, Infinity]
const SAMPLES = 3
const SEARCH = { solver: 'branch-and-bound', bound: 'static-mini-bucket', maxVariables: 6 }

const CLASSES = {
  'Max-2SAT with Max-Ones': (seed) => randomMaxSatOnes({ variables: 26, clauses: 130, seed }),
  'Complete graph': (seed) => randomDynamic({ variables: 13, values: 2, objectives: 3, seed }),
}

const frontOf = ({ solutions }) => JSON.stringify(solutions.map(({ value }) => value))

/** For each K, the mean nodes and seconds. */
function effort(generate) {
  const samples = seeds(SAMPLES).map((seed) => {
    const model = generate(seed)
    const results = SET_SIZES.map((setSize) => solve(model, { ...SEARCH, setSize }))
    if (new Set(results.map(frontOf)).size > 1) throw new Error(`the front of ${model.name} depends on K`)
    return results.map(({ stats }) => stats)
  })
  return SET_SIZES.map((_, at) => [
    Math.round(mean(samples.map((stats) => stats[at].nodes))),
    mean(samples.map((stats) => stats[at].seconds)),
  ])
}

function nodesAgainstSetSize() {
  const columns = Object.values(CLASSES).map(effort)
  return table(
    ['K', ...Object.keys(CLASSES).flatMap((name) => [`${name}: nodes`, 's'])],
    SET_SIZES.map((size, at) => [size, ...columns.flatMap((cells) => cells[at])]),
  )
}

export const experiments = [
  { name: 'set-size', title: 'Nodes against the bound-set size K', run: nodesAgainstSetSize },
]
