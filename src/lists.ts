import { grown } from './growth.js'

/** Many short lists of whole numbers in two arrays. An array for each would take ten times the room. */
export class Lists {
  /** One past the latest link of each list; 0 for none. */
  private readonly heads: Int32Array
  /** Pairs of an item and the link before it. */
  private links: Int32Array = new Int32Array(0)
  private length = 0

  constructor(count: number) {
    this.heads = new Int32Array(count)
  }

  add(list: number, item: number): void {
    const links = (this.links = grown(this.links, this.length + 2))
    links[this.length++] = item
    links[this.length++] = this.heads[list]
    this.heads[list] = this.length
  }

  /** In the order of adding. */
  of(list: number): number[] {
    const items: number[] = []
    for (let end = this.heads[list]; end > 0; end = this.links[end - 1]) items.push(this.links[end - 2])
    return items.reverse()
  }
}
