import { againstHighs } from '../shapes.js'

export const suite = {
  title: 'Two-objective fronts',
  tier: 'full',
  seconds: 60,
  peerSeconds: 60,
  cases: (all) =>
    all.filter(({ file, objectives }) => objectives === 2 && /^(spot5-fronts|knapsack|packing)\//.test(file)),
  ...againstHighs,
}
