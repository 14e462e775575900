// What the suites beside CP-SAT share.
import { openCorpus } from '../lib/corpus.js'
import { table } from '../lib/table.js'
import { cellsOf, headingsOf, outcome, ratio, showRatio, summary } from './figures.js'

/** Added to the peer's time, which leaves out starting, reading and building. */
const ALLOWANCE_SECONDS = 0.3

export const hasPeer = Boolean(process.env.CP_SAT)

/** Whole processes of ours. The peer may run for four times its limit, which the launcher must allow. */
export async function measureBoth(problem, { run, peerSeconds }) {
  const { algebra } = await openCorpus(problem.directory).model(problem.file)
  return {
    isPlain: algebra.spec.type === 'weighted',
    ours: await run('bin', {}, problem),
    peer: hasPeer
      ? await run('cp-sat', { seconds: peerSeconds, graceSeconds: 5 * peerSeconds }, problem)
      : undefined,
  }
}

export function report(rows) {
  const headings = ['Case', ...headingsOf('prefsolve')]
  const cells = rows.map(({ name, ours }) => [name, ...cellsOf(ours)])
  if (!hasPeer) return `${table(headings, cells)}\n\n\`CP_SAT\` is not set, so there are no ratios.`
  const ratios = rows.map(({ ours, peer }) =>
    ratio(ours, { ...peer, seconds: peer.seconds + ALLOWANCE_SECONDS }),
  )
  const both = rows.map(({ peer }, at) => [...cells[at], peer.seconds, outcome(peer), showRatio(ratios[at])])
  const preferring = ratios.filter((_, at) => !rows[at].isPlain)
  return [
    table([...headings, 'CP-SAT, s', 'Result', 'Ratio'], both),
    summary(ratios, 'prefsolve', 'CP-SAT'),
    `With several objectives or a fair order: ${summary(preferring, 'prefsolve', 'CP-SAT').replace(/^./, (first) => first.toLowerCase())}`,
  ].join('\n\n')
}
