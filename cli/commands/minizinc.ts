import type { Command } from 'commander'
import { forceFlag, parseNumber } from '../flags.js'
import type { StandardFlags } from '../minizinc/solve.js'

const EXAMPLES = `
Examples:
  prefsolve minizinc install
  minizinc --solver prefsolve model.mzn data.dzn`

export function addMiniZincCommand(program: Command): void {
  const command = program
    .command('minizinc')
    .description('serve MiniZinc as a solver')
    .addHelpText('after', EXAMPLES)
  command
    .command('install')
    .description('register prefsolve with MiniZinc, for this user')
    .option('--folder <path>', "where to write the configuration (default: MiniZinc's own for this user)")
    .addOption(forceFlag())
    .action(async (flags: { folder?: string; force?: boolean }) =>
      (await import('../minizinc/install.js')).install(flags),
    )
  command
    .command('run')
    .description('solve a FlatZinc file by the protocol of its solvers, as MiniZinc does')
    .argument('<file>', 'the flat model')
    .option('-a, --all-solutions', 'print every solution, or with an objective, each better one')
    .option('-i, --intermediate', 'with an objective, print each better solution')
    .option('-n, --num-solutions <n>', 'stop at this many solutions, or points of a front', parseNumber)
    .option('-f, --free-search', 'allow any search, as it always does: annotations are hints')
    .option('-p, --parallel <n>', 'solve on this many threads', parseNumber)
    .option('-r, --random-seed <n>', "the seed of the engines' random choices", parseNumber)
    .option('-s, --statistics', 'print statistics')
    .option('-t, --time-limit <ms>', 'stop this many milliseconds after the process starts', parseNumber)
    .option('-v, --verbose', 'log progress on standard error')
    .action(async (file: string, flags: StandardFlags) =>
      (await import('../minizinc/solve.js')).solveForMiniZinc(file, flags),
    )
}
