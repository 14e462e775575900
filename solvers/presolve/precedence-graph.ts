import {
  type Formula,
  isDisjunction,
  limitsOf,
  partsOf,
  type Task,
  termsOf,
  widthOf,
} from '../../src/expressions/formula.js'
import type { Formulas } from '../../src/expressions/formulas.js'
import { forEachAmount } from '../../src/expressions/intervals.js'
import { unlessTooLong } from '../../src/expressions/normaliser.js'
import { once } from '../../src/once.js'
import type { Pace } from '../../src/run/pace.js'

/** A longer row is taken for no precedence, and a longer chain is not followed. */
const [LONGEST_ROW, MOST_FOLLOWERS] = [4, 256]

/** Says that `to` is at least another amount and a lag, which is never negative. */
interface Arc {
  readonly to: Formula
  readonly lag: Formula
}

/** Which amounts the rows and maxima of a model keep after which. */
export class PrecedenceGraph {
  private readonly arcs: () => ReadonlyMap<Formula, readonly Arc[]>
  private readonly known = new Map<Task<Formula>, ReadonlySet<Formula>>()

  /** @param amounts What the costs depend on. */
  constructor(
    conditions: readonly Formula[],
    amounts: readonly Formula[],
    private readonly formulas: Formulas,
    private readonly pace: Pace,
  ) {
    this.arcs = once(() => unlessTooLong(() => this.arcsIn(conditions, amounts)) ?? new Map())
  }

  private arcsIn(conditions: readonly Formula[], amounts: readonly Formula[]): Map<Formula, Arc[]> {
    const { formulas } = this
    const arcs = new Map<Formula, Arc[]>()
    function addAtMostZero(excess: Formula): void {
      const { operands, coefficients } = termsOf(excess)
      const having = (coefficient: number) => operands.filter((_, i) => coefficients[i] === coefficient)
      for (const from of operands.length > LONGEST_ROW ? [] : having(1)) {
        for (const to of having(-1)) {
          const lag = formulas.sum([excess, from, to], [1, -1, 1])
          if (lag.low >= 0) (arcs.get(from) ?? arcs.set(from, []).get(from)!).push({ to, lag })
        }
      }
    }
    for (const { limited, atLeast, atMost } of conditions.flatMap((own) => limitsOf(own) ?? [])) {
      if (atMost < Infinity) addAtMostZero(formulas.sum([limited], [1], -atMost))
      if (atLeast > -Infinity) addAtMostZero(formulas.sum([limited], [-1], atLeast))
    }
    for (const max of partsOf([...conditions, ...amounts]))
      if (max.op === 'max' && !isDisjunction(max))
        for (const operand of max.operands) addAtMostZero(formulas.minus(operand, max))
    this.pace.work += 300 * conditions.length
    return arcs
  }

  /** Whether a lag is as long as a task, wherever that is present. */
  private spans(lag: Formula, { duration, demand }: Task<Formula>): boolean {
    const { formulas, pace } = this
    const breach = formulas.all([
      formulas.within(demand, 1, Infinity),
      formulas.not(formulas.atMost(duration, lag)),
    ])
    const variable = partsOf([breach]).find(({ op }) => op === 'variable')
    if (breach.sole < 0 || widthOf(variable!) > pace.thresholds.smallDomain) return breach.high === 0
    let isBreached = false
    forEachAmount(breach, (_, truth) => (isBreached ||= truth === 1))
    return !isBreached
  }

  /** Some of the amounts that are no less than the end of a task, if it is present. */
  followersOf(task: Task<Formula>): ReadonlySet<Formula> {
    if (this.known.has(task)) return this.known.get(task)!
    const arcsFrom = (from: Formula) => this.arcs().get(from)?.slice(0, MOST_FOLLOWERS) ?? []
    const first = arcsFrom(task.start).filter(({ lag }) => unlessTooLong(() => this.spans(lag, task)))
    const followers = new Set(first.map(({ to }) => to))
    for (const follower of followers)
      if (followers.size < MOST_FOLLOWERS) for (const { to } of arcsFrom(follower)) followers.add(to)
    this.pace.work += 300 * first.length + 30 * followers.size
    this.known.set(task, followers)
    return followers
  }

  isLast(amount: Formula): boolean {
    return !this.arcs().has(amount)
  }
}
