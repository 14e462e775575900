import { extname } from 'node:path'
import type { LoadedModel } from '../src/format.js'
import type { Result } from '../src/run/result.js'
import { CSV_RESULT, JSON_RESULT, type Output, TEXT_RESULT } from './files/kinds.js'
import { writeWhole } from './files/write.js'
import { resultAsCsv } from './print/csv.js'
import { resultAsJson, resultAsText, verdict } from './print/result.js'
import { print, printNote, terminalWidth } from './print/streams.js'
import { printable } from './print/text.js'

/** The flags that say in what form an answer is given, and where. */
export interface AnswerFlags {
  readonly json?: boolean
  readonly csv?: boolean
  readonly output?: string
  readonly force?: boolean
  readonly rows?: number
  readonly plot?: boolean
  readonly stats?: boolean
  readonly epsilon?: number
}

/** A longer list is summarised on a terminal. */
const ROWS_ON_SCREEN = 25

function formOf({ json, csv, output = '' }: AnswerFlags): 'json' | 'csv' | 'text' {
  if (json || csv) return json ? 'json' : 'csv'
  const extension = extname(output).slice(1).toLowerCase()
  return extension === 'json' || extension === 'csv' ? extension : 'text'
}

const KINDS = { json: JSON_RESULT, csv: CSV_RESULT, text: TEXT_RESULT }

/** Undefined if the answer is printed. */
export const answerFile = (flags: AnswerFlags): Output | undefined =>
  flags.output === undefined
    ? undefined
    : { path: flags.output, kind: KINDS[formOf(flags)], force: flags.force }

/** Files and pipes get every solution, since a run may be too long to repeat. */
function linesOf(result: Result<unknown>, loaded: LoadedModel, flags: AnswerFlags): string[] {
  const onScreen = flags.output === undefined && process.stdout.isTTY === true
  const { rows = onScreen ? ROWS_ON_SCREEN : Infinity, plot = onScreen } = flags
  switch (formOf(flags)) {
    case 'json':
      return resultAsJson(result, loaded)
    case 'csv':
      return resultAsCsv(result, loaded).map((line) => (onScreen ? printable(line) : line))
    case 'text':
      return resultAsText(result, loaded, {
        width: terminalWidth(),
        rows,
        plot,
        stats: flags.stats,
        epsilon: flags.epsilon,
      })
  }
}

/** Prints the result, or saves it. If it cannot be saved it is printed after all, and the error thrown. */
export function giveAnswer(result: Result<unknown>, loaded: LoadedModel, flags: AnswerFlags): void {
  const lines = linesOf(result, loaded, flags)
  const file = answerFile(flags)
  if (!file) {
    print(lines)
    if (flags.csv && (result.status !== 'optimal' || result.partial)) printNote(verdict(result))
    if (result.status === 'infeasible' && process.stderr.isTTY)
      printNote('`prefsolve explain` names the rules that conflict.')
    return
  }
  try {
    writeWhole(file, `${lines.join('\n')}\n`)
  } catch (thrown) {
    print(lines)
    throw thrown
  }
  printNote(`${verdict(result)}; saved in ${file.path}`)
}
