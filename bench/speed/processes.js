// Whole processes, timed from outside: starting, reading, solving and printing all count.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { timed } from '../lib/measure.js'

const GNU_TIME = '/usr/bin/time'

/** Less than launch.js allows the runner, so that no program outlives it. */
const GRACE_SECONDS = 10

export const isInstalled = (program) => spawnSync(program, { stdio: 'ignore' }).error?.code !== 'ENOENT'

/** Runs `[program, ...arguments]`, and gives its `seconds`, `stdout`, `stderr` and exit `status`. */
export function timeProcess([program, ...args], limit) {
  const timeout = limit && Math.ceil(1000 * (limit + GRACE_SECONDS))
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28, timeout, killSignal: 'SIGKILL' }
  const { result, seconds } = timed(() => spawnSync(program, args, options))
  if (result.error) throw result.error
  return { ...result, seconds }
}

/** The same with its peak `megabytes`, which are null without GNU time. */
export function measureProcess(command, limit) {
  if (process.platform !== 'linux' || !existsSync(GNU_TIME))
    return { ...timeProcess(command, limit), megabytes: null }
  // Killing `time` would leave its program running, so the deadline goes between the two.
  const deadline = ['timeout', '--foreground', '--signal=KILL', String(limit + GRACE_SECONDS)]
  const ended = timeProcess([GNU_TIME, '--format=peak %M', ...deadline, ...command])
  return { ...ended, megabytes: Math.round(/peak (\d+)\s*$/.exec(ended.stderr)?.[1] / 1024) }
}

export const failure = (program, { status, signal, stderr }) =>
  new Error(`${program} gave no answer (exit ${status ?? signal}): ${stderr.trim().split('\n')[0]}`)

/** Calls `use` with a file that holds this text for as long as it runs. */
export function withFile(text, use, name = 'input') {
  const folder = mkdtempSync(path.join(tmpdir(), 'prefsolve-'))
  try {
    writeFileSync(path.join(folder, name), text)
    return use(path.join(folder, name))
  } finally {
    rmSync(folder, { recursive: true })
  }
}
