import type { Command } from 'commander'
import { loadPlugins } from '../../plugins/node/plugin-list.js'
import type { AsyncConflictOptions } from '../../plugins/explain/index.js'
import { PrefsolveError } from '../../src/errors.js'
import type { LoadedModel } from '../../src/format.js'
import { numberedSolution, parseChoices } from '../assignment.js'
import {
  dataFlag,
  evidenceFlag,
  formatFlag,
  guardFlag,
  memoryLimitFlag,
  parseNumber,
  pluginFlag,
  precisionFlag,
  timeLimitFlag,
} from '../flags.js'
import { defaultMemoryLimit, timeLeft } from '../limits.js'
import { type Finding, findingAsJson, findingAsText } from '../print/explanation.js'
import { print, printWarning, terminalWidth } from '../print/streams.js'
import { interruptible, ReadingStopped } from '../stopping.js'

interface ExplainFlags {
  readonly format?: string
  readonly evidence?: string
  readonly data?: readonly string[]
  readonly plugin?: readonly string[]
  readonly result?: string
  readonly solution?: number
  readonly timeLimit?: number
  readonly memoryLimit?: number
  readonly precision?: number
  readonly guard?: boolean
  readonly json?: boolean
}

const EXAMPLES = `
Examples:
  prefsolve explain examples/weekend.json
  prefsolve explain examples/weekend.json travel=car stay=inn saturday=spa sunday=hike
  prefsolve solve examples/weekend.json --json > result.json
  prefsolve explain examples/weekend.json --result result.json --solution 3 travel=car

With no assignment, it explains why the model is infeasible, or else an optimal solution.
Ctrl-C stops the search and prints what is known.`

/** Gives the options of the next step, which has only the time that is left. */
type NextOptions = () => AsyncConflictOptions

async function explainModel({ model }: LoadedModel, options: NextOptions): Promise<Finding> {
  const { explainAsync, findConflictAsync } = await import('../../plugins/explain/index.js')
  const { solveAsync } = await import('../../plugins/solve.js')
  const conflict = await findConflictAsync(model, options())
  if (conflict.status !== 'feasible') return conflict
  const result = await solveAsync(model, { ...options(), task: 'one' })
  const [best] = result.solutions
  if (!best) return { ...conflict, reason: result.reason }
  return explainAsync(model, best.assignment, { ...options(), result })
}

async function explainAssignment(
  { model }: LoadedModel,
  words: readonly string[],
  flags: ExplainFlags,
  options: NextOptions,
): Promise<Finding> {
  const { explainAsync } = await import('../../plugins/explain/index.js')
  const { readWarmStart } = await import('../warm-start.js')
  // Only its assignments are read: the model may have changed since, so the file proves nothing.
  const result = flags.result === undefined ? undefined : await readWarmStart(flags.result)
  const base = result && numberedSolution(result, flags.solution)
  return explainAsync(model, { ...base, ...parseChoices(words, model.variables) }, { ...options(), result })
}

function printFinding(finding: Finding, { json }: ExplainFlags, loaded?: LoadedModel): void {
  finding.warnings.forEach(printWarning)
  print(json ? findingAsJson(finding, loaded) : findingAsText(finding, loaded, terminalWidth()))
}

async function explainFile(file: string, words: readonly string[], flags: ExplainFlags, signal: AbortSignal) {
  const { format, data, evidence, plugin, result, solution, json, ...shared } = flags
  if (solution !== undefined && result === undefined) {
    throw new PrefsolveError('invalid-options', 'it needs --result', { place: '--solution' })
  }
  const { checkFlags, withModelFile } = await import('../input.js')
  await checkFlags(shared)
  const plugins = await loadPlugins(plugin)
  const options: NextOptions = () => ({
    ...shared,
    plugins,
    signal,
    memoryLimit: shared.memoryLimit ?? defaultMemoryLimit(),
    timeLimit: timeLeft(shared.timeLimit),
  })
  const work = async (loaded: LoadedModel) => {
    const finding =
      words.length > 0 || result !== undefined
        ? await explainAssignment(loaded, words, flags, options)
        : await explainModel(loaded, options)
    printFinding(finding, flags, loaded)
  }
  await withModelFile(
    file,
    { format, data, keepsPaths: true, companions: { '.evid': evidence }, plugins, inputs: [result] },
    work,
    {
      timeLimit: shared.timeLimit,
      interrupt: signal,
    },
  )
}

export function addExplainCommand(program: Command): void {
  program
    .command('explain')
    .description("explain an assignment's value and what beats it, or why a model is infeasible")
    .argument('<file>', 'the model, which may be compressed; - is standard input')
    .argument('[name=value...]', 'a value for every variable, or changes to the solution from --result')
    .addOption(formatFlag())
    .addOption(evidenceFlag())
    .addOption(dataFlag())
    .addOption(pluginFlag())
    .option('--result <file>', 'take the assignment from a result that `solve --json` printed')
    .option('--solution <number>', 'which solution of that result (default: 1)', parseNumber)
    .addOption(timeLimitFlag())
    .addOption(memoryLimitFlag())
    .addOption(precisionFlag())
    .addOption(guardFlag())
    .option('--json', 'print the explanation as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, words: string[], flags: ExplainFlags) => {
      try {
        await interruptible((signal) => explainFile(file, words, flags, signal))
      } catch (thrown) {
        if (!(thrown instanceof ReadingStopped)) throw thrown
        const { reason, message } = thrown
        printFinding(
          { status: 'unproved', reason, members: [], minimal: false, solves: 0, warnings: [message] },
          flags,
        )
      }
    })
}
