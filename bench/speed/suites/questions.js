import { mean, seeds } from '../../lib/measure.js'
import { table } from '../../lib/table.js'
import { isProved } from '../figures.js'

const FILES = ['knapsack/3obj-100.json', 'knapsack/4obj-50.json', 'structured/flexible-shop-5-front.json']
const PEOPLE = { 'weighted-sum': 30, owa: 5 }

export const suite = {
  title: 'Questions',
  tier: 'full',
  cases: (all) =>
    Object.keys(PEOPLE).flatMap((order) =>
      all.filter(({ file }) => FILES.includes(file)).map((own) => ({ ...own, order, tier: 'full' })),
    ),
  async measure(problem, { run }) {
    const { order } = problem
    const runs = []
    // The runner holds each regret to the front by itself.
    const unchecked = { ...problem, front: undefined }
    for (const person of seeds(PEOPLE[order]))
      runs.push(await run('questions', { person: 100 + person, order, graceSeconds: 100 }, unchecked))
    return { order, runs }
  },
  report: (rows) =>
    table(
      [
        'Case',
        'Order',
        'People',
        'Reach 1%',
        'Questions',
        'Most',
        'Wait, s',
        'Longest',
        'Greatest true loss, %',
      ],
      rows.map(({ name, order, runs }) => {
        const [questions, waits] = [runs.map((own) => own.questions), runs.flatMap((own) => own.waits)]
        return [
          ...[name, order, runs.length, runs.filter(isProved).length],
          ...[mean(questions), Math.max(...questions), mean(waits), Math.max(...waits)],
          100 * Math.max(...runs.map(({ loss }) => loss)),
        ]
      }),
    ),
}
