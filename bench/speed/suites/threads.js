import { medianSeconds } from '../../lib/measure.js'
import { table } from '../../lib/table.js'
import { isProved } from '../figures.js'
import { longCases, withFront } from '../long-cases.js'

const REPEATS = 3

const range = (ratios) =>
  [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join(' to ')

export const suite = {
  title: 'Two threads',
  page: 'parallel.md',
  tier: 'hard',
  cases: longCases(['single/CELAR6-SUB1.wcsp', 'knapsack/2obj-500.json', 'knapsack/3obj-100.json']),
  async measure(problem, { run }) {
    const [one, two] = [[], []]
    // In turns, so that a change in the machine's load falls on both.
    for (let turn = 0; turn < REPEATS; turn++) {
      one.push(await run('bin'))
      two.push(await run('bin', { options: { threads: 2 } }, withFront(problem, one[0])))
    }
    return { one, two }
  },
  report: (rows) =>
    table(
      ['Case', 'Points', '1 thread, s', 'MB', '2 threads, s', 'MB', 'Speed-up', 'Of single pairs', 'Fronts'],
      rows.map(({ name, one, two }) => [
        name,
        one[0].points?.length,
        ...[one, two].flatMap((runs) => [medianSeconds(runs), runs[0].megabytes]),
        medianSeconds(one) / medianSeconds(two),
        range(one.map(({ seconds }, turn) => seconds / two[turn].seconds)),
        [...one, ...two].every(isProved) ? 'proved, the same' : 'NOT ALL PROVED ALIKE',
      ]),
    ),
}
