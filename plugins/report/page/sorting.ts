export type SortKey = string | number

export interface Sorting {
  readonly column: number
  readonly isDescending: boolean
}

const collator = new Intl.Collator('en', { numeric: true })

const compare = (a: SortKey, b: SortKey): number =>
  typeof a === 'number' && typeof b === 'number'
    ? Number(a > b) - Number(a < b)
    : collator.compare(String(a), String(b))

/** A first click sorts a column upwards, and the next downwards. */
export const afterClick = (sorting: Sorting | undefined, column: number): Sorting => ({
  column,
  isDescending: sorting?.column === column && !sorting.isDescending,
})

/** Cells that all hold numbers are sorted as numbers. Ties keep their order. */
export function sorted<Item>(
  items: readonly Item[],
  sorting: Sorting | undefined,
  keyOf: (item: Item, column: number) => SortKey,
): readonly Item[] {
  if (!sorting) return items
  const keys = items.map((item) => keyOf(item, sorting.column))
  const numbers = keys.map(Number)
  const own = numbers.some(Number.isNaN) ? keys : numbers
  const sign = sorting.isDescending ? -1 : 1
  return [...items.keys()].sort((a, b) => sign * compare(own[a], own[b])).map((at) => items[at])
}
