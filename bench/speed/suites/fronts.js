import { againstHighs } from '../shapes.js'

export const suite = {
  title: 'Two-objective fronts',
  tier: 'full',
  cases: (all) => all.filter(({ objectives }) => objectives === 2),
  ...againstHighs,
}
