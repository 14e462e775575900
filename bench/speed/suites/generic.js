import { sideBySide } from '../shapes.js'

export const suite = {
  title: 'The generic path',
  tier: 'quick',
  cases: (all) => all.filter(({ file }) => /^(spot5|spot5-fronts|knapsack|packing)\//.test(file)),
  ...sideBySide('Packed', 'Generic', ({ run }) => run('prefsolve', { options: { packed: false } })),
}
