import { table } from '../../lib/table.js'
import { isProved, outcome, ratio, showRatio, summary } from '../figures.js'
import { medianOf } from '../shapes.js'

const form = 'hand-written'

export const suite = {
  title: 'Hand-written algebras',
  tier: 'full',
  cases: (all) => all.filter(({ file }) => /^(spot5-fronts|knapsack|packing)\/|CELAR/.test(file)),
  async measure(_, { run, seconds }) {
    const [builtIn, inferred] = await medianOf([
      () => run('prefsolve', { seconds: 3 * seconds }),
      () => run('prefsolve', { seconds: 3 * seconds, form, options: { packed: 'infer' } }),
    ])
    return { builtIn, inferred, plain: await run('prefsolve', { form }) }
  },
  report(rows) {
    const [inferred, plain] = ['inferred', 'plain'].map((key) =>
      rows.map((row) => ratio(row[key], row.builtIn)),
    )
    const cells = rows.map((row, at) => [
      row.name,
      row.builtIn.seconds,
      row.inferred.seconds,
      showRatio(inferred[at]),
      row.plain.seconds,
      outcome(row.plain),
      showRatio(plain[at]),
    ])
    const headings = ['Case', 'Built-in, s', 'Inferred, s', 'Ratio', 'Plain, s', 'Result', 'Ratio']
    const proved = plain.map((each, at) => (isProved(rows[at].plain) ? each : undefined))
    return `${table(headings, cells)}\n\nInferred: ${summary(inferred)} Plain, where it has a proof: ${summary(proved)}`
  },
}
