import type { Variable } from '../../../src/model/model.js'
import { tableOf, type Table } from '../tables.js'
import type { Objective } from './objective.js'
import { failAt, type Tokens } from './tokens.js'
import { readReference, type Declarations } from './variables.js'

/** A table as the file lists it, in the reader's costs. */
export interface CostTable {
  readonly line: number
  readonly sizes: readonly number[]
  readonly costs: readonly number[]
  /** Absent when `costs` has every tuple's. */
  readonly sparse?: { readonly fallback: number; readonly tuples: Int32Array }
  readonly least: number
}

const leastOf = (costs: readonly number[], from: number): number =>
  costs.reduce((least, cost) => (cost < least ? cost : least), from)

export function readDense(tokens: Tokens, objective: Objective, sizes: readonly number[]): CostTable {
  const { line } = tokens
  const costs: number[] = []
  tokens.open('the costs')
  while (!tokens.atClose) costs.push(objective.readCost(tokens))
  tokens.advance()
  const expected = sizes.reduce((product, size) => product * size, 1)
  if (costs.length !== expected) {
    failAt(line, `expected ${expected} costs, one for each tuple of the scope, got ${costs.length}`)
  }
  return { line, sizes, costs, least: leastOf(costs, Infinity) }
}

export function readSparse(
  tokens: Tokens,
  objective: Objective,
  declared: Declarations,
  scope: readonly number[],
  fallback: number,
): CostTable {
  const { line } = tokens
  const costs: number[] = []
  const tuples: number[] = []
  tokens.open('the costs')
  while (!tokens.atClose) {
    for (const variable of scope) tuples.push(declared.value(variable, readReference(tokens, 'a value')))
    costs.push(objective.readCost(tokens))
  }
  tokens.advance()
  const sizes = scope.map((variable) => declared.sizes[variable])
  const sparse = { fallback, tuples: Int32Array.from(tuples) }
  return { line, sizes, costs, sparse, least: leastOf(costs, fallback) }
}

/** The table over value indices, with the greatest cost that it allows. Costs from `cutoff` up are forbidden. */
export function finishTable(
  { line, sizes, costs, sparse }: CostTable,
  cutoff: number,
  objective: Objective,
): { table: Table<number>; greatest: number } {
  let greatest = -Infinity
  const entryOf = (cost: number) => {
    if (cost >= cutoff) return null
    if (cost > objective.largest) failAt(line, 'a cost has too many digits to be exact', 'overflow')
    if (cost > greatest) greatest = cost
    return objective.amount(cost)
  }
  const entries = costs.map(entryOf)
  const table = sparse
    ? tableOf({ sizes, entries, tuples: sparse.tuples, fallback: entryOf(sparse.fallback) })
    : { table: entries }
  return { table, greatest }
}

export function withValueNames(table: Table<number>, scope: readonly Variable[]): Table<number> {
  if ('table' in table) return table
  const tuples = table.tuples.map(({ when, value }) => ({
    when: when.map((index, k) => scope[k].values[Number(index)]),
    value,
  }))
  return { default: table.default, tuples }
}
