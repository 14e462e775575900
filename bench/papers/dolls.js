import { compare, isOptimal } from '../lib/bin.js'
import { table } from '../lib/table.js'

const TIME_LIMIT = 600
const SOLVERS = ['russian-doll', 'specialized-russian-doll']

/** Figure 3: the seconds of MO-RDS and SMO-RDS, null past an hour. The paper calls instance 1021 "1407". */
const PAPER = [
  ['1506_0-150', null, 2562],
  ['1506_151-228', 424, 2412],
  ['1506_229-317', 90, 62],
  ['1506_679-761', 1, 1],
  ['1021_0-147', null, 1625],
  ['1021_148-247', 866, 2545],
  ['1021_248-378', 366, 680],
  ['1021_379-409', 0, 0],
  ['1021_413-429', 0, 0],
  ['1021_447-469', 0, 0],
  ['1021_494-553', 267, 2980],
  ['1021_580-696', null, 1764],
  ['1021_700-761', 7, 3],
  ['1021_762-878', 27, 96],
]

function figure3({ corpus }) {
  const files = PAPER.map(([name]) => corpus.path(`spot5-fronts/${name}.json`))
  const runs = compare(
    SOLVERS.map((solver) => ({ solver })),
    { files, timeLimit: TIME_LIMIT },
  )
  const rows = PAPER.map(([name, ...theirs], at) => {
    const own = runs.map((bySolver) => bySolver[at])
    const cells = own.flatMap((run, column) => [
      theirs[column] ?? '> 3,600',
      isOptimal(run) ? run.seconds : `> ${TIME_LIMIT}`,
      run.nodes,
    ])
    return [name, own.find(isOptimal)?.solutions, ...cells]
  })
  const columns = ['MO-RDS', 'SMO-RDS'].flatMap((name) => [`${name}, paper (s)`, 'Ours (s)', 'Nodes'])
  return table(['Instance', 'Front', ...columns], rows)
}

export const experiments = [
  { name: 'dolls', title: 'Russian dolls on SPOT5 (figure 3)', needsCorpus: true, run: figure3 },
]
