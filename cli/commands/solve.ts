import type { Command } from 'commander'
import { loadPlugins } from '../../plugins/node/plugin-list.js'
import { recordProgress } from '../../plugins/report/history.js'
import { recordTrace } from '../../plugins/report/trace.js'
import type { LoadedModel } from '../../src/format.js'
import type { RunOptions } from '../../src/run/options.js'
import type { Result } from '../../src/run/result.js'
import { answerFile, type AnswerFlags, giveAnswer } from '../answer.js'
import { REPORT } from '../files/kinds.js'
import { evidenceFlag, formatFlag, pluginFlag, solverFlag, timeLimitFlag } from '../flags.js'
import { defaultMemoryLimit, timeLeft } from '../limits.js'
import { progressPrinter, toEach } from '../print/progress.js'
import { verdict } from '../print/result.js'
import { print, printNote, printWarning } from '../print/streams.js'
import { toJson } from '../print/text.js'
import { addEngineFlags, addOutputFlags, addQuestionFlags, addVenueFlags } from '../solve-flags.js'
import { interruptible, ReadingStopped } from '../stopping.js'
import type { VenueFlags } from '../venue.js'

interface SolveFlags
  extends
    AnswerFlags,
    VenueFlags,
    Omit<RunOptions<unknown>, 'warmStart' | 'onProgress' | 'onTrace' | 'parameters'> {
  readonly format?: string
  readonly infer?: boolean
  readonly evidence?: string
  readonly plugin?: readonly string[]
  readonly report?: string
  readonly progress?: boolean
  readonly warmStart?: string
  readonly parameter?: RunOptions<unknown>['parameters']
}

const EXAMPLES = `
Examples:
  prefsolve solve examples/weekend.json
  prefsolve solve examples/weekend.json --report weekend.html --output weekend.csv
  prefsolve solve examples/weekend.json --task all --count 5
  prefsolve solve model.wcsp --time-limit 10 --json > result.json
  prefsolve solve model.wcsp --threads 8
  prefsolve solve model.wcsp --warm-start result.json
  prefsolve solve model.json --solver mini-bucket --max-variables 4 --set-size 8
  prefsolve solve model.json --plugin ./mine.ts
  prefsolve solve model.mzn data.dzn
  prefsolve solve - --format wcsp < model.wcsp.xz

Ctrl-C stops the run and prints the best solutions found.`

/** The report of a model with more variables draws no tree. */
const MOST_TRACED = 30

async function solveFile(
  file: string,
  data: readonly string[],
  flags: SolveFlags,
  signal: AbortSignal,
): Promise<void> {
  const { json, csv, output, force, rows, plot, stats, report, progress, ...others } = flags
  const { threads, redis, run, jobs, splitAfter, ...solving } = others
  const { format, evidence, plugin = [], warmStart, parameter: parameters, infer, ...declared } = solving
  const options = infer ? { ...declared, packed: 'infer' as const } : declared
  const { checkFlags, namingFlags, withModelFile } = await import('../input.js')
  await checkFlags(options)
  const answer = { json, csv, rows, plot, stats, force, output: output === '-' ? undefined : output }
  const page = report === undefined ? undefined : { path: report, kind: REPORT, force }
  const { chooseVenue } = await import('../venue.js')
  const { solve, onSource } = await namingFlags(() =>
    chooseVenue({ threads, redis, run, jobs, splitAfter }, plugin),
  )
  const { readWarmStart } = await import('../warm-start.js')
  const plugins = await loadPlugins(plugin)
  const solveModel = async (loaded: LoadedModel) => {
    const printer = progressPrinter(loaded, progress)
    const recorder = page && recordProgress()
    const tracing = recorder && loaded.model.variables.length <= MOST_TRACED ? recordTrace() : undefined
    const limits = () => ({
      plugins,
      signal,
      precision: options.precision,
      guard: options.guard,
      memoryLimit: options.memoryLimit ?? defaultMemoryLimit(threads),
      timeLimit: timeLeft(options.timeLimit),
    })
    const result = await solve(loaded, {
      ...options,
      parameters,
      warmStart: warmStart === undefined ? undefined : await readWarmStart(warmStart),
      onProgress: toEach(printer?.show, recorder?.onProgress),
      onTrace: tracing?.onTrace,
      ...limits(),
    }).finally(printer?.end)
    result.warnings.forEach(printWarning)
    giveAnswer(result, loaded, { ...answer, epsilon: options.epsilon })
    if (!page || !recorder) return
    const { saveReport } = await import('../report.js')
    await saveReport(page, {
      file,
      loaded,
      result,
      history: recorder.history,
      trace: tracing?.trace,
      options: limits(),
    })
  }
  const reading = { format, data, companions: { '.evid': evidence }, plugins, onSource }
  const files = { inputs: [warmStart], outputs: [answerFile(answer), page] }
  await withModelFile(file, { ...reading, ...files }, solveModel, {
    timeLimit: options.timeLimit,
    interrupt: signal,
  })
}

/** Files are left as they were, since they may hold an earlier answer. */
function printUnread({ reason, message }: ReadingStopped, flags: SolveFlags): void {
  const { json, csv, output, report, solver = 'auto' } = flags
  const stats = { seconds: 0, packed: false, nodes: 0, engines: [], counters: {} }
  const result: Result<never> = {
    status: 'unproved',
    reason,
    solutions: [],
    solver,
    stats,
    warnings: [message],
  }
  printWarning(message)
  for (const path of [output, report]) if (path && path !== '-') printWarning(`${path} is not written`)
  if (csv) printNote(verdict(result))
  else print([json ? toJson(result) : verdict(result)])
}

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('find the optimal solutions of a model')
    .argument('<file>', 'the model, which may be compressed; - is standard input')
    .argument('[data...]', 'data files, for a .mzn model')
    .addOption(formatFlag())
    .addOption(evidenceFlag())
    .addOption(pluginFlag())
    .addOption(solverFlag())
    .addOption(timeLimitFlag())
    .option('--warm-start <file>', 'start from the solutions of an earlier --json result')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, data: string[], flags: SolveFlags) => {
      try {
        await interruptible((signal) => solveFile(file, data, flags, signal))
      } catch (thrown) {
        if (!(thrown instanceof ReadingStopped)) throw thrown
        printUnread(thrown, flags)
      }
    })
  addQuestionFlags(command)
  addOutputFlags(command)
  addVenueFlags(command)
  addEngineFlags(command)
}
