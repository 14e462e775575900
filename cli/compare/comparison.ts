import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathsOfModel, readModelFile } from '../../plugins/node/model-file.js'
import { loadPlugins } from '../../plugins/node/plugin-list.js'
import { createRegistry } from '../../plugins/registry.js'
import { decodeAs } from '../../src/decoding.js'
import type { LoadedModel } from '../../src/format.js'
import type { Plugin } from '../../src/plugin.js'
import type { Result } from '../../src/run/result.js'
import { BAD_INPUT, FAILED_CHECK } from '../exit-codes.js'
import { checkFiles } from '../files/check.js'
import { CACTUS_PLOT } from '../files/kinds.js'
import { writeWhole } from '../files/write.js'
import { checkFlags } from '../input.js'
import { print, printError, printNote, printWarning } from '../print/streams.js'
import { toJson } from '../print/text.js'
import { type Claim, disagreement } from './agreement.js'
import { cactusPlot } from './cactus.js'
import { pluginVersions } from './digests.js'
import { type Entry, Journal, journalFiles } from './journal.js'
import { launch } from './launch.js'
import { fileProblem, generatedProblem, type ProblemSource } from './problems.js'
import { figuresOf, isFault, isRefused } from './row.js'
import { type Setting, settingsOf, wordsOf } from './settings.js'
import { rowInBrief, summaryOf } from './summary.js'

export interface CompareFlags {
  readonly solver?: readonly string[]
  readonly with?: readonly string[]
  readonly generate?: readonly string[]
  readonly seeds: readonly number[]
  readonly format?: string
  readonly plugin?: readonly string[]
  readonly timeLimit: number
  readonly output?: string
  readonly plot?: string
  readonly force?: boolean
  readonly json?: boolean
}

/** A run that is this far past its time limit has stopped yielding, and is killed. */
const GRACE_SECONDS = 10

const flagged = (flag: string, values: readonly (string | undefined)[]): string[] =>
  values.flatMap((value) => (value === undefined ? [] : `--${flag}=${value}`))

class Comparison {
  constructor(
    private readonly settings: readonly Setting[],
    private readonly journal: Journal,
    private readonly flags: CompareFlags,
    private readonly plugins: readonly Plugin[],
    private readonly signal: AbortSignal,
  ) {}

  private entriesOf({ name }: ProblemSource): Entry[] {
    return this.journal.entries.filter(({ row }) => row.problem === name)
  }

  async runAll(problems: readonly ProblemSource[]): Promise<void> {
    const { flags, plugins, signal } = this
    for (const problem of problems)
      if (this.entriesOf(problem).some(({ digest }) => digest !== problem.digest))
        this.journal.refuse(`${problem.name} has changed since its runs`)
    for (const problem of problems) {
      const done = this.entriesOf(problem).map(({ row }) => row.setting)
      const due = this.settings.filter(({ name }) => !done.includes(name))
      if (due.length === 0) continue
      const path = await problem.open(signal)
      if (signal.aborted) return
      const format = problem.digest === undefined ? undefined : flags.format
      const words = [
        '--json',
        ...flagged('format', [format]),
        ...flagged('plugin', flags.plugin ?? []),
        '--',
        path,
      ]
      const loaded = await readModelFile(path, { format, plugins })
      if (loaded._tag === 'Left') {
        // It gets no rows, so that the comparison can be resumed once the file is mended.
        printError(loaded.left.message)
        process.exitCode = BAD_INPUT
      } else
        for (const setting of due) if (!signal.aborted) await this.run(problem, setting, words, loaded.right)
    }
  }

