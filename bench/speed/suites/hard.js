import { alone } from '../shapes.js'

export const suite = {
  title: 'Hard cases',
  tier: 'hard',
  cases: (all) => all,
  ...alone,
}
