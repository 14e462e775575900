// prefsolve's command line, as a whole process.
import path from 'node:path'
import { goalsOf } from '../goals.js'
import { BIN } from '../../lib/bin.js'
import { failure, measureProcess } from '../processes.js'
import { pointOf } from '../points.js'

export async function run({ directory, file, seconds: limit, options = {} }) {
  const flags = Object.entries({ ...options, 'time-limit': limit }).flatMap(([name, value]) => [
    `--${name}`,
    String(value),
  ])
  const args = ['solve', path.resolve(directory, file), '--json', ...flags]
  const ended = measureProcess([process.execPath, BIN, ...args], limit)
  if (ended.status === 2) return { status: 'refused', message: ended.stderr.trim() }
  if (!ended.stdout) throw failure('prefsolve', ended)
  const { status, reason, solutions, bound, gap, stats } = JSON.parse(ended.stdout)
  return {
    status,
    reason,
    stats,
    gap,
    seconds: ended.seconds,
    megabytes: ended.megabytes,
    goals: await goalsOf(directory, file),
    points: solutions.map(({ value }) => pointOf(value)),
    bound: bound?.map(pointOf),
  }
}
