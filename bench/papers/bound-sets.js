import { compare, isOptimal } from '../lib/bin.js'
import { geometricMean } from '../lib/measure.js'
import { table } from '../lib/table.js'

const SET_SIZES = [1, 2, 4, 8, 16, 64, Infinity]
const SEARCH = { solver: 'branch-and-bound', bound: 'static-mini-bucket', maxVariables: 6 }
const SAMPLE = { seeds: 10, timeLimit: 60 }

const CLASSES = {
  'Max-2SAT with Max-Ones': ['max-sat-ones', { variables: 30, clauses: 150 }],
  'Complete graph': ['dynamic', { variables: 16, values: 2, objectives: 3 }],
}

function effort(runs) {
  if (!runs.every(isOptimal)) throw new Error(`${runs[0].setting} does not prove every problem`)
  return ['nodes', 'seconds'].map((key) => geometricMean(runs.map((run) => run[key])))
}

function nodesAgainstSetSize() {
  const settings = SET_SIZES.map((setSize) => ({ ...SEARCH, setSize }))
  const columns = Object.values(CLASSES).map((generate) =>
    compare(settings, { ...SAMPLE, generate }).map(effort),
  )
  return table(
    ['K', ...Object.keys(CLASSES).flatMap((name) => [`${name}: nodes`, 's'])],
    SET_SIZES.map((size, at) => [size, ...columns.flatMap((cells) => cells[at])]),
  )
}

export const experiments = [
  { name: 'set-size', title: 'Nodes against the bound-set size K', run: nodesAgainstSetSize },
]
