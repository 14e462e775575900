import { execFile } from 'node:child_process'

export interface Ended {
  readonly code: number | 'killed' | 'crashed'
  readonly stdout: string
  /** The last line that the command wrote as an error, or else the first that names one. */
  readonly message: string
  readonly seconds: number
}

const LONGEST_TIMER_MS = 2 ** 31 - 1

function messageIn(stderr: string): string {
  const [own] = stderr.match(/(?<=^prefsolve: (?!internal fault)).*/gm)?.slice(-1) ?? []
  return own ?? /^.*(Error|ERROR)\b.*:.*$/m.exec(stderr)?.[0] ?? ''
}

/** Runs another command of this program in a process of its own, which is killed at the deadline or on abort. */
export function launch(words: readonly string[], signal: AbortSignal, deadline = Infinity): Promise<Ended> {
  const start = performance.now()
  const timeout = Math.min(LONGEST_TIMER_MS, Math.ceil(1000 * deadline))
  const options = { signal, timeout, killSignal: 'SIGKILL', maxBuffer: 2 ** 29 - 24 } as const
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      [...process.execArgv, process.argv[1], ...words],
      options,
      (error, stdout, stderr) => {
        const code = !error
          ? 0
          : error.killed
            ? 'killed'
            : typeof error.code === 'number'
              ? error.code
              : 'crashed'
        const message = messageIn(stderr) || (error ? `it ended with ${error.signal ?? error.code}` : '')
        resolve({ code, stdout, message, seconds: (performance.now() - start) / 1000 })
      },
    ),
  )
}
