import { Option, type Command } from 'commander'
import type { LoadedModel } from '../../src/format.js'
import { TASKS, type RunOptions } from '../../src/run/options.js'
import type { Result } from '../../src/run/result.js'
import { addParameter, evidenceFlag, formatFlag, orderFlag, parseNumber, pluginFlag } from '../flags.js'
import { defaultMemoryLimit, timeLeft } from '../limits.js'
import { loadPlugins } from '../plugins.js'
import { progressPrinter } from '../print/progress.js'
import { resultAsJson, resultAsText, verdict } from '../print/result.js'
import { print, printWarning, terminalWidth } from '../print/streams.js'
import { toJson } from '../print/text.js'
import { interruptible, ReadingStopped } from '../stopping.js'

interface SolveFlags extends Omit<RunOptions<unknown>, 'warmStart' | 'onProgress' | 'parameters'> {
  readonly format?: string
  readonly evidence?: string
  readonly plugin?: readonly string[]
  readonly json?: boolean
  readonly progress?: boolean
  readonly warmStart?: string
  readonly parameter?: RunOptions<unknown>['parameters']
}

const EXAMPLES = `
Examples:
  prefsolve solve examples/weekend.json
  prefsolve solve examples/weekend.json --task all --count 5
  prefsolve solve model.wcsp --time-limit 10 --json > result.json
  prefsolve solve model.wcsp --warm-start result.json
  prefsolve solve model.json --solver mini-bucket --max-variables 4 --set-size 8
  prefsolve solve model.json --plugin ./mine.ts
  prefsolve solve - --format wcsp < model.wcsp.xz

Ctrl-C stops the run and prints the best solutions found.`

async function solveFile(file: string, flags: SolveFlags, signal: AbortSignal): Promise<void> {
  const {
    format,
    evidence,
    plugin,
    json,
    progress,
    warmStart: warmStartPath,
    parameter: parameters,
    ...options
  } = flags
  const { checkFlags, withModelFile } = await import('../input.js')
  checkFlags(options)
  const { solveAsync } = await import('../../plugins/solve.js')
  const { readWarmStart } = await import('../warm-start.js')
  const plugins = await loadPlugins(plugin)
  const solveModel = async (loaded: LoadedModel) => {
    const result = await solveAsync(loaded.model, {
      ...options,
      plugins,
      parameters,
      signal,
      warmStart: warmStartPath === undefined ? undefined : await readWarmStart(warmStartPath),
      onProgress: progress ? progressPrinter(loaded.codecs.value) : undefined,
      memoryLimit: options.memoryLimit ?? defaultMemoryLimit(),
      timeLimit: timeLeft(options.timeLimit),
    })
    result.warnings.forEach(printWarning)
    print(json ? resultAsJson(result, loaded) : resultAsText(result, loaded, terminalWidth()))
  }
  await withModelFile(file, { format, companions: { '.evid': evidence }, plugins }, solveModel, {
    timeLimit: options.timeLimit,
    interrupt: signal,
  })
}

function printUnread({ reason, message }: ReadingStopped, { json, solver = 'auto' }: SolveFlags): void {
  const stats = { seconds: 0, packed: false, nodes: 0, counters: {} }
  const result: Result<never> = {
    status: 'unproved',
    reason,
    solutions: [],
    solver,
    stats,
    warnings: [message],
  }
  printWarning(message)
  print([json ? toJson(result) : verdict(result)])
}

export function addSolveCommand(program: Command): void {
  program
    .command('solve')
    .description('find the optimal solutions of a model')
    .argument('<file>', 'the model, which may be compressed; - is standard input')
    .addOption(formatFlag())
    .addOption(evidenceFlag())
    .addOption(pluginFlag())
    .option('--solver <name>', 'the engine (default: auto)')
    .addOption(
      new Option(
        '--task <task>',
        'every optimal value (the default), one, or every optimal assignment',
      ).choices(TASKS),
    )
    .option('--count <k>', 'at most this many solutions, each proved optimal', parseNumber)
    .option('--time-limit <seconds>', 'stop this long after the process starts', parseNumber)
    .option('--memory-limit <mb>', "megabytes for the engine's tables and fronts", parseNumber)
    .option('--precision <places>', 'round entries to this many decimal places', parseNumber)
    .option('--warm-start <file>', 'start from the solutions of an earlier --json result')
    .option('--progress', 'report progress on standard error')
    .option('--json', 'print the result as JSON')
    .optionsGroup('Engine options:')
    .addOption(orderFlag())
    .option('--max-variables <l>', 'the most variables in a mini-bucket', parseNumber)
    .option('--max-table-size <m>', 'the most tuples in a mini-bucket', parseNumber)
    .option(
      '--first-width <n>',
      "the most partial results in a layer of a decision diagram's first pass",
      parseNumber,
    )
    .option(
      '--without <techniques>',
      'techniques of cost-shifting to leave out, with commas between',
      (list) => list.split(','),
    )
    .option('--set-size <k>', 'the most elements in a bound set, or Infinity', parseNumber)
    .option('--bound <name>', 'the bound that search prunes with')
    .option('--variable-order <name>', 'the heuristic that picks the next variable in search')
    .option('--value-order <name>', "the heuristic that orders a variable's values in search")
    .option('--propagation <name>', 'forward-checking (the default) or full-look-ahead, in search')
    .option('--k <k>', 'hybrid eliminates a variable with at most this many open neighbours', parseNumber)
    .option('--s <s>', 'the most open variables of a factor that hybrid bounds afresh', parseNumber)
    .option('--parameter <name=value>', "a parameter of a plugin's engine; may be repeated", addParameter)
    .option('--max-constraint-table <n>', 'the most tuples in a constraint that becomes a table', parseNumber)
    .option('--no-guard', "skip the quick test of the algebra's laws")
    .option('--no-packed', 'keep to the generic path, without typed arrays')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: SolveFlags) => {
      try {
        await interruptible((signal) => solveFile(file, flags, signal))
      } catch (thrown) {
        if (!(thrown instanceof ReadingStopped)) throw thrown
        printUnread(thrown, flags)
      }
    })
}
