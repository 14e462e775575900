import { type Command, InvalidArgumentError, Option } from 'commander'
import { TASKS } from '../src/run/options.js'
import {
  addParameter,
  forceFlag,
  guardFlag,
  memoryLimitFlag,
  orderFlag,
  parseNumber,
  precisionFlag,
  threadsFlag,
} from './flags.js'

function parseRows(text: string): number {
  if (text === 'all') return Infinity
  if (!/^[1-9]\d*$/.test(text))
    throw new InvalidArgumentError('Expected "all", or a whole number of at least 1.')
  return Number(text)
}

/** What is asked, and within what limits besides time. */
export function addQuestionFlags(command: Command): void {
  command
    .addOption(
      new Option(
        '--task <task>',
        'every optimal value (the default), one, every optimal assignment, or the --count best assignments',
      ).choices(TASKS),
    )
    .option(
      '--count <k>',
      'at most this many solutions, each proved optimal unless the task is ranked',
      parseNumber,
    )
    .option(
      '--epsilon <share>',
      'a gap that will do, such as 0.02: it ends sooner, with few solutions',
      parseNumber,
    )
    .option('--node-limit <n>', 'stop once this many nodes are counted', parseNumber)
    .addOption(memoryLimitFlag())
    .addOption(precisionFlag())
}

export function addOutputFlags(command: Command): void {
  command
    .optionsGroup('Output options:')
    .option('--json', 'give the result as JSON')
    .addOption(new Option('--csv', 'give the solutions as CSV').conflicts('json'))
    .option('--output <file>', 'save the result, whole or not at all; .json and .csv choose its form')
    .option('--report <file>', 'also save a page with plots, which opens offline')
    .addOption(forceFlag())
    .option(
      '--rows <n>',
      'the most solutions to list, or "all" (default: 25 on a terminal, else all)',
      parseRows,
    )
    .option('--plot', 'draw a front of two objectives (default: on a terminal)')
    .option('--no-plot', 'never draw it')
    .option('--stats', 'add a table of what each engine did')
    .option('--progress', 'log progress on standard error (default: a status line, on a terminal)')
    .option('--no-progress', 'never show progress')
}

export function addVenueFlags(command: Command): void {
  command
    .optionsGroup('Threads and clusters:')
    .addOption(threadsFlag())
    .addOption(new Option('--redis <url>', 'solve on the workers of this Redis server').conflicts('threads'))
    .option('--run <id>', 'name the run on the cluster, or resume it')
    .option(
      '--jobs <n>',
      'how many jobs to start with (default: by the workers and the problem)',
      parseNumber,
    )
    .option('--split-after <seconds>', 'solve on one thread for this long first (default: 1.5)', parseNumber)
}

export function addEngineFlags(command: Command): void {
  command
    .optionsGroup('Engine options:')
    .addOption(orderFlag())
    .option('--max-variables <l>', 'the most variables in a mini-bucket', parseNumber)
    .option('--max-table-size <m>', 'the most tuples in a mini-bucket', parseNumber)
    .option(
      '--first-width <n>',
      "the most partial results in a layer of a decision diagram's first pass",
      parseNumber,
    )
    .option(
      '--without <techniques>',
      'techniques of cost-shifting to leave out, with commas between',
      (list) => list.split(','),
    )
    .option('--set-size <k>', 'the most elements in a bound set, or Infinity', parseNumber)
    .option('--bound <name>', 'the bound that search prunes with')
    .option('--variable-order <name>', 'the heuristic that picks the next variable in search')
    .option('--value-order <name>', "the heuristic that orders a variable's values in search")
    .option('--propagation <name>', 'forward-checking (the default) or full-look-ahead, in search')
    .option('--k <k>', 'hybrid eliminates a variable with at most this many open neighbours', parseNumber)
    .option('--s <s>', 'the most open variables of a factor that hybrid bounds afresh', parseNumber)
    .option('--parameter <name=value>', "a parameter of a plugin's engine; may be repeated", addParameter)
    .option('--max-constraint-table <n>', 'the most tuples in a constraint that becomes a table', parseNumber)
    .option('--seed <n>', "for the engines' random choices (default: 0)", parseNumber)
    .addOption(guardFlag())
    .option('--no-packed', 'keep to the generic path, without typed arrays')
    .addOption(
      new Option(
        '--infer',
        "read a hand-written algebra's structure off its behaviour, and trust it",
      ).conflicts('packed'),
    )
}
