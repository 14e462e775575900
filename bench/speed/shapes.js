// The kinds of suite that several files of suites/ share.
import { table } from '../lib/table.js'
import { cellsOf, headingsOf, ratio, showRatio, summary } from './figures.js'

/** prefsolve with no options. */
export const alone = {
  measure: async (_, { run }) => ({ ours: await run('prefsolve') }),
  report: (rows) =>
    table(
      ['Case', ...headingsOf('Time')],
      rows.map(({ name, ours }) => [name, ...cellsOf(ours)]),
    ),
}

/** prefsolve with no options, then `runOther(tools)`; the ratio is the other's time over ours. */
export const sideBySide = (ourName, otherName, runOther, ourRunner = 'prefsolve') => ({
  measure: async (_, tools) => ({ ours: await tools.run(ourRunner), other: await runOther(tools) }),
  report(rows) {
    const ratios = rows.map(({ ours, other }) => ratio(other, ours))
    const headings = ['Case', ...headingsOf(ourName), ...headingsOf(otherName), 'Ratio']
    const cells = rows.map(({ name, ours, other }, at) => [
      name,
      ...cellsOf(ours),
      ...cellsOf(other),
      showRatio(ratios[at]),
    ])
    return `${table(headings, cells)}\n\n${summary(ratios, otherName, ourName)}`
  },
})

export const againstHighs = {
  hasPeer: true,
  ...sideBySide('prefsolve', 'HiGHS', ({ run, peerSeconds }) => run('highs', { seconds: peerSeconds })),
}

/** The same as whole processes. */
export const processAgainst = (name, runner) => ({
  hasPeer: true,
  ...sideBySide(
    'prefsolve',
    name,
    ({ run, peerSeconds }) => run(runner, { seconds: peerSeconds, isWhole: true }),
    'bin',
  ),
})

const REPEATS = 3

/** The median run of each kind. They take turns, so that a change in the machine's load falls on all. */
export async function medianOf(kinds) {
  const runs = kinds.map(() => [])
  for (let turn = 0; turn < REPEATS; turn++)
    for (const [at, run] of kinds.entries()) runs[at].push(await run())
  return runs.map((own) => own.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1])
}
