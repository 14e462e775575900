// What the suites beside CP-SAT share.
import { openCorpus } from '../lib/corpus.js'
import { allowedRatio, besidePeer, summary } from './figures.js'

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
  const all = besidePeer(rows, 'CP-SAT', '`CP_SAT` is not set')
  if (!hasPeer) return all
  const preferring = summary(rows.filter(({ isPlain }) => !isPlain).map(allowedRatio), 'prefsolve', 'CP-SAT')
  return `${all}\n\nWith several objectives or a fair order: ${preferring.replace(/^./, (first) => first.toLowerCase())}`
}
