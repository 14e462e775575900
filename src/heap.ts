/** A binary heap whose top is the item with the least key. */
export class Heap<T> {
  private readonly keys: number[] = []
  readonly items: T[] = []

  get size(): number {
    return this.keys.length
  }

  get leastKey(): number {
    return this.keys.length ? this.keys[0] : Infinity
  }

  push(key: number, item: T): void {
    const { keys, items } = this
    let at = keys.length
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) >> 1) {
      keys[at] = keys[parent]
      items[at] = items[parent]
    }
    keys[at] = key
    items[at] = item
  }

  /** Only for a heap that is not empty. */
  pop(): T {
    const { keys, items } = this
    const top = items[0]
    const size = keys.length - 1
    let at = 0
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++
      if (keys[child] >= keys[size]) break
      keys[at] = keys[child]
      items[at] = items[child]
    }
    keys[at] = keys[size]
    items[at] = items[size]
    keys.pop()
    items.pop()
    return top
  }
}
