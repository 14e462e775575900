import { alone } from '../shapes.js'

export const suite = {
  title: 'Three objectives and more',
  tier: 'full',
  cases: (all) => all.filter(({ objectives }) => objectives > 2),
  ...alone,
}
