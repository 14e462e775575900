import { measureChoice, reportChoice } from '../engine-choice.js'
import { FAMILIES } from '../families.js'

/** The engines' ranks were chosen on seeds 1 to 4. */
const SEED = 102

export const suite = {
  title: 'The choice of engine on generated models',
  tier: 'full',
  cases: () =>
    [...FAMILIES.keys()].map((family) => ({ name: family, file: `families/${family}`, tier: 'full' })),
  measure: ({ name: family }, tools) =>
    measureChoice(tools, { family, seed: SEED }, FAMILIES.get(family)(SEED).algebra.objectives?.length === 1),
  report: reportChoice,
}
