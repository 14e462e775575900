/** A value as a list: a record by its fields, and a set of names as one text. */
export function pointOf(value) {
  if (typeof value !== 'object') return [value]
  if (Array.isArray(value)) return value
  return Object.values(value).map((part) => (Array.isArray(part) ? part.join() : part))
}
