// Users' functions, with a place for what they throw and a check of what they return.
import { asUserError } from '../../src/errors.js'
import { adviceOn } from '../../src/model/advice.js'
import type { DomainValue } from '../../src/model/model.js'
import { isDomainValue, refuse } from '../../src/model/scope.js'
import { show } from '../../src/show.js'

/** What a function must return. */
export interface Answer<R> {
  readonly words: string
  readonly is: (result: unknown) => result is R
}

/** Undefined must not pass for "broken". */
export const TRUTH: Answer<boolean> = { words: 'true or false', is: (result) => typeof result === 'boolean' }

export const AMOUNT: Answer<number> = {
  words: 'a finite number',
  is: (result): result is number => Number.isFinite(result),
}

export const VALUE_OR_NULL: Answer<DomainValue | null> = {
  words: 'a string, a finite number, a boolean or null',
  is: (result): result is DomainValue | null => result === null || isDomainValue(result),
}

/** A parameter beyond those given would always be undefined, and every comparison with it false. */
export function checkFunction(given: unknown, parameters: number, place: string): void {
  if (typeof given !== 'function') refuse(place, `expected a function, got ${show(given)}`)
  if (given.length > parameters)
    refuse(place, `it takes ${given.length} arguments, but is given ${parameters}`)
}

/** The function over a list of arguments. An error shows them, or else the second list. */
export function checked<R>(given: unknown, parameters: number, answer: Answer<R>, place: string) {
  checkFunction(given, parameters, place)
  return (values: readonly unknown[], shown = values): R => {
    const callPlace = () => `${place}(${show(shown).slice(1, -1)})`
    let result: unknown
    try {
      result = (given as (...values: unknown[]) => unknown)(...values)
    } catch (thrown) {
      throw asUserError(thrown, callPlace())
    }
    if (answer.is(result)) return result
    return refuse(callPlace(), `expected ${answer.words}, got ${show(result)}${adviceOn(result)}`)
  }
}
