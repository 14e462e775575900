import { PrefsolveError } from '../../../src/errors.js'
import type { Constraint } from '../../../src/model/model.js'
import { Scanner } from '../scanner.js'
import { variableName } from '../tables.js'

export const EVIDENCE_SUFFIX = '.evid'

function countWords(text: string): number {
  const scanner = new Scanner(text)
  let words = 0
  for (; !scanner.atEnd(); words++) scanner.integer('a count or an index', 0)
  return words
}

function readObservations(text: string, sizes: readonly number[]): Constraint[] {
  const words = countWords(text)
  if (words === 0) return []
  const scanner = new Scanner(text)
  let count = scanner.integer('the number of observed variables')
  // A count and its pairs make an odd number of words, so an even number starts with a count of samples.
  if (count === 1 && words % 2 === 0) count = scanner.integer('the number of observed variables')
  else if (words !== 1 + 2 * count) {
    scanner.fail(
      `expected ${count} pairs of a variable and a value, got ${words - 1} numbers; only one sample can be given`,
    )
  }
  const observed = new Map<number, number>()
  for (let pair = 0; pair < count; pair++) {
    const variable = scanner.integer('the index of a variable', 0, sizes.length - 1)
    const name = variableName(variable)
    const value = scanner.integer(`a value of ${name}`, 0, sizes[variable] - 1)
    const earlier = observed.get(variable) ?? value
    if (earlier !== value) scanner.fail(`${name} is observed as both ${earlier} and ${value}`)
    observed.set(variable, value)
  }
  scanner.expectEnd(`the observations (${count} declared)`)
  return Array.from(observed, ([variable, value]) => ({
    type: 'allow',
    scope: [variableName(variable)],
    tuples: [[value]],
  }))
}

/** A constraint for each observed variable. An error's place says that it is not in the model's own file. */
export function readEvidence(text: string, sizes: readonly number[]): Constraint[] {
  try {
    return readObservations(text.replace(/^\uFEFF/, ''), sizes)
  } catch (thrown) {
    if (!(thrown instanceof PrefsolveError)) throw thrown
    throw new PrefsolveError(thrown.code, thrown.detail, { place: `evidence file, ${thrown.place}` })
  }
}
