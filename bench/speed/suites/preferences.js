import { table } from '../../lib/table.js'
import { cellsOf, headingsOf, ratio, showRatio, summary } from '../figures.js'

/** The whole fronts take this many times the limit. */
const PATIENCE = 12

export const suite = {
  title: 'Declared preferences',
  tier: 'full',
  cases: (all) => all.filter(({ file }) => file.startsWith('preferences/')),
  async measure(problem, { run, seconds }) {
    const ours = await run('prefsolve')
    const request = { form: 'unrefined', seconds: PATIENCE * seconds }
    return {
      ours,
      whole: ours.isRefined && (await run('prefsolve', request, { ...problem, front: undefined })),
    }
  },
  report(rows) {
    const ratios = rows.map(({ ours, whole }) => (whole ? ratio(ours, whole) : undefined))
    const cells = rows.map(({ name, ours }, at) => [name, ...cellsOf(ours), showRatio(ratios[at])])
    return `${table(['Case', ...headingsOf('Time'), 'Ratio'], cells)}\n\n${summary(ratios, 'the stronger order', 'the whole front')}`
  },
}
