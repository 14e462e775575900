import { sum } from '../../lib/measure.js'
import { makespan } from '../../lib/schedule.js'
import { table } from '../../lib/table.js'
import { isProved } from '../figures.js'
import { longCases, withFront } from '../long-cases.js'

const WORKERS = [16, 256]
/** As many as a search is cut into by default. */
const JOBS_PER_WORKER = 4

/** The coordinator starts, reads and solves alone for a moment; then each worker starts and reads too. */
function simulated({ seconds, stats }, workers) {
  const starting = seconds - stats.seconds
  return 2 * starting + stats.counters.secondsUnsplit + makespan(stats.jobSeconds, workers)
}

function cellsOf(name, one, { workers, recorded }) {
  const times = isProved(one) && isProved(recorded) && recorded.stats.jobSeconds
  if (!times) return [name, workers]
  const shares = [sum(times), Math.max(...times)].map((seconds) => seconds / one.seconds)
  return [name, workers, times.length, ...shares, one.seconds / simulated(recorded, workers)]
}

export const suite = {
  title: 'A simulation of more workers',
  tier: 'hard',
  seconds: 200,
  cases: longCases(['single/CELAR6-SUB1.wcsp']),
  async measure(problem, { run }) {
    const one = await run('bin')
    const splits = []
    for (const workers of WORKERS) {
      const options = { threads: 2, jobs: JOBS_PER_WORKER * workers }
      splits.push({ workers, recorded: await run('bin', { options }, withFront(problem, one)) })
    }
    return { one, splits }
  },
  report: (rows) =>
    table(
      ['Case', 'Workers', 'Jobs', 'All jobs', 'Longest job', 'Simulated speed-up'],
      rows.flatMap(({ name, one, splits }) => splits.map((split) => cellsOf(name, one, split))),
    ),
}
