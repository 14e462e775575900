import { asUserError } from '../errors.js'
import type { ModelDefinition, Variables } from '../model/model.js'
import { CallClock, type IfTime, OutOfTime } from './call-clock.js'
import { heapWatch } from './heap.js'
import { MemoryExceeded } from './memory.js'
import type { RunOptions } from './options.js'
import { drain, Pace, type Steps } from './pace.js'
import type { Reason, Result, Solution } from './result.js'
import type { Registry } from './run.js'
import { Session } from './session.js'

export interface AsyncRunOptions<A, Vs extends Variables = Variables> extends RunOptions<A> {
  /** Aborting ends the run as `unproved`, with the best solutions found. */
  readonly signal?: { readonly aborted: boolean }
  /** Called with the best solutions so far, soon after they improve and once with the final ones. */
  readonly onSolutions?: (solutions: readonly Solution<A, Vs>[]) => void
}

const REPORT_INTERVAL_MS = 100
/** Reports take at most about this share of a run. */
const REPORT_SHARE = 0.05
const BREATH_INTERVAL_MS = 20
const HEAP_INTERVAL_MS = 5
/** A run with many solutions stops early, so that checking and naming them ends this soon after its limit. */
const GRACE_SECONDS = 0.2
/** A user's slow functions may take this share of the time limit beyond it, or that grace, for each piece of a result. */
const OVERTIME_SHARE = 0.05
/** A report leaves out a bound that takes them longer than this. */
const LONGEST_REPORT_MS = 1000
const SECONDS_PER_RESULT_WORK = 6e-7
/** From this part of its limit on, a run sees to its gap. */
const ENDING = 0.85

/** Steps a session until it is over or must stop. Time, progress and aborting are dealt with here alone. */
function* drive<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  { signal, onSolutions, ...options }: AsyncRunOptions<A, Vs>,
  registry: Registry,
): Steps<Result<A, Vs>> {
  const start = performance.now()
  const seconds = () => (performance.now() - start) / 1000
  const { timeLimit = Infinity, onProgress } = options
  const pace = new Pace()
  // A run with a node limit must repeat exactly, so the clock may not move its pauses.
  const hurry = () => (options.nodeLimit === undefined || seconds() >= timeLimit) && pace.hurry()
  const clock = timeLimit < Infinity || signal ? new CallClock(hurry) : undefined
  const session = new Session(model, options, registry, pace, clock)
  const overtime = 1000 * Math.max(GRACE_SECONDS, timeLimit < Infinity ? OVERTIME_SHARE * timeLimit : 0)
  const lastMoment = start + 1000 * timeLimit + overtime
  const until =
    (stopAt: number): IfTime =>
    (work) =>
      clock ? clock.until(stopAt, work) : work()
  let nextReport = start + REPORT_INTERVAL_MS
  let reportedVersion = 0
  function timeIsUp(results: number, share = 1): boolean {
    const { items, calls } = session.resultWork
    const each = items * SECONDS_PER_RESULT_WORK + calls * (clock?.secondsPerCall ?? 0)
    return seconds() + Math.max(0, results * each - GRACE_SECONDS) >= share * timeLimit
  }
  const checkHeap = heapWatch()
  let nextHeapCheck = start
  const report = () => {
    const began = performance.now()
    if (began < nextReport || (onSolutions && timeIsUp(2))) return
    session.gather()
    onProgress?.(session.progress(seconds(), until(Math.min(began + LONGEST_REPORT_MS, lastMoment))))
    if (session.version > reportedVersion) onSolutions?.(session.solutions())
    reportedVersion = session.version
    nextReport = began + Math.max(REPORT_INTERVAL_MS, (performance.now() - began) / REPORT_SHARE)
  }
  function* untilStopped(): Steps<Reason | undefined> {
    const steps = session.steps()
    try {
      while (!signal?.aborted) {
        clock?.resume(lastMoment)
        const step = steps.next()
        if (step.done) return step.value === 'proved' ? undefined : 'approximation'
        if (session.tally.nodes >= session.tally.nodeLimit) return 'nodes'
        if (timeIsUp(1)) return 'time'
        const { nodes, nodeLimit } = session.tally
        pace.isEnding ||= nodeLimit < Infinity ? nodes >= ENDING * nodeLimit : timeIsUp(1, ENDING)
        if (performance.now() >= nextHeapCheck) {
          checkHeap()
          nextHeapCheck = performance.now() + HEAP_INTERVAL_MS
        }
        if (onProgress || onSolutions) report()
        yield
      }
      return 'aborted'
    } catch (thrown) {
      if (thrown instanceof OutOfTime) return 'time'
      if (!(thrown instanceof MemoryExceeded)) throw thrown
      session.tally.warnings.add(thrown.message)
      return 'memory'
    } finally {
      clock?.resume(Infinity)
    }
  }
  try {
    const reason = yield* untilStopped()
    const earliest = reason === 'aborted' ? 0 : lastMoment
    const ifTime: IfTime = (work) => until(Math.max(earliest, performance.now() + overtime))(work)
    const result = session.result(seconds(), reason, ifTime)
    if (session.version > reportedVersion) onSolutions?.(result.solutions)
    const { solutions, bound, gap, stats } = result
    onProgress?.({
      seconds: stats.seconds,
      nodes: stats.nodes,
      values: solutions.map(({ value }) => value),
      bound,
      gap,
    })
    return result
  } catch (thrown) {
    throw asUserError(thrown)
  }
}

export function runToEnd<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: AsyncRunOptions<A, Vs>,
  registry: Registry,
): Result<A, Vs> {
  return drain(drive(model, options, registry))
}

/** Lets timers and input run. Only a task of its own does that; a resolved promise does not. */
const breathe = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds))

/** @param isWaiting Whether the engine has nothing to do until others answer. */
export async function runWithPauses<A, Vs extends Variables, E>(
  model: ModelDefinition<A, Vs, E>,
  options: AsyncRunOptions<A, Vs>,
  registry: Registry,
  isWaiting = () => false,
): Promise<Result<A, Vs>> {
  const steps = drive(model, options, registry)
  for (let lastBreath = performance.now(); ;) {
    const step = steps.next()
    if (step.done) return step.value
    const waiting = isWaiting()
    if (!waiting && performance.now() - lastBreath < BREATH_INTERVAL_MS) continue
    await breathe(waiting ? BREATH_INTERVAL_MS : 0)
    lastBreath = performance.now()
  }
}
