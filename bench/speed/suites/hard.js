import { alone } from '../shapes.js'

export const suite = {
  title: 'Hard cases',
  tier: 'hard',
  seconds: 120,
  cases: (all) => all,
  ...alone,
}
