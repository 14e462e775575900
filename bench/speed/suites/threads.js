import { medianSeconds } from '../../lib/measure.js'
import { table } from '../../lib/table.js'
import { isProved, ratio, showRatio, summary } from '../figures.js'
import { longCases, withFront } from '../long-cases.js'

const REPEATS = 3
const [SHORT_SECONDS, LONG_SECONDS] = [5, 10]
/** Runs of every engine that wins one, from those that end before a thread is hired to the longest. */
const FILES = [
  'spot5/5.spot',
  'spot5/1401.spot',
  'spot5/1506.spot',
  'spot5/1021.spot',
  'knapsack/2obj-200.json',
  'knapsack/2obj-500.json',
  'knapsack/3obj-100.json',
  'knapsack/4obj-50.json',
  'packing/2mis100_500C.json',
  'packing/2spp202_1000A.json',
  'single/CELAR6-SUB1.wcsp',
  'single/pedigree9.uai.xz',
  'single/GeomSurf-7-gm256.uai.xz',
  'everyday/potions.json.xz',
  'everyday/roster-102x28.json.xz',
  'everyday/wedding-98.json',
  'linear/assignment-3obj-15.json',
  'linear/assignment-3obj-20.json',
  'structured/depots-20x50-front.json.xz',
]

const range = (ratios) =>
  [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join(' to ')

const median = (runs) => runs.find(({ seconds }) => seconds === medianSeconds(runs))
const speedUp = ({ one, two }) => ratio(median(one), median(two))

export const suite = {
  title: 'Two threads',
  tier: 'hard',
  seconds: 200,
  cases: longCases(FILES),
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
    [
      tableOf(rows),
      ...LENGTHS.map((length) => {
        const own = rows.filter(({ one }) => lengthOf(one) === length)
        return `- Runs ${length}. ${summary(own.map(speedUp), 'one thread', 'two threads')}`
      }),
    ].join('\n\n'),
}

const LENGTHS = [
  `under ${SHORT_SECONDS} s`,
  `from ${SHORT_SECONDS} to ${LONG_SECONDS} s`,
  `over ${LONG_SECONDS} s`,
]

/** The time itself stands in another table. */
const lengthOf = (runs) =>
  LENGTHS[[SHORT_SECONDS, LONG_SECONDS].filter((most) => medianSeconds(runs) >= most).length]

const tableOf = (rows) =>
  table(
    ['Case', 'Run', 'Speed-up', 'Of single pairs', '1 thread, MB', '2 threads, MB', 'Fronts'],
    rows.map(({ name, one, two }) => [
      name,
      lengthOf(one),
      showRatio(speedUp({ one, two })),
      range(one.map(({ seconds }, turn) => seconds / two[turn].seconds)),
      ...[one, two].map((runs) => runs[0].megabytes),
      [...one, ...two].every(isProved) ? 'proved, the same' : 'NOT ALL PROVED ALIKE',
    ]),
  )
