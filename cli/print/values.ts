import type { LoadedModel } from '../../src/format.js'
import type { DomainValue, Variable } from '../../src/model/model.js'

/** A value of an algebra with objectives, as a number for each. */
export const coordinates = (value: unknown): readonly number[] =>
  Array.isArray(value) ? value : [value as number]

interface ValueField {
  readonly heading: string
  readonly read: (value: unknown) => string | number
}

/** A field for each objective, or one for the whole value when the algebra names none. */
export function valueFields({ model: { algebra }, codecs }: LoadedModel): ValueField[] {
  if (algebra.objectives?.length) {
    return algebra.objectives.map(({ name, goal }, k) => ({
      heading: `${name} (${goal})`,
      read: (value) => coordinates(value)[k],
    }))
  }
  const read = (value: unknown) => {
    const json = codecs.value.encode(value)
    return typeof json === 'string' || typeof json === 'number' ? json : JSON.stringify(json)
  }
  return [{ heading: 'value', read }]
}

/** Strings are quoted only where they could be taken for something else, as "1" could beside 1. */
export function valueNamer({ values }: Variable): (value: DomainValue) => string {
  const ambiguous = new Set(values.map(String)).size < values.length || values.includes('')
  return ambiguous ? JSON.stringify : String
}
