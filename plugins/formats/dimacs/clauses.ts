import type { Factor } from '../../../src/model/model.js'
import { variableName } from '../tables.js'

/** A wider clause lists its one falsifying tuple, whatever its width. */
const WIDEST_TABLE = 4

/** Costs `weight` (null for a hard clause) when every literal is false. Undefined if it can cost nothing. */
export function clauseFactor(
  literals: ReadonlySet<number>,
  weight: number | null,
): Factor<number> | undefined {
  if (weight === 0) return undefined
  const scope: string[] = []
  const when: number[] = []
  for (const literal of literals) {
    if (literals.has(-literal)) return undefined
    scope.push(variableName(Math.abs(literal)))
    when.push(literal < 0 ? 1 : 0)
  }
  if (scope.length > WIDEST_TABLE) return { scope, default: 0, tuples: [{ when, value: weight }] }
  const table = new Array<number | null>(2 ** scope.length).fill(0)
  table[when.reduce((index, value) => 2 * index + value, 0)] = weight
  return { scope, table }
}
