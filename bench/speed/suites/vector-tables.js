import { writeModel } from 'prefsolve'
import { compare, isOptimal } from '../../lib/bin.js'
import { table } from '../../lib/table.js'
import { withFile } from '../processes.js'
import { modelOf } from '../sources.js'

const BOUNDS = ['weighted-sums', 'cost-shifting', 'static-mini-bucket']
const SETTINGS = [{ solver: 'auto' }, ...BOUNDS.map((bound) => ({ solver: 'branch-and-bound', bound }))]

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
  seconds: 30,
  cases: () => cases,
  measure({ vectorTables }, { seconds }) {
    const text = writeModel(modelOf({ vectorTables }))
    const runs = withFile(
      text,
      (file) => compare(SETTINGS, { files: [file], timeLimit: seconds }),
      'model.json',
    )
    return { runs: runs.flat() }
  },
  report: (rows) =>
    table(
      ['Case', 'Points', ...['auto', ...BOUNDS].map((name) => `${name}, s`)],
      rows.map(({ name, runs }) => [
        name,
        runs.find(isOptimal)?.solutions,
        ...runs.map((run) => (isOptimal(run) ? run.seconds : 'unproved')),
      ]),
    ),
}
