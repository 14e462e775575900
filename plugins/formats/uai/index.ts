import { probabilistic } from '../../../algebras/probabilistic.js'
import type { Format, FormatContext, LoadedModel } from '../../../src/format.js'
import type { TableFactor } from '../../../src/model/model.js'
import { tupleCount } from '../../../src/model/tuples.js'
import { attempt, leastCost, loadedModel } from '../loading.js'
import { Scanner } from '../scanner.js'
import { MAX_DOMAIN_SIZE, numberedVariables } from '../tables.js'
import { logarithms, probabilities, type EntryReader } from './entries.js'
import { EVIDENCE_SUFFIX, readEvidence } from './evidence.js'

const NETWORK = /^(MARKOV|BAYES)$/i
/** The size of a scope, the size of a table and one entry. */
const LEAST_WORDS_IN_FUNCTION = 3

function readScope(scanner: Scanner, variableCount: number): number[] {
  const length = scanner.count('the size of a scope')
  return Array.from({ length }, () => scanner.integer('the index of a variable', 0, variableCount - 1))
}

function readTable(scanner: Scanner, length: number, nextEntry: () => number | null): (number | null)[] {
  const what = 'the size of a table'
  if (scanner.integer(what) !== length) scanner.refuseLastWord(`${what} (its scope has ${length} tuples)`)
  const table = new Array<number | null>(scanner.checkRoom(what, length, 1))
  for (let at = 0; at < length; at++) table[at] = nextEntry()
  return table
}

function readNetwork(text: string, { companions }: FormatContext, entries: EntryReader): LoadedModel {
  const scanner = new Scanner(text)
  if (!NETWORK.test(scanner.word('MARKOV or BAYES'))) scanner.refuseLastWord('MARKOV or BAYES')
  const sizes = Array.from({ length: scanner.count('the number of variables') }, () =>
    scanner.integer('a domain size', 1, MAX_DOMAIN_SIZE),
  )
  const variables = numberedVariables(sizes, scanner)
  const functionCount = scanner.count('the number of functions', LEAST_WORDS_IN_FUNCTION)
  const scopes = Array.from({ length: functionCount }, () => readScope(scanner, sizes.length))
  const nextEntry = entries(scanner)
  const factors = scopes.map((scope): TableFactor<number> => ({
    scope: scope.map((variable) => variables[variable].name),
    table: readTable(scanner, tupleCount(scope, sizes), nextEntry),
  }))
  scanner.expectEnd(`the tables (the header declares ${functionCount})`)

  const constraints = readEvidence(companions.get(EVIDENCE_SUFFIX) ?? '', sizes)
  // Logarithms are finite numbers, as costs are, and hold probabilities that a double cannot.
  const coded = { ...leastCost(), algebra: probabilistic({ entries: 'logarithms' }) }
  return loadedModel(coded, { variables, factors, constraints })
}

export const uaiFormat: Format = {
  name: 'uai',
  description: 'a Bayesian or Markov network, with its evidence',
  extensions: ['.uai'],
  companions: [EVIDENCE_SUFFIX],
  read: (text, context) => attempt(() => readNetwork(text, context, probabilities)),
}

export const lgFormat: Format = {
  name: 'lg',
  description: 'a uai network whose entries are natural logarithms',
  extensions: ['.LG'],
  companions: [EVIDENCE_SUFFIX],
  read: (text, context) => attempt(() => readNetwork(text, context, logarithms)),
}
