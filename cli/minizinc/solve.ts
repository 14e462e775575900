// A run by MiniZinc's protocol for FlatZinc solvers.

import type { LoadedFlatZinc } from '../../plugins/formats/flatzinc/index.js'
import type { Result, Solution } from '../../src/run/result.js'
import { checkFlags, withModelFile } from '../input.js'
import { defaultMemoryLimit, timeLeft } from '../limits.js'
import { progressPrinter } from '../print/progress.js'
import { verdict } from '../print/result.js'
import { print, printNote, printWarning } from '../print/streams.js'
import { interruptible, ReadingStopped } from '../stopping.js'
import { chooseVenue } from '../venue.js'
import { COMPLETE, solutionWriter, statistics, UNKNOWN, UNSATISFIABLE } from './lines.js'

export interface StandardFlags {
  readonly allSolutions?: boolean
  readonly intermediate?: boolean
  readonly numSolutions?: number
  readonly freeSearch?: boolean
  readonly parallel?: number
  readonly randomSeed?: number
  readonly statistics?: boolean
  /** Milliseconds. */
  readonly timeLimit?: number
  readonly verbose?: boolean
}

type Kind = LoadedFlatZinc['flatZinc']['kind']

/** For `-n` and `-t`, 0 is no limit. */
function questionOf(kind: Kind, { allSolutions, numSolutions }: StandardFlags) {
  const count = numSolutions || undefined
  if (kind === 'front') return { count }
  const wantsSeveral = allSolutions || numSolutions !== undefined
  return kind === 'any' && wantsSeveral && count !== 1 ? { task: 'all' as const, count } : {}
}

/** Undefined where solutions are printed and others may be left. */
function statusOf({ status, solutions, partial }: Result<unknown>, isOneOfMany: boolean): string | undefined {
  if (solutions.length === 0) return status === 'infeasible' ? UNSATISFIABLE : UNKNOWN
  return status === 'optimal' && !partial && !isOneOfMany ? COMPLETE : undefined
}

async function solveFile(file: string, flags: StandardFlags, signal: AbortSignal): Promise<void> {
  const { parallel: threads, randomSeed, verbose } = flags
  const timeLimit = flags.timeLimit ? flags.timeLimit / 1000 : undefined
  const seed = randomSeed && Math.abs(randomSeed) % 2 ** 31
  await checkFlags({ timeLimit, seed, count: flags.numSolutions || undefined })
  const { solve, onSource } = await chooseVenue({ threads }, [])
  async function work(loaded: LoadedFlatZinc) {
    const { outputs, kind } = loaded.flatZinc
    const question = questionOf(kind, flags)
    const textOf = solutionWriter(outputs)
    const printed = new Set<string>()
    function printNew(solutions: readonly Solution<unknown>[]) {
      for (const { value, assignment } of solutions) {
        const text = textOf(assignment)
        if (printed.size < printed.add(`${String(value)} ${text}`).size) print([text])
      }
    }
    // A point that is beaten later could not be taken back, so a front is printed at the end.
    const streams = kind === 'any' || (kind === 'best' && (flags.allSolutions || flags.intermediate))
    const result = await solve(loaded, {
      ...question,
      seed,
      signal,
      timeLimit: timeLeft(timeLimit),
      memoryLimit: defaultMemoryLimit(threads),
      onSolutions: streams ? printNew : undefined,
      onProgress: progressPrinter(loaded, verbose === true)?.show,
    })
    printNew(result.solutions)
    result.warnings.forEach(printWarning)
    const status = statusOf(result, kind === 'any' && !question.task)
    if (status) print([status])
    if (verbose || result.reason === 'memory') printNote(verdict(result))
    if (flags.statistics) print(statistics(result, loaded.model.variables.length, kind === 'best'))
  }
  const stopping = { timeLimit, interrupt: signal }
  await withModelFile(file, { format: 'fzn', onSource }, (loaded) => work(loaded as LoadedFlatZinc), stopping)
}

export async function solveForMiniZinc(file: string, flags: StandardFlags): Promise<void> {
  try {
    await interruptible((signal) => solveFile(file, flags, signal), ['SIGINT', 'SIGTERM'])
  } catch (thrown) {
    if (!(thrown instanceof ReadingStopped)) throw thrown
    print([UNKNOWN])
  }
}
