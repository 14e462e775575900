/** A value as a list: a record or a tuple by its parts, and a set of names as one text. */
export function pointOf(value) {
  if (typeof value !== 'object') return [value]
  return Object.values(value).map((part) => (Array.isArray(part) ? part.join() : part))
}
