import { expect, it } from 'vitest'
import { createModel, defineAlgebra, solve } from '../../index.js'

/** The order looks at the cost alone, while `covers` also tells the labels apart. */
const labelled = defineAlgebra({
  name: 'labelled cost',
  empty: { cost: 0, label: 0 },
  concat: (a, b) => ({ cost: a.cost + b.cost, label: a.label + b.label }),
  equals: (a, b) => a.cost === b.cost && a.label === b.label,
  better: (a, b) => a.cost < b.cost,
  covers: (a, b) => a.cost <= b.cost && a.label === b.label,
})
const noDearer = (a, b) => a.cost <= b.cost

it.each(['one', 'all'])('searches fewer nodes for %s with a stronger order, and finds the same', (task) => {
  const variables = Array.from({ length: 12 }, (_, i) => ({ name: `x${i}`, values: [0, 1] }))
  const factors = variables.map(({ name }, i) => ({
    scope: [name],
    value: (x) => ({ cost: 1 - x, label: x << i }),
  }))
  const [weak, strong] = [labelled, { ...labelled, pruning: { one: noDearer, all: noDearer } }].map(
    (algebra) => solve(createModel({ algebra, variables, factors }), { solver: 'branch-and-bound', task }),
  )
  expect(strong.solutions).toEqual(weak.solutions)
  expect(strong.solutions).toHaveLength(1)
  expect(strong.stats.nodes).toBeLessThan(weak.stats.nodes)
})
