import { type Importance, mostImportantFirst } from './order.js'

/** A weighted count of breaches: a weight for each rule. */
export type Lane = readonly number[]

/** A way to extend an order on rules to multisets of their breaches. */
export interface Dominance {
  /** Whether the breaches that only the other side has make up for those that only this side has. */
  readonly excuses: (above: Importance, own: readonly number[], other: readonly number[]) => boolean
  /**
   * Lanes whose componentwise order is this one, given the most breaches of each rule. For each rule, one
   * lane weighs it and those above it, and no others.
   */
  readonly lanes: (above: Importance, most: readonly number[]) => Lane[] | undefined
}

/** Past this, comparing the breaches themselves is cheaper. */
const MOST_LANES = 64

/** Each breach needs a more important one of its own: a bipartite matching. */
const single: Dominance = {
  excuses(above, own, other) {
    if (own.length > other.length) return false
    const partner = other.map(() => -1)
    const match = (breach: number, tried: Set<number>): boolean =>
      other.some((rule, at) => {
        if (tried.has(at) || !above[breach].has(rule)) return false
        tried.add(at)
        if (partner[at] >= 0 && !match(partner[at], tried)) return false
        partner[at] = breach
        return true
      })
    return own.every((breach) => match(breach, new Set()))
  },
  // By Hall's theorem, the matching exists when no upward-closed set of rules has more breaches.
  // Sets that fall into separate pieces are implied by their pieces.
  lanes(above) {
    if (above.length > MOST_LANES) return undefined
    const principal = above.map((rules, r) => above.map((_, s) => Number(s === r || rules.has(s))))
    const sets = new Map(principal.map((set) => [set.join(''), set]))
    for (const set of sets.values()) {
      for (const other of principal) {
        if (!set.some((member, rule) => member && other[rule])) continue
        const union = set.map((member, rule) => member | other[rule])
        sets.set(union.join(''), union)
      }
      if (sets.size > MOST_LANES) return undefined
    }
    return [...sets.values()]
  },
}

/** One breach outweighs any number of less important ones. */
const transitive: Dominance = {
  excuses: (above, own, other) => own.every((breach) => other.some((rule) => above[breach].has(rule))),
  lanes(above, most) {
    if (above.length > MOST_LANES) return undefined
    const weights = above.map(() => 1)
    let total = 0
    for (const rule of mostImportantFirst(above).reverse()) {
      for (const higher of above[rule]) weights[higher] += weights[rule] * most[rule]
      total += weights[rule] * most[rule]
    }
    if (!Number.isSafeInteger(total)) return undefined
    return above.map((rules, r) => weights.map((weight, s) => (s === r || rules.has(s) ? weight : 0)))
  },
}

export const dominances = { single, transitive }
