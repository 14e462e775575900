import { printable } from './text.js'

const WIDTH_WITHOUT_TERMINAL = 100

export const terminalWidth = (): number => process.stdout.columns || WIDTH_WITHOUT_TERMINAL

/** A reader such as `head` may leave early, which is no fault. A full disk is one. */
export function ignoreClosedPipes(): void {
  process.stderr.on('error', () => {})
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return
    printError(`cannot write the output: ${error.message}`)
    process.exitCode = 2
  })
}

export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`)
}

export function printNote(note: string): void {
  process.stderr.write(`${printable(note)}\n`)
}

export const printWarning = (warning: string): void => printNote(`warning: ${warning}`)

export const printError = (message: string): void => printNote(`prefsolve: ${message}`)

const CLEAR_LINE = '\r\u001b[K'

/** Replaces the terminal's current line. Text that wrapped could not be replaced, so it is cut. */
export function showStatus(text: string): void {
  const width = process.stderr.columns || WIDTH_WITHOUT_TERMINAL
  process.stderr.write(CLEAR_LINE + printable(text).slice(0, width - 1))
}
