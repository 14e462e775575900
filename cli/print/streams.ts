import { BAD_INPUT } from '../exit-codes.js'
import { printable } from './text.js'

const WIDTH_WITHOUT_TERMINAL = 100
const CLEAR_LINE = '\r\u001b[K'

export const hasStatusLine = (): boolean => process.stderr.isTTY === true && process.env.TERM !== 'dumb'

export const terminalWidth = (): number => process.stdout.columns || WIDTH_WITHOUT_TERMINAL

/** A reader such as `head` may leave early, which is no fault. A full disk is one. */
export function ignoreClosedPipes(): void {
  process.stderr.on('error', () => {})
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return
    printError(`cannot write the output: ${error.message}`)
    process.exitCode = BAD_INPUT
  })
}

export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`)
}

/** An error may quote an argument, and that may be a URL given in the wrong place, even mistyped. */
const LOGIN = /(rediss?(?::\/+|\/\/)|(?<=^|[\s'"]):(?=\S+@)).*@/gi

export function printNote(note: string): void {
  const clear = hasStatusLine() ? CLEAR_LINE : ''
  process.stderr.write(`${clear}${printable(note).replace(LOGIN, '$1***@')}\n`)
}

export const printWarning = (warning: string): void => printNote(`warning: ${warning}`)

export const printError = (message: string): void => printNote(`prefsolve: ${message}`)

/** Replaces the terminal's current line. Text that wrapped could not be replaced, so it is cut. */
export function showStatus(text: string): void {
  const width = process.stderr.columns || WIDTH_WITHOUT_TERMINAL
  process.stderr.write(CLEAR_LINE + printable(text).slice(0, width - 1))
}
