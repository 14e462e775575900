// The installed toulbar2 with its defaults, as a whole process.
import path from 'node:path'
import { goalsOf } from '../goals.js'
import { failure, measureProcess } from '../processes.js'

/** For .uai and .LG a line gives a scaled cost, then the energy: the negated logarithm that we maximise. */
function valueIn(line) {
  const energy = /energy: (\S+)/.exec(line)
  return energy ? -Number(energy[1]) : Number(/: (\S+)/.exec(line)[1])
}

function verdict(output) {
  if (/Time limit expired/.test(output)) return { status: 'unproved', reason: 'time' }
  if (/^Optimum: /m.test(output)) return { status: 'optimal' }
  return /^No solution/m.test(output) ? { status: 'infeasible' } : undefined
}

export async function run({ directory, file, seconds: limit }) {
  const ended = measureProcess(
    ['toulbar2', path.resolve(directory, file), `-timer=${Math.ceil(limit)}`],
    limit,
  )
  const ending = verdict(ended.stdout + ended.stderr)
  if (!ending) throw failure('toulbar2', ended)
  const best = ended.stdout.match(/^(Optimum|New solution): .*$/gm)?.at(-1)
  return {
    ...ending,
    seconds: ended.seconds,
    megabytes: ended.megabytes,
    goals: await goalsOf(directory, file),
    points: best ? [[valueIn(best)]] : [],
  }
}
