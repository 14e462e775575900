// CP-SAT on a flat model, by the program that CP_SAT_FLATZINC names. Its time is the solver's own.
import path from 'node:path'
import { goalsOf } from '../goals.js'
import { failure, timeProcess } from '../processes.js'

export async function run({ directory, file, seconds: limit }) {
  const python = process.env.PYTHON ?? 'python3'
  const ended = timeProcess(
    [python, process.env.CP_SAT_FLATZINC, path.resolve(directory, file), String(limit)],
    limit,
  )
  if (!ended.stdout) throw failure('CP-SAT', ended)
  const { status, value, bound, seconds } = JSON.parse(ended.stdout)
  return {
    status: ['optimal', 'infeasible'].includes(status) ? status : 'unproved',
    seconds,
    megabytes: null,
    goals: await goalsOf(directory, file),
    points: value === null ? [] : [[value]],
    bound: bound === null ? undefined : [[bound]],
  }
}
