import { type Command, Option } from 'commander'
import type { ChooseFlags } from '../choosing/interview.js'
import {
  dataFlag,
  evidenceFlag,
  formatFlag,
  guardFlag,
  memoryLimitFlag,
  parseNumber,
  pluginFlag,
  precisionFlag,
  timeLimitFlag,
} from '../flags.js'
import { interruptible } from '../stopping.js'

const EXAMPLES = `
Examples:
  prefsolve choose examples/weekend.json
  prefsolve choose model.json --answers mine.json --max-regret 0.05
  prefsolve choose model.json --answers mine.json --json < /dev/null

Answer a or b; ? if you cannot tell; u to take the last answer back; q or Ctrl-C to stop with the best so far.`

export function addChooseCommand(program: Command): void {
  program
    .command('choose')
    .description('find the one solution that suits you, by asking which of two is better')
    .argument('<file>', 'the model, which may be compressed')
    .addOption(formatFlag())
    .addOption(evidenceFlag())
    .addOption(dataFlag())
    .addOption(pluginFlag())
    .addOption(
      new Option(
        '--order <order>',
        'what your weights multiply: the objectives (the default), or the objectives sorted worst first',
      ).choices(['weighted-sum', 'owa']),
    )
    .option('--max-regret <share>', 'the regret that will do (default: 0.01)', parseNumber)
    .option('--answers <file>', 'save each answer here, and go on from those that it holds')
    .addOption(timeLimitFlag('seconds for the solves before each question'))
    .addOption(memoryLimitFlag())
    .addOption(precisionFlag())
    .addOption(guardFlag())
    .option('--json', 'print the choice as JSON, and the questions on standard error')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: ChooseFlags) => {
      const { interview } = await import('../choosing/interview.js')
      await interruptible((signal) => interview(file, flags, signal))
    })
}
