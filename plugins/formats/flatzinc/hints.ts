import type { Hint } from '../../../src/model/model.js'
import { Call, Unknown, type Value } from './syntax.js'

const PICKS = new Map<string, Hint['pick']>([
  ['first_fail', 'fewest-values'],
  ['most_constrained', 'fewest-values'],
  ['dom_w_deg', 'fewest-values'],
  ['smallest', 'least-value'],
  ['largest', 'greatest-value'],
])
const FROM_ABOVE = ['indomain_max', 'indomain_reverse_split', 'outdomain_min']

const nameOf = (value: Value | undefined) => (value instanceof Call ? value.name : '')

/** Search annotations, in their order. Any other strategy is the nearest that a hint has, and other annotations are none. */
export function hintsIn(annotation: Value): Hint[] {
  if (Array.isArray(annotation)) return annotation.flatMap(hintsIn)
  if (!(annotation instanceof Call)) return []
  const [terms, pick, value] = annotation.args
  if (annotation.name === 'seq_search') return hintsIn(terms)
  if (!['int_search', 'bool_search'].includes(annotation.name) || !Array.isArray(terms)) return []
  return [
    {
      scope: terms.flatMap((term) => (term instanceof Unknown ? term.name : [])),
      pick: PICKS.get(nameOf(pick)) ?? 'first',
      value: FROM_ABOVE.includes(nameOf(value)) ? 'greatest' : 'least',
    },
  ]
}
