import { type AllDifferent, largest } from '../../src/problem/problem.js'
import { ANY, type PastDomains, type Propagator } from '../../src/propagator.js'
import type { Pace } from '../../src/run/pace.js'
import { Cardinality } from './cardinality.js'
import type { Store } from '../kernel/store.js'
import { type Decomposer, intervalIn, namedOf } from './decomposition.js'
import type { Named } from './named.js'
import { type Formula, isConstant } from '../../src/expressions/formula.js'

/** All-different by matching: a cardinality in which each value is taken at most once. */
export function allDifferent(store: Store, { scope, codes }: AllDifferent, pace: Pace): Propagator {
  const atMost = new Array<number>(largest(codes.map(largest)) + 1).fill(1)
  return new Cardinality(store, { kind: 'counts', scope, codes, atLeast: atMost.map(() => 0), atMost }, pace)
}

/** Takes the value of each fixed quantity from the others. It needs no variable for a pair, however many there are. */
class ValueElimination implements Propagator {
  readonly scope: readonly number[]
  readonly wakes = 'fixed'

  constructor(
    private readonly store: Store,
    private readonly items: readonly Named[],
    private readonly pace: Pace,
  ) {
    this.scope = items.map(({ variable }) => variable)
  }

  propagate(position: number): boolean {
    const { store, items, scope } = this
    if (position === ANY) return scope.every((x, at) => store.size(x) > 1 || this.propagate(at))
    const value = intervalIn(store, items[position]).low
    store.hint = position
    this.pace.work += 10 * items.length
    return items.every(
      ({ variable, offset }, at) => at === position || store.remove(variable, value - offset),
    )
  }

  explain(past: PastDomains): void {
    past.blame(this.scope[past.hint], 0, Infinity)
  }
}

/** States that some formulas all differ, with no rows. */
export function eliminateValues(formulas: readonly Formula[], decomposer: Decomposer): void {
  const items = formulas.map((formula) => decomposer.variable(formula))
  const [fixed, open] = [items.filter(isConstant), items.filter((item) => !isConstant(item))]
  for (const [at, item] of fixed.entries())
    for (const other of [...fixed.slice(0, at), ...open])
      decomposer.enforce(decomposer.formulas.not(decomposer.formulas.equal(item, other)))
  decomposer.post!((store, pace) => new ValueElimination(store, open.map(namedOf), pace))
}
