import { NonDominatedFilter } from '../fronts/non-dominated-filter.js'
import type { Rows } from '../fronts/space.js'
import type { IfTime } from './call-clock.js'
import { compareValues } from './compare.js'
import { ENGINE_OPTIONS, type EngineOptions } from './options.js'
import type { EngineStats, Result } from './result.js'
import type { Registry, Run } from './run.js'

/** The values that cover every optimal one, given an engine's bound. */
export function withSolutions<A>({ problem: { space }, archive, pace }: Run<A>, open: Rows<A>): A[] {
  const rows = space.rows()
  rows.append(archive.found().values)
  for (let row = 0; row < open.length; row++) if (space.acceptable(open, row)) rows.push(open, row)
  new NonDominatedFilter(space, pace).filter(rows)
  return rows.values().sort(compareValues)
}

/** @param bound The result's, which is also that of the engine named and of one that has proved all. */
export function enginesOf<A>(
  run: Run<A>,
  solver: string,
  bound: A[] | undefined,
  ifTime: IfTime,
): EngineStats<A>[] {
  const { ledger, chosen } = run.tally
  const provers = String(Object.keys(chosen))
  return (ledger?.efforts ?? []).map(({ name, ...effort }) => {
    const open = ledger?.accounts.get(name)?.bound as Rows<A> | undefined
    const own = name === solver || name === provers ? bound : open && ifTime(() => withSolutions(run, open))
    return { name, proofs: chosen[name] ?? 0, ...effort, ...(own && { bound: own }) }
  })
}

/** Those that had the proofs, or without any, the one that ran longest. */
export function workersIn(engines: readonly EngineStats[] = []): readonly EngineStats[] {
  const provers = engines.filter(({ proofs }) => proofs > 0)
  return provers.length > 0 ? provers : engines.toSorted((a, b) => b.seconds - a.seconds).slice(0, 1)
}

/** The engine that was named, and who did the work if another did. */
export function whoSolved({
  status,
  solver,
  stats,
}: Pick<Result<unknown>, 'status' | 'solver' | 'stats'>): string {
  const workers = workersIn(stats.engines)
  const names = workers.map(({ name }) => name).join(', ') || solver
  return names === solver
    ? solver
    : `${solver} (${status !== 'unproved' && workers[0].proofs > 0 ? 'proved by' : 'mostly'} ${names})`
}

/** For `stats.chosen`, which holds no helper, and not the engine that was named. */
export function chosenIn(engines: readonly EngineStats[], solver: string, { solvers }: Registry) {
  const workers = workersIn(engines.filter(({ name }) => name !== solver && solvers.has(name)))
  return Object.fromEntries(workers.map(({ name, proofs }) => [name, Math.max(1, proofs)]))
}

export const lacksOutcome = (engine: string): string => `${engine} must return "proved" or "approximate"`

export const ignores = (engine: string, option: string): string => `${engine} ignores the option "${option}"`

/** A warning for each option that none of the engines which ran reads, if they all say what they read. */
export function ignoredOptions(
  options: EngineOptions,
  engines: readonly EngineStats[],
  { solvers }: Registry,
): string[] {
  const isIgnored = (option: keyof EngineOptions) =>
    engines.length > 0 &&
    engines.every(({ name }) => solvers.get(name)?.engineOptions?.includes(option) === false)
  return ENGINE_OPTIONS.filter((option) => options[option] !== undefined && isIgnored(option)).map((option) =>
    ignores(engines[0].name, option),
  )
}
