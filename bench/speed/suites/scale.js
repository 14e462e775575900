import { table } from '../../lib/table.js'
import { cellsOf, headingsOf, ratio, showRatio } from '../figures.js'
import { SHAPES, treeFront } from '../trees.js'

const SIZES = [10_000, 100_000]

const cases = Object.keys(SHAPES).flatMap((shape) =>
  ['soft', 'hard'].flatMap((links) =>
    [1, 2].map((objectives) => {
      const name = `scale/${shape}-${links}-${objectives}obj`
      return { name, file: name, tier: 'full', tree: { shape, links, objectives } }
    }),
  ),
)

export const suite = {
  title: 'Scale',
  tier: 'full',
  seconds: 30,
  cases: () => cases,
  async measure(problem, { run }) {
    const runs = []
    for (const size of SIZES) {
      const tree = { ...problem.tree, size }
      runs.push(await run('prefsolve', { tree }, { name: `${problem.name} ${size}`, front: treeFront(tree) }))
    }
    return { runs }
  },
  report: (rows) =>
    table(
      ['Case', ...SIZES.flatMap((size) => headingsOf(`${size.toLocaleString('en')} variables`)), 'Ratio'],
      rows.map(({ name, runs }) => [name, ...runs.flatMap(cellsOf), showRatio(ratio(runs[1], runs[0]))]),
    ),
}
