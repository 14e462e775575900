import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { check } from './check.js'

const CHILD = fileURLToPath(new URL('child.js', import.meta.url))

/** Time to start and to read the file, after which a run that overshoots its limit is killed. */
const GRACE_SECONDS = 20

/** A runner's answer (see child.js) from a process of its own, with what `check` says of it if the front is known. */
export async function launch(runner, problem, request) {
  const task = JSON.stringify({ directory: problem.directory, file: problem.file, ...request })
  const timeout = Math.ceil((request.seconds + (request.graceSeconds ?? 0) + GRACE_SECONDS) * 1000)
  let answer
  try {
    const options = { timeout, killSignal: 'SIGKILL', maxBuffer: 2 ** 28 }
    const { stdout } = await promisify(execFile)(process.execPath, [CHILD, runner, task], options)
    answer = JSON.parse(stdout)
  } catch (error) {
    const cause = /^.*(Error|ERROR)\b.*:.*$/m.exec(error.stderr ?? '')?.[0] ?? error.signal ?? error.message
    return { status: 'failed', fault: error.killed ? 'killed, long after its time limit' : cause }
  }
  return answer.status === 'refused' || !problem.front ? answer : { ...answer, ...check(problem, answer) }
}
