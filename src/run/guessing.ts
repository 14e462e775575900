import type { ValueAlgebra } from '../algebra/algebra.js'
import { provedByGenerators } from '../algebra/generators.js'
import type { Guess, Inference } from '../algebra/inference.js'
import { isAdditive } from '../algebra/packing.js'
import { isProven } from '../algebra/trust.js'
import { isSurveyed, surveyOf } from '../model/factors.js'
import { type IndexedModel, productOf } from '../model/indexed.js'
import { show } from '../show.js'
import type { RunOptions } from './options.js'
import type { Run } from './run.js'
import type { Indices } from '../model/tuples.js'

type Question = Pick<RunOptions<unknown>, 'task' | 'count'>

export const notInferred = <A>({ name }: ValueAlgebra<A>, reason: string): string =>
  `${name} was solved without inference, because ${reason}`

/** The whole front of the lanes holds the optima of any order over them. A few of its points need not. */
function answering<A>({ task, count }: Question, guess: Guess<A>): Guess<A> {
  const isWhole = guess.packing.width === 1 || (task !== 'one' && count === undefined)
  return isWhole ? guess : { ...guess, packing: { ...guess.packing, betterIsDominance: false } }
}

/** Infers the structure of a model's algebra when that is first wanted. A built-in has declared all that it can. */
export class Guesser<A> {
  private outcome?: Guess<A> | string

  constructor(
    private readonly model: IndexedModel<A>,
    private readonly infer: Inference | undefined,
  ) {}

  private get inferred(): Guess<A> | string | undefined {
    const { algebra, factors } = this.model
    return isProven(algebra) ? undefined : (this.outcome ??= this.infer?.(algebra, surveyOf(factors)))
  }

  get guess(): Guess<A> | undefined {
    return typeof this.inferred === 'string' ? undefined : this.inferred
  }

  private obstacleTo({ packing }: Guess<A>, mixed: boolean): string | undefined {
    const wide = this.model.factors.findIndex((factor) => !isSurveyed(factor))
    if (wide >= 0) return `factors[${wide}] is too wide to tabulate, and has no "range"`
    return mixed || isAdditive(packing) ? undefined : "a plugin's search can use only sums"
  }

  /** The guess to solve on. If there is none, a warning says why. */
  vouchedFor(question: Question, mixed: boolean, warn: (warning: string) => void): Guess<A> | undefined {
    const { inferred } = this
    const reason = typeof inferred === 'object' ? this.obstacleTo(inferred, mixed) : inferred
    if (reason) warn(notInferred(this.model.algebra, reason))
    if (reason || typeof inferred !== 'object') return undefined
    return answering(question, inferred)
  }

  /** The guess, as far as the laws prove it. */
  provedFor(question: Question, mixed: boolean): Guess<A> | undefined {
    const { algebra, factors } = this.model
    // The lanes of a linear function are worked out from a few of its entries.
    const isListed = factors.every(
      (factor) => isSurveyed(factor) && !(factor.kind === 'function' && factor.whole?.shape === 'linear'),
    )
    const guess = isListed ? this.guess : undefined
    if (!guess || this.obstacleTo(guess, mixed)) return undefined
    try {
      const proved = provedByGenerators(algebra, guess, surveyOf(factors), question.task === 'all')
      return proved && answering(question, proved)
    } catch {
      // The algebra may also refuse a generator.
      return undefined
    }
  }
}

/** Holds a guess to the solutions of a run that rests on it, each once. */
export class GuessCheck<A> {
  private readonly seen = new WeakSet<Indices>()

  constructor(
    private readonly guess: Guess<A>,
    private readonly model: IndexedModel<A>,
    private readonly run: Run<A>,
  ) {}

  fault(): string | undefined {
    const { values, assignments } = this.run.archive.found()
    const { model } = this
    for (const [row, assignment] of assignments.entries()) {
      if (this.seen.has(assignment)) continue
      this.seen.add(assignment)
      const [value, claimed] = [productOf(model, assignment), values.space.read(values, row)]
      if (value === null) continue
      const fault = model.algebra.equals(value, claimed)
        ? this.guess.faultAt(value, values.lanes.subarray(row * values.stride, (row + 1) * values.stride))
        : `a solution has the value ${show(value)}, where its structure would give ${show(claimed)}`
      if (fault) return fault
    }
    return undefined
  }
}

/**
 * Where the order was only guessed to be that of the lanes, it has the last word.
 * @param solutions Equal values lie side by side.
 */
export function unbeaten<A, S extends { readonly value: A }>(
  algebra: ValueAlgebra<A>,
  solutions: readonly S[],
  keepsTies: boolean,
): S[] {
  const values = solutions
    .map(({ value }) => value)
    .filter((value, at, all) => at === 0 || !algebra.equals(all[at - 1], value))
  let [position, isKept] = [-1, false]
  return solutions.filter(({ value }) => {
    if (position >= 0 && algebra.equals(values[position], value)) return isKept && keepsTies
    position++
    for (let at = 0; at < values.length; at++) {
      const isTie = !keepsTies && at < position && algebra.equals(values[at], value)
      if (isTie || algebra.better(values[at], value)) return (isKept = false)
    }
    return (isKept = true)
  })
}
