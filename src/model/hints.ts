import { show } from '../show.js'
import type { Hint } from './model.js'
import { checkKeys, checkList, checkNames, type Domains, refuse } from './scope.js'

export const HINT_PICKS = ['first', 'fewest-values', 'least-value', 'greatest-value'] as const
export const HINT_VALUES = ['least', 'greatest'] as const

export function checkHints(hints: readonly Hint[], domains: Domains): void {
  checkList(hints, 'hints')
  hints.forEach((hint, at) => {
    const place = `hints[${at}]`
    checkKeys(hint, ['scope', 'pick', 'value'], place)
    checkNames(hint.scope, domains, `${place}.scope`)
    for (const [key, known] of [
      ['pick', HINT_PICKS],
      ['value', HINT_VALUES],
    ] as const)
      if (hint[key] !== undefined && !(known as readonly unknown[]).includes(hint[key]))
        refuse(`${place}.${key}`, `expected ${known.join(', ')}, got ${show(hint[key])}`)
  })
}
