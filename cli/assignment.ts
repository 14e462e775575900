import { PrefsolveError } from '../src/errors.js'
import type { Assignment, DomainValue, Variable, Variables } from '../src/model/model.js'
import type { WarmStart } from '../src/run/warm-start.js'
import { show } from '../src/show.js'
import { plural } from './print/text.js'
import { isRange } from '../src/model/range.js'

function refuse(place: string, detail: string): never {
  throw new PrefsolveError('invalid-input', detail, { place })
}

/** JSON comes first, so that `1` and `"1"` can be told apart where a variable has both. */
function valueFor(text: string, variable: Variable | undefined): DomainValue {
  const values =
    variable && isRange(variable) ? [Number(text)].filter(Number.isFinite) : (variable?.values ?? [])
  const isWritten = (value: DomainValue) =>
    JSON.stringify(value) === text ||
    (typeof value === 'number' && text.trim() !== '' && value === Number(text))
  return values.find(isWritten) ?? text
}

/** Reads NAME=VALUE words. An unknown name or value is passed on, for the library to refuse. */
export function parseChoices(words: readonly string[], variables: Variables): Assignment {
  const domains = new Map(variables.map((variable) => [variable.name, variable]))
  const choices = new Map<string, DomainValue>()
  for (const word of words) {
    // A name may hold an equals sign itself.
    const names = Array.from(word.matchAll(/=/g), ({ index }) => word.slice(0, index))
    if (names.length === 0) refuse('assignment', `expected NAME=VALUE, got ${show(word)}`)
    const name = names.find((prefix) => domains.has(prefix)) ?? names[0]
    if (choices.has(name)) refuse('assignment', `${show(name)} is given twice`)
    choices.set(name, valueFor(word.slice(name.length + 1), domains.get(name)))
  }
  return Object.fromEntries(choices)
}

/** Solutions are numbered from 1, as `solve` prints them. */
export function numberedSolution({ solutions }: WarmStart, number = 1): Assignment {
  const held = `the result has ${plural(solutions.length, 'solution')}`
  return solutions[number - 1]?.assignment ?? refuse('--solution', `there is no solution ${number}; ${held}`)
}
