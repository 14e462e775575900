import { show } from '../show.js'

const isScalar = (value: unknown) => typeof value !== 'object'

/** A total order on any values, so that results list the same way whichever engine found them. */
export function compareValues(a: unknown, b: unknown): number {
  if (isScalar(a) && typeof a === typeof b) return (a as number) < (b as number) ? -1 : Number(a !== b)
  if ((Array.isArray(a) && Array.isArray(b)) || (a instanceof Int32Array && b instanceof Int32Array)) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compareValues(a[i], b[i])
      if (order !== 0) return order
    }
    return a.length - b.length
  }
  if (a instanceof Set && b instanceof Set)
    return compareValues([...a].sort(compareValues), [...b].sort(compareValues))
  if (a?.constructor === Object && b?.constructor === Object)
    return compareValues(Object.values(a), Object.values(b))
  return compareValues(show(a), show(b))
}
