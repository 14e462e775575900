import { createInterface } from 'node:readline'
import { type Answer, elicit, type ElicitOptions, type Reply } from '../../plugins/choosing/index.js'
import { objectivesOf } from '../../plugins/choosing/points.js'
import { loadPlugins } from '../../plugins/node/plugin-list.js'
import { PrefsolveError } from '../../src/errors.js'
import type { LoadedModel } from '../../src/format.js'
import type { Solution } from '../../src/run/result.js'
import type { ModelFlags } from '../flags.js'
import { withModelFile } from '../input.js'
import { defaultMemoryLimit } from '../limits.js'
import { choiceAsJson, choiceAsText, questionAsText } from '../print/choice.js'
import { print, printWarning, terminalWidth } from '../print/streams.js'
import { answersFile, readAnswers, saveAnswers } from './answers-file.js'

export interface ChooseFlags
  extends
    ModelFlags,
    Pick<
      ElicitOptions<unknown>,
      'order' | 'maxRegret' | 'timeLimit' | 'memoryLimit' | 'precision' | 'guard'
    > {
  readonly answers?: string
  readonly json?: boolean
}

const PROMPT = 'Which is better? a, b, ? (cannot tell), u (undo) or q (stop): '
const LAST_PROMPT = 'Enter to take it, or u (undo): '

/** Reads replies until one makes sense. The end of the input stops, as Ctrl-C does. */
function listener(output: NodeJS.WriteStream, signal: AbortSignal) {
  // The terminal edits the line and sends Ctrl-C, as it does while the engines work.
  const reader = createInterface({ input: process.stdin, terminal: false, signal })
  const lines = reader[Symbol.asyncIterator]()
  async function hear(a: Solution<unknown>, b: Solution<unknown>): Promise<Reply<unknown>> {
    const replies = new Map<string, Reply<unknown>>([
      ['a', a],
      ['b', b],
      ['?', undefined],
      ['u', 'back'],
      ['q', 'stop'],
    ])
    for (;;) {
      output.write(PROMPT)
      const line = await lines.next()
      const word = line.done ? 'q' : line.value.trim().toLowerCase()
      output.write(line.done || !process.stdin.isTTY ? `${replies.has(word) ? word : ''}\n\n` : '\n')
      if (replies.has(word)) return replies.get(word)
    }
  }
  async function wantsUndo(): Promise<boolean> {
    output.write(`\n${LAST_PROMPT}`)
    const line = await lines.next()
    output.write('\n')
    return !line.done && line.value.trim().toLowerCase() === 'u'
  }
  return { hear, wantsUndo, close: () => reader.close() }
}

export async function interview(file: string, flags: ChooseFlags, signal: AbortSignal): Promise<void> {
  const { format, evidence, data, plugin, answers: path, json, ...options } = flags
  if (file === '-')
    throw new PrefsolveError('invalid-options', 'the answers come from standard input, so the model cannot', {
      place: 'file',
    })
  const plugins = await loadPlugins(plugin)
  const output = json ? process.stderr : process.stdout
  async function work(loaded: LoadedModel): Promise<void> {
    const objectives = objectivesOf(loaded.model)
    const saved = path === undefined ? undefined : await readAnswers(path, objectives)
    const order = options.order ?? saved?.order ?? 'weighted-sum'
    const save = (answers: readonly Answer[]) =>
      path !== undefined && saveAnswers(path, objectives, { order, answers })
    const { hear, wantsUndo, close } = listener(output, signal)
    async function goOnFrom(answers?: readonly Answer[]): Promise<void> {
      const choice = await elicit(loaded.model, {
        ...options,
        order,
        plugins,
        signal,
        answers,
        memoryLimit: options.memoryLimit ?? defaultMemoryLimit(),
        ask(a, b, soFar) {
          output.write(`${questionAsText(a, b, soFar, loaded).join('\n')}\n\n`)
          return hear(a, b)
        },
        onAnswers: save,
      })
      choice.warnings.forEach(printWarning)
      print(json ? choiceAsJson(choice, loaded) : choiceAsText(choice, loaded, terminalWidth()))
      // The answer that ends the questions may be a slip too.
      const mayUndo =
        process.stdin.isTTY &&
        !json &&
        !signal.aborted &&
        choice.reason !== 'stopped' &&
        choice.answers.length > 0
      if (!mayUndo || !(await wantsUndo())) return
      const earlier = choice.answers.slice(0, -1)
      save(earlier)
      await goOnFrom(earlier)
    }
    await goOnFrom(saved?.answers).finally(close)
  }
  const outputs = [path === undefined ? undefined : answersFile(path)]
  await withModelFile(file, { format, data, companions: { '.evid': evidence }, plugins, outputs }, work)
}
