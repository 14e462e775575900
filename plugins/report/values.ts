import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { follow, partsOf } from '../../src/algebra/amounts.js'
import { show } from '../../src/show.js'
import { columnsOf, tidied, type ValueColumns } from './columns.js'
import type { Cells, SetData } from './data.js'
import { setAt } from './sets.js'

const asText = (value: unknown): string => (typeof value === 'string' ? value : show(tidied(value)))

/** Writes each distinct value once, with a column for each objective and for each other field of a record. */
export class ValuePool<A> {
  private readonly values: A[] = []
  private readonly positions = new Map<string, number>()
  readonly columns: ValueColumns
  /** Whether the objectives are all that there is to a value. */
  readonly isNumeric: boolean

  /** @param totals The values of the solutions and the bound. */
  constructor(
    private readonly algebra: ValueAlgebra<A>,
    totals: readonly A[],
    private readonly encode: (value: A) => unknown = (value) => value,
  ) {
    // An encoding may hide the fields of a value, or give it some.
    const encoded = { ...algebra, empty: encode(algebra.empty), better: () => false } as ValueAlgebra<unknown>
    const own = columnsOf(algebra, totals)
    const isKept = own.others.every((key) => follow(encoded.empty, [key]) !== undefined)
    this.columns =
      own.objectives.length > 0 && (isKept || algebra.objectives)
        ? own
        : columnsOf(encoded, totals.map(encode))
    this.isNumeric = this.columns.objectives.length > 0 && this.columns.others.length === 0
    this.add(algebra.empty)
  }

  /** The value's position in the pool. */
  add(value: A): number {
    const key = this.isNumeric ? String(partsOf(value, this.columns.objectives)) : show(this.encode(value))
    const position = this.positions.get(key) ?? this.values.push(value) - 1
    this.positions.set(key, position)
    return position
  }

  table(): { columns: string[]; values: Cells[]; sets: SetData[] } {
    const { algebra, values: all, encode } = this
    const { objectives, others } = this.columns
    const paths = objectives.length + others.length > 0 ? others.map((key) => [key]) : [[]]
    const partAt = (value: A, path: readonly string[]) =>
      follow(encode(value), path) ?? follow(value, path) ?? ''
    const sets = paths.flatMap((path, at) => {
      const set = setAt(algebra, all, path, (value) => partAt(value, path))
      return set ? { ...set, column: objectives.length + at } : []
    })
    const values = all.map((value) => [
      ...partsOf(value, objectives).map((amount) => String(tidied(amount))),
      ...paths.map((path) => asText(partAt(value, path))),
    ])
    for (const { column, names, members } of sets)
      members.forEach(
        (own, at) => (values[at][column] = own.map((member) => names[member]).join(', ') || '∅'),
      )
    const columns = [...objectives.map(({ name }) => name), ...paths.map(([key = 'value']) => key)]
    return { columns, values, sets }
  }
}