  private async run(problem: ProblemSource, setting: Setting, words: readonly string[], loaded: LoadedModel) {
    const { timeLimit } = this.flags
    const command = ['solve', `--time-limit=${timeLimit}`, ...setting.words, ...words]
    const ended = await launch(command, this.signal, 1.1 * timeLimit + GRACE_SECONDS)
    // A plugin may print too, so the result is the last line.
    const last = ended.stdout.trimEnd().split('\n').at(-1) ?? ''
    const result =
      ended.code === 0 && last.startsWith('{"status"') ? (JSON.parse(last) as Result<unknown>) : undefined
    if (this.signal.aborted || result?.reason === 'aborted') return
    const values = result?.solutions.map(({ value }) => value) ?? []
    const claim = result && { status: result.status, ...setting.question, values, bound: result.bound }
    const row = {
      problem: problem.name,
      setting: setting.name,
      // The row names the problem, whose file may be a temporary one.
      ...figuresOf(
        { ...ended, message: ended.message.replace(`${words.at(-1)}: `, '') },
        result,
        setting.epsilon,
      ),
      disagreement: claim && firstDisagreement(claim, this.entriesOf(problem), loaded),
    }
    this.journal.add({ row, digest: problem.digest, claim })
    printNote(rowInBrief(row))
  }
}

function firstDisagreement(claim: Claim<unknown>, earlier: readonly Entry[], { model, codecs }: LoadedModel) {
  const decode = (json: unknown) => decodeAs('invalid-input', codecs.value, json, 'a value in a result')
  const decoded = (own: Claim<unknown>) => ({
    ...own,
    values: own.values.map(decode),
    bound: own.bound?.map(decode),
  })
  const own = decoded(claim)
  for (const { row, claim: other } of earlier) {
    const fault = other && disagreement(model.algebra, own, decoded(other))
    if (fault) return `${row.setting}: ${fault}`
  }
  return undefined
}

/** @param common The flags of `solve` that every setting starts from. */
export async function compare(
  files: readonly string[],
  flags: CompareFlags,
  common: readonly string[],
  signal: AbortSignal,
): Promise<void> {
  const { solver = [], generate = [], plugin = [], seeds, timeLimit, format, output, plot, force } = flags
  await checkFlags({ timeLimit })
  const plugins = await loadPlugins(plugin)
  const modelPaths = files.map((file) => pathsOfModel(file, { format, plugins }))
  const saved = journalFiles(output, force)
  const figure = plot === undefined ? undefined : { path: plot, kind: CACTUS_PLOT, force }
  await checkFiles({
    inputs: modelPaths.flat(),
    outputs: [saved.table, saved.answers, figure],
    hasPlugins: plugins.length > 0,
  })
  const given = [...solver.map((name) => ['--solver', name]), ...(flags.with ?? []).map(wordsOf)]
  const settings = await settingsOf(given, common, createRegistry(plugins))
  const folder = mkdtempSync(join(tmpdir(), 'prefsolve-'))
  try {
    const sources = [
      ...modelPaths.map(fileProblem),
      ...generate.flatMap((kind) => seeds.map((seed) => generatedProblem(wordsOf(kind), seed, folder))),
    ]
    const problems = [...new Map(sources.map((problem) => [problem.name, problem])).values()]
    const names = settings.map(({ name }) => name)
    const versions = await pluginVersions(plugin)
    const conditions = [`--time-limit=${timeLimit}`, ...common, ...flagged('format', [format]), ...versions]
    const journal = new Journal(saved, conditions, [...names, ...files])
    await new Comparison(settings, journal, flags, plugins, signal).runAll(problems)
    journal.close()

    const wanted = new Set(problems.map(({ name }) => name))
    const rows = journal.entries
      .map(({ row }) => row)
      .filter((row) => wanted.has(row.problem) && names.includes(row.setting))
    const planned = problems.length * settings.length
    if (rows.some(isFault)) process.exitCode = FAILED_CHECK
    else if (rows.some(isRefused)) process.exitCode = BAD_INPUT
    print(flags.json ? [toJson({ complete: rows.length === planned, runs: rows })] : summaryOf(rows, names))
    const advice =
      output === undefined ? 'with --output they would be kept' : 'the same command goes on from there'
    if (rows.length < planned)
      printNote(
        `${signal.aborted ? 'Interrupted' : 'Ended'} after ${rows.length} of ${planned} runs; ${advice}.`,
      )
    if (figure && rows.length > 0) writeWhole(figure, cactusPlot(rows, names))
    else if (figure) printWarning(`${plot} is not written`)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
