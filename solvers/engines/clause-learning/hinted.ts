import type { Hint } from '../../../src/model/model.js'
import type { Run } from '../../../src/run/run.js'
import { valueAt } from '../../../src/model/range.js'
import type { Store } from '../../kernel/store.js'

interface Phase extends Omit<Hint, 'scope'> {
  readonly variables: readonly number[]
}

/** The decisions that a model's hints ask for. */
export class Hinted {
  private readonly phases: readonly Phase[]

  constructor(
    private readonly run: Run<unknown>,
    private readonly store: Store,
  ) {
    const hints = run.settings.hints ?? []
    const places = new Map(hints.length > 0 ? run.problem.variables?.map((own, x) => [own?.name, x]) : [])
    const isOpen = (x: number | undefined): x is number => x !== undefined && store.declared[x] > 1
    this.phases = hints
      .map(({ scope, ...rest }) => ({
        ...rest,
        variables: scope.map((name) => places.get(name)).filter(isOpen),
      }))
      .filter(({ variables }) => variables.length > 0)
  }

  private keyOf(x: number, pick: Hint['pick']): number {
    const { store } = this
    if (pick === 'fewest-values') return store.sizes[x]
    const first = Number(
      valueAt(this.run.problem.variables![x]!, pick === 'least-value' ? store.low(x) : store.high(x)),
    )
    return pick === 'least-value' ? first : -first
  }

  /** Undefined when all their variables are fixed. */
  next(): { readonly variable: number; readonly isGreatest: boolean } | undefined {
    const { sizes } = this.store
    for (const { variables, pick = 'first', value } of this.phases) {
      let [best, least] = [-1, Infinity]
      this.run.pace.work += variables.length
      for (const x of variables) {
        if (sizes[x] === 1) continue
        const key = pick === 'first' ? 0 : this.keyOf(x, pick)
        if (best < 0 || key < least) [best, least] = [x, key]
        if (pick === 'first') break
      }
      if (best >= 0) return { variable: best, isGreatest: value === 'greatest' }
    }
    return undefined
  }
}
