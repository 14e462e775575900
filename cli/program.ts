import { createRequire } from 'node:module'
import { Command } from 'commander'
import { addChooseCommand } from './commands/choose.js'
import { addCompareCommand } from './commands/compare.js'
import { addConvertCommand } from './commands/convert.js'
import { addExplainCommand } from './commands/explain.js'
import { addGenerateCommand } from './commands/generate.js'
import { addInspectCommand } from './commands/inspect.js'
import { addLawsCommand } from './commands/laws.js'
import { addListCommand } from './commands/list.js'
import { addMiniZincCommand } from './commands/minizinc.js'
import { addSequenceCommand } from './commands/sequence.js'
import { addSolveCommand } from './commands/solve.js'
import { addWorkerCommand } from './commands/worker.js'
import { printError } from './print/streams.js'

const EXAMPLES = `
Examples:
  prefsolve solve examples/weekend.json
  prefsolve solve model.wcsp --time-limit 10 --json
  prefsolve choose examples/weekend.json
  prefsolve explain examples/weekend.json
  prefsolve inspect model.wcsp
  prefsolve laws ./mine.ts

Exit codes: 0 for any answer, 1 for a failed check, 2 for bad input or usage, 3 for a fault in prefsolve.`

/** Commander puts a suggestion on a line of its own, and ours are all one line. */
const printUsageError = (message: string): void =>
  printError(
    message
      .replace(/^error: /, '')
      .trim()
      .replaceAll('\n', ' '),
  )

/** Commander takes the next word as a flag's value whatever it is, so `--output --json` would write a file. */
function refuseFlagsAsValues(command: Command): void {
  const flags = new Set(['--help', ...command.options.map(({ long }) => long)])
  for (const option of command.options.filter(({ required }) => required)) {
    const parse = option.parseArg ?? ((text: string) => text)
    option.argParser((text, earlier: unknown) => {
      const [word] = text.split('=')
      if (flags.has(word)) command.error(`option '${option.flags}' needs a value, but is followed by ${word}`)
      return parse(text, earlier)
    })
  }
}

/** A command imports the library only when it runs, so that help and usage errors are quick. */
export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('prefsolve/package.json') as { version: string }
  const program = new Command('prefsolve')
    .description('Exact optimisation over preferences of your own design.')
    .version(version)
    .addHelpText('after', EXAMPLES)
    .configureOutput({ outputError: printUsageError })
    .exitOverride()
  addSolveCommand(program)
  addChooseCommand(program)
  addCompareCommand(program)
  addExplainCommand(program)
  addSequenceCommand(program)
  addWorkerCommand(program)
  addMiniZincCommand(program)
  addInspectCommand(program)
  addConvertCommand(program)
  addGenerateCommand(program)
  addLawsCommand(program)
  addListCommand(program)
  program.commands.flatMap((command) => [command, ...command.commands]).forEach(refuseFlagsAsValues)
  return program
}
