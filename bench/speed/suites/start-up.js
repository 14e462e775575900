import { fileURLToPath } from 'node:url'
import { medianSeconds } from '../../lib/measure.js'
import { table } from '../../lib/table.js'
import { BIN } from '../../lib/bin.js'
import { timeProcess } from '../processes.js'

const MODEL = 'examples/weekend.json'
const REPEATS = 9

const isSolved = ({ status, stdout }) => status === 0 && JSON.parse(stdout).status === 'optimal'

export const suite = {
  title: 'Start-up',
  tier: 'full',
  cases: () => [{ name: MODEL, file: MODEL, tier: 'full' }],
  measure({ name, file }, { seconds, fail }) {
    const model = fileURLToPath(new URL(`../../../${file}`, import.meta.url))
    const [idle, solves] = [[], []]
    // In turns, so that a change in the machine's load falls on both.
    for (let turn = 0; turn < REPEATS; turn++) {
      idle.push(timeProcess([process.execPath, '-e', '0'], seconds))
      solves.push(timeProcess([process.execPath, BIN, 'solve', model, '--json'], seconds))
    }
    const unsolved = solves.find((solve) => !isSolved(solve))
    if (unsolved) fail(`${name}: not solved: ${unsolved.stderr.trim()}`)
    return { node: medianSeconds(idle), ours: unsolved ? undefined : medianSeconds(solves) }
  },
  report: (rows) =>
    table(
      ['Case', '`prefsolve solve`, s', '`node -e 0`, s', 'Difference, s'],
      rows.map(({ name, ours, node }) => [name, ours ?? 'FAILED', node, ours - node]),
    ),
}
