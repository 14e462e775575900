import { processAgainst } from '../shapes.js'

export const suite = {
  title: 'Clauses',
  tier: 'full',
  seconds: 20,
  cases: (all) => all.filter(({ file }) => /^clauses\/.*\.json/.test(file)),
  ...processAgainst('clingo', 'clingo'),
}
