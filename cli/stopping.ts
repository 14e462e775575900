import { setImmediate as breathe } from 'node:timers/promises'
import { runInNewContext } from 'node:vm'
import type { Reason } from '../src/run/result.js'
import { timeLeft } from './limits.js'

/** However short the limit, a small file is read, so that its faults are reported. */
const LEAST_READING_SECONDS = 0.2
const LONGEST_TIMER_MS = 2 ** 31 - 1

const REASONS: ReadonlyMap<unknown, Reason> = new Map([
  ['ERR_SCRIPT_EXECUTION_TIMEOUT', 'time'],
  ['ERR_SCRIPT_EXECUTION_INTERRUPTED', 'aborted'],
])

export class ReadingStopped extends Error {
  constructor(readonly reason: Reason) {
    super('the run ended before the model was read')
  }
}

/** The first Ctrl-C aborts the work; a second ends the process as usual. */
export async function interruptible<R>(
  work: (signal: AbortSignal) => Promise<R>,
  signals: readonly NodeJS.Signals[] = ['SIGINT'],
): Promise<R> {
  const controller = new AbortController()
  const abort = () => controller.abort()
  for (const signal of signals) process.once(signal, abort)
  try {
    return await work(controller.signal)
  } finally {
    for (const signal of signals) process.off(signal, abort)
  }
}

/** A parser never pauses, so only Node's watchdog can stop it. That serves a plugin's parser too. */
function watched<R>(parse: () => R, timeout: number): R {
  try {
    return runInNewContext('parse()', { parse }, { timeout, breakOnSigint: true, displayErrors: false }) as R
  } catch (thrown) {
    const reason = REASONS.get((thrown as { code?: unknown } | undefined)?.code)
    throw reason ? new ReadingStopped(reason) : thrown
  }
}

export interface Stopping {
  /** Seconds from the start of the process. */
  readonly timeLimit?: number
  readonly interrupt: AbortSignal
}

/** Opens and then parses, or throws `ReadingStopped` at the time limit or at Ctrl-C. */
export async function readUntilStopped<R>(
  open: (signal: AbortSignal) => Promise<() => R>,
  { timeLimit, interrupt }: Stopping,
): Promise<R> {
  const deadline = performance.now() + 1000 * Math.max(LEAST_READING_SECONDS, timeLeft(timeLimit))
  const millisecondsLeft = () =>
    Math.min(LONGEST_TIMER_MS, Math.max(1, Math.ceil(deadline - performance.now())))
  const reading = new AbortController()
  const stopFor = (reason: Reason) => () => reading.abort(new ReadingStopped(reason))
  const timer = setTimeout(stopFor('time'), millisecondsLeft())
  if (interrupt.aborted) stopFor('aborted')()
  interrupt.addEventListener('abort', stopFor('aborted'))
  try {
    const parse = await open(reading.signal)
    // A Ctrl-C that came during decoding waits in the event loop, and it takes two turns to be sure of it.
    await breathe()
    await breathe()
    reading.signal.throwIfAborted()
    return watched(parse, millisecondsLeft())
  } finally {
    clearTimeout(timer)
  }
}
