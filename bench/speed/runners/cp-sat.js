// CP-SAT, by the program that CP_SAT names. Its time is the solver's own, without starting Python or building the model.
import path from 'node:path'
import { goalsOf } from '../goals.js'
import { pointOf } from '../points.js'
import { failure, timeProcess } from '../processes.js'

/** The program may overrun its limit by the time that it does not count. */
const MOST_OVERRUN = 4

export async function run({ directory, file, seconds: limit }) {
  const command = [
    process.env.PYTHON ?? 'python3',
    process.env.CP_SAT,
    path.resolve(directory, file),
    String(limit),
  ]
  const ended = timeProcess(command, MOST_OVERRUN * limit)
  if (/^(KeyError|AssertionError|TypeError)/m.test(ended.stderr))
    return { status: 'refused', message: 'it does not read this model' }
  if (!ended.stdout) throw failure('CP-SAT', ended)
  const { status, front, seconds } = JSON.parse(ended.stdout)
  return {
    status,
    seconds,
    megabytes: null,
    goals: await goalsOf(directory, file),
    points: front.map(pointOf),
  }
}
