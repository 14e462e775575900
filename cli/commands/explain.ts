import { type Command, InvalidArgumentError, Option } from 'commander'
import { loadPlugins } from '../../plugins/node/plugin-list.js'
import type { AsyncConflictOptions } from '../../plugins/explain/index.js'
import { PrefsolveError } from '../../src/errors.js'
import type { LoadedModel } from '../../src/format.js'
import type { Expression } from '../../src/expressions/expression.js'
import { numberedSolution, parseChoices } from '../assignment.js'
import {
  dataFlag,
  evidenceFlag,
  formatFlag,
  type ModelFlags,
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

interface ExplainFlags extends ModelFlags {
  readonly result?: string
  readonly solution?: number
  readonly where?: Expression
  readonly count?: number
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
  prefsolve explain examples/weekend.json stay=inn
  prefsolve explain examples/weekend.json --where '["not", ["is", "stay", "tent"]]'
  prefsolve solve examples/weekend.json --json > result.json
  prefsolve explain examples/weekend.json --result result.json --solution 3 travel=car

With only some values, or a condition, it gives the best solutions that have them, or the rules that forbid them.
With no assignment, it explains why the model is infeasible, or else an optimal solution.
Ctrl-C stops the search and prints what is known.`

function parseCondition(text: string): Expression {
  try {
    return JSON.parse(text) as Expression
  } catch {
    throw new InvalidArgumentError('Expected JSON, such as ["le", "x", 3].')
  }
}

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
  const { explainAsync, whyNotAsync } = await import('../../plugins/explain/index.js')
  const { filledAssignment } = await import('../../plugins/explain/assignment.js')
  const { indexModel } = await import('../../src/model/indexed.js')
  const { readWarmStart } = await import('../warm-start.js')
  // Only its assignments are read: the model may have changed since, so the file proves nothing.
  const result = flags.result === undefined ? undefined : await readWarmStart(flags.result)
  const { where, count } = flags
  const given = parseChoices(words, model.variables)
  const assignment =
    result && where === undefined ? { ...numberedSolution(result, flags.solution), ...given } : given
  const { missing } = filledAssignment(indexModel(model), model.constraints ?? [], assignment)
  // A saved solution that lacks a variable is of another model.
  if (where === undefined && (result || missing.length === 0))
    return explainAsync(model, assignment, { ...options(), result })
  const taken = Object.entries(given).map(([name, value]) => ['is', name, value] as const)
  const wish = where === undefined ? given : taken.length > 0 ? (['and', where, ...taken] as const) : where
  return whyNotAsync(model, wish, { ...options(), result, count })
}

function printFinding(finding: Finding, { json }: ExplainFlags, loaded?: LoadedModel): void {
  finding.warnings.forEach(printWarning)
  print(json ? findingAsJson(finding, loaded) : findingAsText(finding, loaded, terminalWidth()))
}

async function explainFile(file: string, words: readonly string[], flags: ExplainFlags, signal: AbortSignal) {
  const { format, data, evidence, plugin, result, solution, where, count, json, ...shared } = flags
  if (solution !== undefined && result === undefined) {
    throw new PrefsolveError('invalid-options', 'it needs --result', { place: '--solution' })
  }
  const { checkFlags, withModelFile } = await import('../input.js')
  await checkFlags({ ...shared, count })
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
      words.length > 0 || result !== undefined || where !== undefined
        ? await explainAssignment(loaded, words, flags, options)
        : await explainModel(loaded, options)
    printFinding(finding, flags, loaded)
    if (
      !json &&
      result !== undefined &&
      words.length > 0 &&
      'broken' in finding &&
      finding.status !== 'optimal'
    )
      print(['', 'For the best solutions with these values, whatever else must change, leave out --result.'])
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
    .description('explain what some values cost and what beats them, or why a model is infeasible')
    .argument('<file>', 'the model, which may be compressed; - is standard input')
    .argument('[name=value...]', 'values for some or all variables, or changes to the solution from --result')
    .addOption(formatFlag())
    .addOption(evidenceFlag())
    .addOption(dataFlag())
    .addOption(pluginFlag())
    .option('--result <file>', 'take the assignment from a result that `solve --json` printed')
    .option('--solution <number>', 'which solution of that result (default: 1)', parseNumber)
    .addOption(
      new Option('--where <condition>', 'ask why not this condition, an expression as JSON')
        .argParser(parseCondition)
        .conflicts('solution'),
    )
    .option('--count <k>', 'at most this many of the best solutions with some values', parseNumber)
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
