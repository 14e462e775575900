import { ENGINE_OPTIONS, type EngineOptions } from './options.js'
import type { EngineStats } from './result.js'
import type { Registry } from './run.js'

/** Those that had the proofs, or without any, the one that ran longest. */
export function workersIn(engines: readonly EngineStats[] = []): readonly EngineStats[] {
  const provers = engines.filter(({ proofs }) => proofs > 0)
  return provers.length > 0 ? provers : engines.toSorted((a, b) => b.seconds - a.seconds).slice(0, 1)
}

/** The engine that was named, and who did the work if another did. */
export function whoSolved(solver: string, engines?: readonly EngineStats[]): string {
  const workers = workersIn(engines)
  const names = workers.map(({ name }) => name).join(', ') || solver
  return names === solver ? solver : `${solver} (${workers[0].proofs > 0 ? 'proved by' : 'mostly'} ${names})`
}

/** For `stats.chosen`, which holds no helper, and not the engine that was named. */
export function chosenIn(engines: readonly EngineStats[], solver: string, { solvers }: Registry) {
  const workers = workersIn(engines.filter(({ name }) => name !== solver && solvers.has(name)))
  return Object.fromEntries(workers.map(({ name, proofs }) => [name, Math.max(1, proofs)]))
}

/** A warning for each option that none of the engines which ran reads, if they all say what they read. */
export function ignoredOptions(
  options: EngineOptions,
  engines: readonly EngineStats[],
  { solvers }: Registry,
): string[] {
  const isIgnored = (option: keyof EngineOptions) =>
    engines.length > 0 &&
    engines.every(({ name }) => solvers.get(name)?.engineOptions?.includes(option) === false)
  return ENGINE_OPTIONS.filter((option) => options[option] !== undefined && isIgnored(option)).map(
    (option) => `${engines[0].name} ignores the option "${option}"`,
  )
}
