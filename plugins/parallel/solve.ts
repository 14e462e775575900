import { declaredGap } from '../../src/algebra/gap.js'
import { PrefsolveError } from '../../src/errors.js'
import type { Variables } from '../../src/model/model.js'
import { lookUp, type Plugin } from '../../src/plugin.js'
import { runWithPauses } from '../../src/run/drivers.js'
import type { Steps } from '../../src/run/pace.js'
import type { Result } from '../../src/run/result.js'
import type { Outcome, Run, Solver } from '../../src/run/run.js'
import { createRegistry } from '../registry.js'
import { Coordinator, type Staffing } from './coordinator.js'
import type { SplitOptions } from './options.js'
import type { Portable } from './portable.js'
import { NoWorkers, type WorkerPool } from './pool.js'

/** Until then Node's compiler keeps a second core busy, and most problems are over. */
const SPLIT_SECONDS = 1.5
/** A run is long at this many times the seconds after which it is split. */
const LONG = 2

/** Solves as `solveAsync` does, with the engine's work shared out to a pool once that is worth while. */
export function solveWithPool<A, Vs extends Variables, E>(
  { model, codec }: Portable<A, Vs, E>,
  { splitAfter, jobs, ...options }: SplitOptions<A, Vs>,
  plugins: readonly Plugin[],
  hire: Staffing<A>['hire'],
): Promise<Result<A, Vs>> {
  const registry = createRegistry(plugins)
  const engine = lookUp(registry.solvers, options.solver ?? 'auto', 'solver')
  if (!engine.tasks.includes('front')) {
    throw new PrefsolveError('unsupported', `${engine.name} cannot find a front, which every job must`)
  }
  let coordinator: Coordinator<A> | undefined
  let hired: WorkerPool | undefined
  let firstRun: Run<A> | undefined
  let isAlone = false
  function goAlone(run: Run<A>, warning: string): Steps<Outcome> {
    hired?.want([])
    coordinator = undefined
    isAlone = true
    run.tally.warnings.add(warning)
    return engine.solve(run)
  }
  function* coordinate(run: Run<A>): Steps<Outcome> {
    if (isAlone) return yield* engine.solve(run)
    // Jobs find their whole fronts.
    if (options.epsilon && declaredGap(model.algebra))
      return yield* goAlone(run, 'a solve with "epsilon" runs on one thread')
    // Another run means that inference has failed, and workers would only infer the same again.
    if (run !== (firstRun ??= run))
      return yield* goAlone(run, 'once inference had failed, the run stayed on one thread')
    const start = performance.now()
    const seconds = () => (performance.now() - start) / 1000
    const due = splitAfter ?? SPLIT_SECONDS
    function isTimeToSplit(): boolean {
      if (seconds() < due) return false
      run.tally.add('secondsUnsplit', seconds())
      return true
    }
    coordinator = new Coordinator(run, engine, {
      codec,
      jobs,
      hire: (workshop) => (hired = hire(workshop)),
      isTimeToSplit,
      isLong: () => seconds() >= LONG * due,
    })
    try {
      return yield* coordinator.solve()
    } catch (thrown) {
      if (!(thrown instanceof NoWorkers)) throw thrown
      // The engine starts again, from the solutions so far.
      run.gather()
      run.bound = run.flush = undefined
      return yield* goAlone(run, `the run stayed on one thread, since ${thrown.message}`)
    }
  }
  // It only ever meets this model's run.
  const split: Solver = { ...engine, solve: coordinate as Solver['solve'] }
  const solvers = new Map(registry.solvers).set(engine.name, split)
  return runWithPauses(model, options, { ...registry, solvers }, () => coordinator?.isWaiting ?? false)
}
