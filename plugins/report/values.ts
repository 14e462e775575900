import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { show } from '../../src/show.js'
import type { Cells } from './data.js'

const MOST_FIELDS = 8

const asText = (value: unknown): string => (typeof value === 'string' ? value : show(value))

const fieldsOf = (value: unknown): string[] =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value) ? Object.keys(value) : []

/** Writes each distinct value once, with a column for each objective, or for each field of a record. */
export class ValuePool<A> {
  private readonly shown: unknown[] = []
  private readonly positions = new Map<string, number>()

  constructor(
    private readonly algebra: ValueAlgebra<A>,
    private readonly encode: (value: A) => unknown = (value) => value,
  ) {
    this.add(algebra.empty)
  }

  /** The value's position in the pool. */
  add(value: A): number {
    const numeric = this.algebra.objectives?.length
    const shown = numeric ? value : this.encode(value)
    const key = numeric ? String(shown) : show(shown)
    const position = this.positions.get(key) ?? this.shown.push(shown) - 1
    this.positions.set(key, position)
    return position
  }

  table(): { columns: string[]; values: Cells[] } {
    const { objectives } = this.algebra
    if (objectives?.length) {
      const values = this.shown.map((value) => [value].flat().map(String))
      return { columns: objectives.map(({ name }) => name), values }
    }
    const fields = fieldsOf(this.shown[0])
    const fits = (own: string[]) => own.length === fields.length && own.every((key) => fields.includes(key))
    if (fields.length === 0 || fields.length > MOST_FIELDS || !this.shown.map(fieldsOf).every(fits)) {
      return { columns: ['value'], values: this.shown.map((value) => [asText(value)]) }
    }
    const records = this.shown as Record<string, unknown>[]
    return { columns: fields, values: records.map((record) => fields.map((key) => asText(record[key]))) }
  }
}
