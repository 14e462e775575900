import { Command, CommanderError } from 'commander'
import { PrefsolveError } from '../../src/errors.js'
import { solverFor } from '../../src/run/check-options.js'
import type { RunOptions } from '../../src/run/options.js'
import type { Registry } from '../../src/run/run.js'
import { show } from '../../src/show.js'
import { solverFlag, threadsFlag } from '../flags.js'
import { namingFlags } from '../input.js'
import { addEngineFlags, addQuestionFlags } from '../solve-flags.js'

/** One way to solve the problems. */
export interface Setting {
  readonly name: string
  /** Its flags for `solve`. */
  readonly words: readonly string[]
  readonly question: Pick<RunOptions<unknown>, 'task' | 'count'>
  readonly epsilon?: number
}

/** Splits at blanks, but not inside quotes. */
export const wordsOf = (text: string): string[] =>
  (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'))

/** `--solver hybrid --k 3` is called `hybrid k=3`. */
export const inBrief = (words: readonly string[]): string =>
  words
    .join(' ')
    .replace(/(?<=^| )--solver[ =]/, '')
    .replace(/(?<=^| )--([\w-]+)( (?!--))?/g, (_, flag: string, hasValue?: string) =>
      hasValue ? `${flag}=` : flag,
    )

async function optionsIn(words: readonly string[], registry: Registry): Promise<RunOptions<unknown>> {
  const command = new Command()
    .helpOption(false)
    .exitOverride()
    .configureOutput({ outputError: () => {} })
  addQuestionFlags(command.addOption(solverFlag()).addOption(threadsFlag()))
  addEngineFlags(command)
  const {
    threads: _,
    infer: _infer,
    parameter: _parameter,
    ...options
  } = command.parse(words, { from: 'user' }).opts()
  await namingFlags(async () => solverFor(options, registry))
  return options
}

/** Refuses a bad flag before any run. Those of a setting come after the `common` ones, and so override them. */
export async function settingsOf(
  given: readonly (readonly string[])[],
  common: readonly string[],
  registry: Registry,
): Promise<Setting[]> {
  const settings = new Map<string, Setting>()
  for (const own of given) {
    const [name, words] = [inBrief(own) || 'auto', [...common, ...own]]
    try {
      if (own.some((word) => word.startsWith('--precision')))
        throw new PrefsolveError(
          'invalid-options',
          'runs that round differently cannot agree; give --precision to compare itself',
        )
      const { task, count, epsilon } = await optionsIn(words, registry)
      settings.set(name, { name, words, question: { task, count }, epsilon })
    } catch (thrown) {
      if (!(thrown instanceof CommanderError || thrown instanceof PrefsolveError)) throw thrown
      const detail = thrown.message.replace(/^error: /, '').replaceAll('\n', ' ')
      throw new PrefsolveError('invalid-options', detail, { place: `the setting ${show(own.join(' '))}` })
    }
  }
  return [...settings.values()]
}
