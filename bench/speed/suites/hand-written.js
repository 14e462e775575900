import { ratio, ratiosByFamily, summary } from '../figures.js'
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
  report: (rows) =>
    Object.entries({ inferred: 'With inference', plain: 'Without' })
      .map(([key, title]) => {
        const ratios = rows.map((row) => ratio(row[key], row.builtIn))
        return `${title}:\n\n${ratiosByFamily(rows, ratios)}\n\n${summary(ratios, `the ${key} form`, 'the built-in')}`
      })
      .join('\n\n'),
}
