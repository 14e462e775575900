import type { ValueAlgebra } from '../algebra/algebra.js'
import { declaredGap } from '../algebra/gap.js'
import { numericSumsOf, summing } from '../algebra/numeric-sums.js'
import { isLawful } from '../algebra/trust.js'
import type { IndexedModel } from '../model/indexed.js'
import type { IndexedFunction } from '../model/factors.js'

/** Thrown out of work that cannot pause, once it is well past its deadline. */
export class OutOfTime extends Error {}

/** Does work that can be done without, if there is time for it. */
export type IfTime = <R>(work: () => R) => R | undefined
export const always: IfTime = (work) => work()
export const never: IfTime = () => undefined

/** The clock is read about this often, */
const LOOK_INTERVAL_MS = 0.5
/** and at least once in this many calls. */
const MOST_CALLS_UNSEEN = 256
/** Work that has not paused for this long is asked to. */
const PAUSE_INTERVAL_MS = 50
/** The weight of the latest call in a running mean. */
const RECENCY = 1 / 8

const UNTIMED = Symbol('untimed')

/** The algebra with the user's own functions, which `CallClock` has wrapped. */
export const untimed = <A>(
  algebra: ValueAlgebra<A> & { readonly [UNTIMED]?: ValueAlgebra<A> },
): ValueAlgebra<A> => algebra[UNTIMED] ?? algebra

/** Work is counted as if every call were quick. A user's function may not be, so a run with a deadline times them. */
export class CallClock {
  /** About what a call takes. */
  secondsPerCall = 0
  private stopAt = Infinity
  private pauseAt = Infinity
  private lastLook = performance.now()
  private stride = 1
  private callsLeft = 1

  /** @param onPauseDue Asks the work in hand to pause soon. */
  constructor(private readonly onPauseDue: () => void) {}

  /** Says that work goes on after a pause. Calls throw `OutOfTime` from this reading of the clock on. */
  resume(stopAt: number): void {
    this.stopAt = stopAt
    this.pauseAt = performance.now() + PAUSE_INTERVAL_MS
  }

  /** What `work` returns, or undefined if it is not done by this reading of the clock. */
  until<R>(stopAt: number, work: () => R): R | undefined {
    const outer = this.stopAt
    this.stopAt = stopAt
    try {
      return work()
    } catch (thrown) {
      if (thrown instanceof OutOfTime) return undefined
      throw thrown
    } finally {
      this.stopAt = outer
    }
  }

  private look<R>(call: () => R): R {
    const now = performance.now()
    const isOften = now - this.lastLook < LOOK_INTERVAL_MS
    this.callsLeft = this.stride = isOften
      ? Math.min(2 * this.stride, MOST_CALLS_UNSEEN)
      : 1 + (this.stride >> 2)
    this.lastLook = now
    if (now >= this.pauseAt) this.onPauseDue()
    if (now >= this.stopAt) throw new OutOfTime()
    const result = call()
    // Quick calls are timed seldom, and a collection of garbage during one would count for all.
    const seconds = this.stride > 2 ? 0 : (performance.now() - now) / 1000
    this.secondsPerCall += RECENCY * (seconds - this.secondsPerCall)
    return result
  }

  private timed<X, Y, R>(own: (x: X, y: Y) => R, self?: unknown): (x: X, y?: Y) => R {
    const slowly = (x: X, y: Y) => this.look(() => own.call(self, x, y))
    return (x, y) => (--this.callsLeft > 0 ? own.call(self, x, y as Y) : slowly(x, y as Y))
  }

  private timedAlgebra<A>(algebra: ValueAlgebra<A>): ValueAlgebra<A> {
    const timed = <X, Y, R>(own: (x: X, y: Y) => R) => this.timed(own, algebra)
    const { concat, equals, better, covers, ub, ubConcat, acceptable, pruning, pack } = algebra
    const gap = declaredGap(algebra)
    return {
      ...algebra,
      ...{ [UNTIMED]: algebra },
      ...summing(timed(concat), numericSumsOf(algebra)),
      equals: timed(equals),
      better: timed(better),
      covers: timed(covers),
      ub: ub && timed(ub),
      ubConcat: ubConcat && timed(ubConcat),
      acceptable: acceptable && timed(acceptable),
      gap: gap && timed(gap),
      pruning: pruning && { one: pruning.one && timed(pruning.one), all: pruning.all && timed(pruning.all) },
      pack: pack?.bind(algebra),
    }
  }

  private timedFunction<A>(factor: IndexedFunction<A>): IndexedFunction<A> {
    const { value, bound, stated } = factor
    if (stated && !stated.callsUser) return factor
    const pieces = stated?.pieces().map((piece) => ({ ...piece, valueOf: this.timed(piece.valueOf) }))
    return {
      ...factor,
      value: this.timed(value),
      bound: bound && this.timed(bound),
      stated: pieces && { ...stated!, pieces: () => pieces },
    }
  }

  /** The same model, whose functions of the user's are timed. */
  watching<A>(model: IndexedModel<A>): IndexedModel<A> {
    const { algebra, factors, constraints } = model
    return {
      ...model,
      algebra: isLawful(algebra) ? algebra : this.timedAlgebra(algebra),
      factors: factors.map((factor) => (factor.kind === 'function' ? this.timedFunction(factor) : factor)),
      constraints: constraints.map((constraint) =>
        constraint.kind === 'typed' && !constraint.formula && !constraint.automaton
          ? { ...constraint, holds: this.timed(constraint.holds) }
          : constraint,
      ),
    }
  }
}
