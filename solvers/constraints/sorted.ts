import type { Formula } from '../../src/expressions/formula.js'
import type { PastDomains, Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import type { Store } from '../kernel/store.js'
import { type Decomposer, highOf, implied, keepWithin, lowOf, namedOf } from './decomposition.js'
import type { Named } from './named.js'
import { Reasons } from './reasons.js'
import type { Cut, CutTerm, Separator } from './separator.js'

/** The ranks hold the items, the greatest first. One rule serves both ends, since negation reverses the order. */
class Sorted implements Propagator {
  readonly scope: readonly number[]
  private readonly reasons: Reasons
  private readonly lows: Float64Array
  /** For each sign, the items by their least values, as last sorted. */
  private readonly orders: number[][]

  constructor(
    private readonly store: Store,
    private readonly items: readonly Named[],
    private readonly ranks: readonly Named[],
    private readonly pace: Pace,
  ) {
    this.scope = [...new Set([...items, ...ranks].map(({ variable }) => variable))].filter((x) => x >= 0)
    this.reasons = new Reasons(store)
    this.lows = new Float64Array(items.length)
    this.orders = [[...items.keys()], [...items.keys()]]
  }

  private leastOf(quantity: Named, sign: number): number {
    return sign > 0 ? lowOf(this.store, quantity) : -highOf(this.store, quantity)
  }

  private raise(quantity: Named, sign: number, least: number): boolean {
    return sign > 0
      ? keepWithin(this.store, quantity, least, Infinity)
      : keepWithin(this.store, quantity, -Infinity, -least)
  }

  private blame(quantity: Named, sign: number, least: number): void {
    if (sign > 0) this.reasons.within(quantity, least, Infinity)
    else this.reasons.within(quantity, -Infinity, -least)
  }

  private follows(sign: number, order: number[]): boolean {
    const { items, ranks, lows, reasons } = this
    const { length } = items
    for (let i = 0; i < length; i++) lows[i] = this.leastOf(items[i], sign)
    order.sort((i, j) => lows[j] - lows[i])
    for (let k = 0; k < length; k++) {
      const rank = ranks[sign > 0 ? k : length - 1 - k]
      const most = -this.leastOf(rank, -sign)
      const least = Math.min(lows[order[k]], most + 1)
      if (least > this.leastOf(rank, sign)) {
        reasons.begin()
        for (let at = 0; at <= k; at++) this.blame(items[order[at]], sign, least)
        reasons.close()
        if (!this.raise(rank, sign, least)) return false
      }
      if (k > 0 && lows[order[k - 1]] <= most) continue
      // As many items as may pass this rank already do.
      for (let at = k, isNoted = false; at < length; at++) {
        if (this.leastOf(items[order[at]], -sign) >= -most) continue
        if (!isNoted) {
          reasons.begin()
          for (let above = 0; above < k; above++) this.blame(items[order[above]], sign, most + 1)
          this.blame(rank, -sign, -most)
          reasons.close()
        }
        isNoted = true
        if (!this.raise(items[order[at]], -sign, -most)) return false
      }
    }
    return true
  }

  propagate(): boolean {
    this.pace.work += 60 * this.items.length
    return this.follows(1, this.orders[0]) && this.follows(-1, this.orders[1])
  }

  explain(past: PastDomains): void {
    this.reasons.explain(past)
  }
}

/** Any k items add up to no more than the first k ranks. That is Ogryczak and Śliwiński's form without its variables. */
function majorisation(items: readonly Named[], ranks: readonly Named[]): Separator {
  const cutOf = (some: readonly Named[]): Cut => ({
    terms: some.flatMap((item, k): CutTerm[] => [
      [1, item],
      [-1, ranks[k]],
    ]),
    atMost: 0,
  })
  return {
    implied: ranks,
    rows: items.map((item) => cutOf([item])),
    separate(point) {
      const sorted = items.map((item) => ({ item, mean: point.meanOf(item) })).sort((a, b) => b.mean - a.mean)
      let excess = 0
      return sorted.flatMap(({ mean }, k) =>
        (excess += mean - point.meanOf(ranks[k])) > 1e-6
          ? cutOf(sorted.slice(0, k + 1).map(({ item }) => item))
          : [],
      )
    },
  }
}

/** All the ranks of some items get their variables at once. */
export function decomposeRank(formula: Formula<'rank'>, decomposer: Decomposer): Formula {
  const { formulas, post, structure } = decomposer
  const items = formula.operands.map((item) => decomposer.variable(item))
  const ranks = items.map((_, k) => {
    const definition = formulas.rank(formula.operands, k)
    const own = decomposer.auxiliary(definition)
    decomposer.alias(definition, own)
    return own
  })
  for (let k = 1; k < ranks.length; k++) decomposer.enforce(formulas.atMost(ranks[k], ranks[k - 1]))
  implied(decomposer, () => formulas.equal(formulas.total(ranks), formulas.total(items)))
  const named = [items.map(namedOf), ranks.map(namedOf)] as const
  post!((store, pace) => new Sorted(store, ...named, pace))
  structure.separators.push(majorisation(...named))
  return ranks[formula.rank]
}
