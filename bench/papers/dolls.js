import { solve } from 'prefsolve'
import { table } from '../lib/table.js'

const SECONDS_IN_ALL = 45
const MOST_SECONDS_EACH = 5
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

async function figure3({ corpus }) {
  const rows = []
  let [secondsLeft, runsLeft] = [SECONDS_IN_ALL, PAPER.length * SOLVERS.length]
  for (const [name, ...theirs] of PAPER) {
    const model = await corpus.model(`spot5-fronts/${name}.json`)
    let points
    const cells = SOLVERS.flatMap((solver, column) => {
      // Many runs end early, so each may take twice its share of the time that is left.
      const timeLimit = Math.max(1, Math.min(MOST_SECONDS_EACH, Math.floor((2 * secondsLeft) / runsLeft--)))
      const { status, solutions, stats } = solve(model, { solver, timeLimit })
      secondsLeft -= stats.seconds
      if (status === 'optimal') points = solutions.length
      return [
        theirs[column] ?? '> 3,600',
        status === 'optimal' ? stats.seconds : `> ${timeLimit}`,
        stats.nodes,
      ]
    })
    rows.push([name, points, ...cells])
  }
  const columns = ['MO-RDS', 'SMO-RDS'].flatMap((name) => [`${name}, paper (s)`, 'Ours (s)', 'Nodes'])
  return table(['Instance', 'Front', ...columns], rows)
}

export const experiments = [
  { name: 'dolls', title: 'Russian dolls on SPOT5 (figure 3)', needsCorpus: true, run: figure3 },
]
