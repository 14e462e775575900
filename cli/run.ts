import { CommanderError } from 'commander'
import { PrefsolveError } from '../src/errors.js'
import { BAD_INPUT, INTERNAL_FAULT } from './exit-codes.js'
import { ignoreClosedPipes, printError } from './print/streams.js'
import { createProgram } from './program.js'

function report(thrown: unknown): number {
  // Commander has printed its own message, or the help.
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : BAD_INPUT
  if (thrown instanceof PrefsolveError) {
    printError(thrown.message)
    return thrown.code === 'unsound-answer' ? INTERNAL_FAULT : BAD_INPUT
  }
  printError('internal fault; please report it with the trace below')
  console.error(thrown)
  return INTERNAL_FAULT
}

export async function run(words: readonly string[]): Promise<void> {
  ignoreClosedPipes()
  try {
    await createProgram().parseAsync(words, { from: 'user' })
  } catch (thrown) {
    // `process.exit` would cut short any output still queued for a pipe.
    process.exitCode = report(thrown)
  }
}
