// Tables that are functions of a count, as a voter's satisfaction is of the approved members of a committee.

import { nextTuple } from '../../src/model/tuples.js'
import { FORBIDDEN, TableTerm, type Term } from '../../src/problem/terms.js'

export interface Count {
  /** By position in the scope and by value, 1 if that counts, or else 0. */
  readonly marks: readonly (readonly number[])[]
  /** By count, the term's row. */
  readonly rows: readonly number[]
}

/** Whether it has three different values or more. With fewer it is a soft clause, and a selector does as well. */
export function isVaried<A>({ values, first, last }: Term<A>): boolean {
  for (let row = first + 1, other = -1; row < last; row++) {
    if (values.space.equals(values, row, values, first)) continue
    if (other < 0) other = row
    else if (!values.space.equals(values, row, values, other)) return true
  }
  return false
}

/** The corner is taken for the count 0. */
function countFrom<A>({ table, radices, values }: TableTerm<A>, isLastCorner: boolean): Count | undefined {
  const isSame = (a: number, b: number) =>
    a === b || (a !== FORBIDDEN && b !== FORBIDDEN && values.space.equals(values, a, values, b))
  const corner = isLastCorner ? table.length - 1 : 0
  let stride = table.length
  const marks = radices.map((radix) => {
    stride /= radix
    const first = isLastCorner ? corner - (radix - 1) * stride : 0
    return Array.from({ length: radix }, (_, value) =>
      Number(!isSame(table[first + value * stride], table[corner])),
    )
  })
  const rows: number[] = []
  const tuple = radices.map(() => 0)
  for (let at = 0; at < table.length; at++, nextTuple(tuple, radices)) {
    let count = 0
    for (let i = 0; i < tuple.length; i++) count += marks[i][tuple[i]]
    if (!isSame((rows[count] ??= table[at]), table[at])) return undefined
  }
  return { marks, rows }
}

/** Undefined unless the term is such a table, with costs. Most others are told at their first few tuples. */
export function countIn<A>(term: Term<A>): Count | undefined {
  if (
    !(term instanceof TableTerm) ||
    term.hard ||
    term.scope.length < 2 ||
    term.alternatives ||
    !isVaried(term)
  )
    return undefined
  return countFrom(term, false) ?? countFrom(term, true)
}
