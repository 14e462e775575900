import { table } from '../../lib/table.js'
import { check } from '../check.js'
import { isProved, outcome } from '../figures.js'
import { least } from '../trees.js'

const BOUNDS = ['weighted-sums', 'cost-shifting', 'static-mini-bucket']
const NAMES = ['auto', ...BOUNDS]
const OPTIONS = [{}, ...BOUNDS.map((bound) => ({ solver: 'branch-and-bound', bound }))]

const cases = [
  { kind: 'random', size: 12, values: 3, tables: 30, seed: 1 },
  { kind: 'random', size: 16, values: 4, tables: 40, seed: 2 },
  { kind: 'frequency', size: 6, values: 30, tables: 15, seed: 3 },
  { kind: 'frequency', size: 7, values: 40, tables: 18, seed: 4 },
].map((vectorTables) => {
  const name = `vector-tables/${vectorTables.kind}-${vectorTables.size}x${vectorTables.values}`
  return { name, file: name, tier: 'full', vectorTables }
})

export const suite = {
  title: 'Tables of vectors',
  tier: 'full',
  // Sixteen runs, each with its start, stay within 30 s.
  mostSeconds: 1.4,
  cases: () => cases,
  async measure({ name, vectorTables }, { run, fail }) {
    const answers = []
    for (const options of OPTIONS) answers.push(await run('prefsolve', { vectorTables, options }))
    // A proof must give exactly the best of what any run found, and a bound must cover it.
    const front = least(answers.flatMap(({ points = [] }) => points))
    const runs = answers.map((answer, at) => {
      if (!answer.points) return answer
      const figures = check({ front }, answer)
      if (figures.fault) fail(`${name} ${NAMES[at]}: ${figures.fault}`)
      return { ...answer, ...figures }
    })
    return { runs, points: runs.some(isProved) ? front.length : `${front.length}, unproved` }
  },
  report: (rows) =>
    table(
      ['Case', 'Points', ...NAMES.map((name) => `${name}, s`)],
      rows.map(({ name, points, runs }) => [
        name,
        points,
        ...runs.map((run) => (isProved(run) ? run.seconds : outcome(run))),
      ]),
    ),
}
