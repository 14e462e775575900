import type { LoadedModel } from '../../src/format.js'
import type { DomainValue, Variable } from '../../src/model/model.js'
import { declaredColumns, type ValueColumns } from '../../plugins/report/columns.js'
import { follow, partsOf } from '../../src/algebra/amounts.js'
import { isRange } from '../../src/model/range.js'

interface ValueField {
  readonly heading: string
  readonly isNumeric: boolean
  readonly read: (value: unknown) => string | number
}

/**
 * A field for each objective and for each other field of a record, or else one for the whole value.
 * @param tidy What is done to numbers and JSON before they are shown.
 */
export function valueFields(
  { model, codecs }: LoadedModel,
  { objectives, others }: ValueColumns = declaredColumns(model.algebra),
  tidy = (json: unknown) => json,
): ValueField[] {
  const cell = (json: unknown) =>
    typeof json === 'string' || typeof json === 'number' ? json : JSON.stringify(json)
  const encoded = (value: unknown) => codecs.value.encode(value)
  // A codec may write a record as something else.
  const hasFields = others.every((key) => follow(encoded(model.algebra.empty), [key]) !== undefined)
  const whole = { heading: 'value', isNumeric: false, read: (value: unknown) => cell(tidy(encoded(value))) }
  const rest = others.map((key) => ({
    ...whole,
    heading: key,
    read: (value: unknown) => cell(tidy(follow(encoded(value), [key]))),
  }))
  return [
    ...objectives.map(({ name, goal }, k) => ({
      heading: `${name} (${goal})`,
      isNumeric: true,
      read: (value: unknown) => tidy(partsOf(value, objectives)[k]) as number,
    })),
    ...(hasFields && objectives.length + others.length > 0 ? rest : [whole]),
  ]
}

/** Strings are quoted only where they could be taken for something else, as "1" could beside 1. */
export function valueNamer(variable: Variable): (value: DomainValue) => string {
  if (isRange(variable)) return String
  const { values } = variable
  const ambiguous = new Set(values.map(String)).size < values.length || values.includes('')
  return ambiguous ? JSON.stringify : String
}
