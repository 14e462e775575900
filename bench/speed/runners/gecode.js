// The installed Gecode, as a whole process that follows the model's search annotations.
import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { goalsOf } from '../goals.js'
import { measureProcess, withFile } from '../processes.js'

const ARRAY = String.raw`(\w+|\[[^\]]*\])`

/** The whole constraints under Gecode's names, and the objective as the only output. */
function forGecode(text) {
  const [, objective] = /(\w+)\s*;\s*$/.exec(text)
  const lengths = new Map(
    Array.from(text.matchAll(/^array \[1\.\.(\d+)\] of [^:]*: (\w+)/gm), ([, length, name]) => [
      name,
      Number(length),
    ]),
  )
  const ones = (array) => `[${new Array(lengths.get(array) ?? array.split(',').length).fill(1)}]`
  return text
    .replace(/^predicate .*$|::\s*output_(var|array\([^)]*\))/gm, '')
    .replace(new RegExp(`^var [^:]*: ${objective}\\b`, 'm'), '$& :: output_var')
    .replaceAll('fzn_all_different_int(', 'all_different_int(')
    .replaceAll('fzn_cumulative(', 'cumulatives(')
    .replaceAll('flat_table(', 'gecode_table_int(')
    .replace(new RegExp(`flat_circuit\\(${ARRAY},(-?\\d+)`, 'g'), 'gecode_circuit($2,$1')
    .replace(
      new RegExp(`flat_inverse\\(${ARRAY},(-?\\d+),${ARRAY},(-?\\d+)`, 'g'),
      'inverse_offsets($1,$4,$3,$2',
    )
    .replace(
      new RegExp(`fzn_disjunctive_strict\\(${ARRAY},${ARRAY}`, 'g'),
      (_, starts, lengths) => `cumulatives(${starts},${lengths},${ones(starts)},1`,
    )
}

export async function run({ directory, file, seconds: limit }) {
  const text = execFileSync('xz', ['-dcf', path.resolve(directory, file)], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  const ended = withFile(forGecode(text), (input) =>
    measureProcess(['fzn-gecode', '-time', String(1000 * limit), input], limit),
  )
  if (ended.status !== 0) return { status: 'refused', message: ended.stderr.trim().split('\n')[0] }
  const best = Array.from(ended.stdout.matchAll(/= (-?\d+);/g)).at(-1)
  return {
    status: /^==========/m.test(ended.stdout)
      ? 'optimal'
      : /UNSATISFIABLE/.test(ended.stdout)
        ? 'infeasible'
        : 'unproved',
    seconds: ended.seconds,
    megabytes: ended.megabytes,
    goals: await goalsOf(directory, file),
    points: best ? [[Number(best[1])]] : [],
  }
}
