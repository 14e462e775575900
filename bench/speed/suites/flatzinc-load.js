// A flat model of any size: a chain of pairs of tasks that take turns, with reified rows and defined variables.
import { fileURLToPath } from 'node:url'
import { BIN } from '../../lib/bin.js'
import { times } from '../../lib/lists.js'
import { table } from '../../lib/table.js'
import { measureProcess, withFile } from '../processes.js'

const MEGABYTES = [2.5, 5, 10, 20]
const BYTES_PER_TASK = 880
const READ = `import { readModelFile } from 'prefsolve/node'; process.exitCode = Number('left' in (await readModelFile(process.argv[1])))`

function flatModel(count) {
  const name = (kind, at) => `X_INTRODUCED_${5 * at + kind}_`
  const defined = (domain, kind, at) =>
    `var ${domain}: ${name(kind, at)} ::var_is_introduced :: is_defined_var;`
  const defining = (call, kind, at) => `constraint ${call}:: defines_var(${name(kind, at)});`
  const before = (a, b, kind, at) =>
    defining(
      `int_lin_le_reif(difference,[${name(0, a)},${name(0, b)}],-${1 + (a % 7)},${name(kind, at)})`,
      kind,
      at,
    )
  return [
    'array [1..2] of int: difference = [1,-1];',
    ...times(count, (at) => [
      `var 0..1000: ${name(0, at)};`,
      defined('bool', 1, at),
      defined('bool', 2, at),
      defined('0..1', 3, at),
      defined('0..1000', 4, at),
    ]),
    `var 0..${count}: objective:: output_var:: is_defined_var;`,
    ...times(count, (at) => [
      before(at, (at + 1) % count, 1, at),
      before((at + 1) % count, at, 2, at),
      `constraint array_bool_or([${name(1, at)},${name(2, at)}],true);`,
      defining(`bool2int(${name(1, at)},${name(3, at)})`, 3, at),
      defining(`int_max(${name(0, at)},${name(0, (at + 2) % count)},${name(4, at)})`, 4, at),
    ]),
    `constraint int_lin_eq([${times(count, () => 1)},-1],[${times(count, (at) => name(3, at))},objective],0):: defines_var(objective);`,
    'solve minimize objective;',
  ]
    .flat()
    .join('\n')
}

export const suite = {
  title: 'Loading FlatZinc',
  tier: 'full',
  seconds: 60,
  cases: () => MEGABYTES.map((size) => ({ name: `${size} MB`, file: 'flatzinc-load', tier: 'full', size })),
  measure({ size }, { seconds, fail }) {
    process.chdir(fileURLToPath(new URL('../../..', import.meta.url)))
    const text = flatModel(Math.round((size * 2 ** 20) / BYTES_PER_TASK))
    const commands = (file) => [
      ['--input-type=module', '--eval', READ, file],
      [BIN, 'solve', file, '--json', '--node-limit', '1'],
    ]
    const runs = withFile(
      text,
      (file) => commands(file).map((words) => measureProcess([process.execPath, ...words], seconds)),
      'model.fzn',
    )
    if (runs.some(({ status }) => status !== 0))
      fail(`${size} MB: ${runs.map(({ stderr }) => stderr).join('')}`)
    return { megabytes: text.length / 2 ** 20, runs }
  },
  report: (rows) =>
    table(
      ['File, MB', 'Reading, s', 'MB', 'To the first node, s', 'MB'],
      rows.map(({ megabytes, runs }) => [
        megabytes,
        ...runs.flatMap(({ seconds, megabytes: peak }) => [seconds, peak]),
      ]),
    ),
}
