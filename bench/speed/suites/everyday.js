import { processAgainst } from '../shapes.js'

export const suite = {
  title: 'Everyday models',
  tier: 'full',
  seconds: 20,
  cases: (all) => all.filter(({ file }) => file.startsWith('everyday/')),
  ...processAgainst('HiGHS', 'highs'),
}
