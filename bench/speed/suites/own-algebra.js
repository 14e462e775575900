import { table } from '../../lib/table.js'
import { outcome, ratio, showRatio } from '../figures.js'

const FORMS = {
  'Plain, with `packed: false`': { form: 'risk, plain', options: { packed: false } },
  Plain: { form: 'risk, plain' },
  'Plain, with `ub`': { form: 'risk, with ub' },
  Inferred: { form: 'risk, plain', options: { packed: 'infer' } },
  Packed: { form: 'risk, with pack' },
  Declared: {},
}

export const suite = {
  title: 'The forms of an algebra',
  tier: 'full',
  seconds: 30,
  cases: (all) => all.filter(({ file }) => file.includes('risk-2obj-100')),
  async measure(_, { run }) {
    const runs = []
    for (const request of Object.values(FORMS)) runs.push(await run('prefsolve', request))
    return { runs }
  },
  report: ([{ runs }]) =>
    table(
      ['Form', 'Ratio', 'MB', 'Result'],
      Object.keys(FORMS).map((name, at) => [
        name,
        showRatio(ratio(runs[at], runs.at(-1))),
        runs[at].megabytes,
        outcome(runs[at]),
      ]),
    ),
}
