import { table } from '../../lib/table.js'
import { cellsOf, headingsOf, isProved, ratio, showRatio, summary } from '../figures.js'

/** These need values that pack into one integer, and so never give a front of several points. */
const SCALAR_ENGINES = ['cost-shifting', 'and-or']

/** The engines that aim at a proof on large models, the likeliest winner first. */
const ENGINES = [
  'decision-diagram',
  ...SCALAR_ENGINES,
  'bucket-elimination',
  'branch-and-bound',
  'hybrid',
  'russian-doll',
  'specialized-russian-doll',
]

/** Only the fastest engine matters, so each is stopped once it is this far behind the best time so far. */
const MARGIN = 1.25

function cell(run) {
  if (run.fault) return 'FAILED'
  if (run.status === 'refused') return undefined
  if (isProved(run)) return run.seconds
  return run.reason === 'time' ? `> ${Number(run.seconds.toPrecision(2))}` : run.reason
}

/** Against the fastest proof or, when there is none, the first engine to run out of time. */
function ratioToBest({ auto, singles }) {
  const proofs = singles.filter(isProved)
  const rivals = proofs.length ? proofs : singles.filter(({ reason }) => reason === 'time')
  const [best] = rivals.toSorted((a, b) => a.seconds - b.seconds)
  return best && ratio(auto, best)
}

export const suite = {
  title: 'The choice of engine',
  tier: 'full',
  cases: (all) => all,
  async measure({ front }, { run, seconds }) {
    const auto = await run('prefsolve')
    const singles = []
    for (const solver of auto.status === 'refused' ? [] : ENGINES) {
      if (front.length > 1 && SCALAR_ENGINES.includes(solver)) {
        singles.push({ status: 'refused' })
        continue
      }
      const times = [auto, ...singles].filter(isProved).map((each) => MARGIN * each.seconds)
      singles.push(await run('prefsolve', { seconds: Math.min(seconds, ...times), options: { solver } }))
    }
    return { auto, singles }
  },
  report(rows) {
    const ratios = rows.map(ratioToBest)
    const headings = ['Case', ...headingsOf('auto'), 'Ratio', ...ENGINES]
    const cells = rows.map(({ name, auto, singles }, at) => [
      name,
      ...cellsOf(auto),
      showRatio(ratios[at]),
      ...singles.map(cell),
    ])
    return `${table(headings, cells)}\n\n${summary(ratios)}`
  },
}
