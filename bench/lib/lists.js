export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))
export const upTo = (count) => times(count, (value) => value)
