import type { Goal, ValueAlgebra } from '../../src/algebra/algebra.js'
import { follow } from '../../src/algebra/amounts.js'
import type { SetData } from './data.js'

const MOST_VALUES_TRIED = 16

/** A list of numbers may be a vector or a multiset, so only a `Set` of them counts. */
function membersOf(part: unknown): string[] | undefined {
  const isSet = part instanceof Set && [...part].every((member) => typeof member !== 'object')
  if (!isSet && !(Array.isArray(part) && part.every((member) => typeof member === 'string'))) return undefined
  const names = Array.from(part as Iterable<unknown>, String)
  return new Set(names).size === names.length ? names : undefined
}

function goalOf<A>(
  algebra: ValueAlgebra<A>,
  values: readonly A[],
  [key]: readonly string[],
): Goal | undefined {
  try {
    for (const value of values.slice(-MOST_VALUES_TRIED)) {
      const emptied = key === undefined ? algebra.empty : { ...value, [key]: follow(algebra.empty, [key]) }
      if (algebra.better(emptied, value)) return 'min'
      if (algebra.better(value, emptied)) return 'max'
    }
  } catch {
    // Such a mixture need not be a value.
  }
  return undefined
}

/** @param values The neutral one first, whose part must be empty. */
export function setAt<A>(
  algebra: ValueAlgebra<A>,
  values: readonly A[],
  path: readonly string[],
  partOf: (value: A) => unknown,
): Omit<SetData, 'column'> | undefined {
  const all = values.map((value) => membersOf(partOf(value)))
  if (!all.every((own) => own !== undefined) || all[0].length > 0) return undefined
  const names = [...new Set(all.flat())].sort(new Intl.Collator('en', { numeric: true }).compare)
  const places = new Map(names.map((name, at) => [name, at]))
  const members = all.map((own) => own.map((name) => places.get(name)!).sort((a, b) => a - b))
  return { goal: goalOf(algebra, values, path), names, members }
}
