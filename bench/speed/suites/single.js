import { table } from '../../lib/table.js'
import { cellsOf, headingsOf, ratio, showRatio, summary } from '../figures.js'
import { isInstalled } from '../processes.js'

/** Added to the peer's time, so that starting Node does not decide the shortest cases. */
const ALLOWANCE_SECONDS = 0.3

const hasPeer = isInstalled('toulbar2')

const NO_PEER =
  '`toulbar2` is not installed (`apt-get install toulbar2`), so it is skipped and there are no ratios.'

function report(rows) {
  const headings = ['Case', ...headingsOf('prefsolve')]
  const cells = rows.map(({ name, ours }) => [name, ...cellsOf(ours)])
  if (!hasPeer) return `${table(headings, cells)}\n\n${NO_PEER}`
  const ratios = rows.map(({ ours, peer }) =>
    ratio(ours, { ...peer, seconds: peer.seconds + ALLOWANCE_SECONDS }),
  )
  const both = rows.map(({ peer }, at) => [...cells[at], ...cellsOf(peer), showRatio(ratios[at])])
  return `${table([...headings, ...headingsOf('toulbar2'), 'Ratio'], both)}\n\n${summary(ratios, 'prefsolve', 'toulbar2')}`
}

export const suite = {
  title: 'One objective, beside toulbar2',
  tier: 'full',
  seconds: 20,
  hasPeer,
  cases: (all) => all.filter(({ file }) => file.startsWith('single/')),
  measure: async (_, { run, peerSeconds }) => ({
    ours: await run('bin'),
    peer: hasPeer ? await run('toulbar2', { seconds: peerSeconds }) : undefined,
  }),
  report,
}
