import { processAgainst } from '../shapes.js'

export const suite = {
  title: 'Linear models with two objectives',
  tier: 'full',
  seconds: 20,
  cases: (all) => all.filter(({ file, objectives }) => file.startsWith('linear/') && objectives === 2),
  ...processAgainst('HiGHS', 'highs'),
}
